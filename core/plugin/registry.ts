import { SmartlensError } from "../errors.ts";
import type { AttributeDefinition, Notice, Plugin } from "../plugin.ts";
import type { Report } from "../report.ts";
import { type Matcher, matchersOf, type Traits } from "./matcher.ts";

/** How one kind of drive is read. Drives that are read alike get the same object. */
export interface Choice {
  plugin: Plugin;
  matchedBy: Report["plugin"]["matchedBy"];
  /** The lists of definitions that apply, the strongest first. */
  tables: (readonly AttributeDefinition[])[];
  /** The notices that apply, of any plugin. */
  notices: Notice[];
}

/** The plugins that a registry chooses from. */
export interface PluginSet {
  /** The caller's own, which come before any that is built in. */
  added: readonly Plugin[];
  builtIn: readonly Plugin[];
  /** For drives that nothing matches. The ATA one also supplies the ids that other plugins leave out. */
  fallbacks: Record<NonNullable<Traits["protocol"]>, Plugin>;
  /** The id of the plugin to use whatever matches. */
  forced?: string;
}

/** One way to arrive at a plugin, and the choices made so far along it, by which variants applied. */
interface Route {
  plugin: Plugin;
  matchedBy: Choice["matchedBy"];
  /** The plugin's tables and then the fallback's, strongest first, each with its conditions if it is a variant. */
  tables?: { attributes: readonly AttributeDefinition[]; when: Matcher[] | undefined }[];
  choices: Map<string, Choice>;
}

interface Candidate {
  matcher: Matcher;
  route: Route;
}

function routeTo(plugin: Plugin, matchedBy: Choice["matchedBy"]): Route {
  return { plugin, matchedBy, tables: undefined, choices: new Map() };
}

function tablesOf({ attributes, variants = [] }: Plugin): NonNullable<Route["tables"]> {
  const own = variants.map(({ attributes, when }) => ({ attributes, when: matchersOf(when) }));
  return [...own.reverse(), { attributes, when: undefined }];
}

function anyHolds(matchers: readonly Matcher[], drive: Traits): boolean {
  for (let index = 0; index < matchers.length; index++) if (matchers[index].holds(drive)) return true;
  return false;
}

/** A group's matches in the order that they are tried: those that name a model, then the rest. */
function candidatesOf(plugins: readonly Plugin[]): Candidate[] {
  const all = plugins.flatMap((plugin) => {
    const [byModel, bySignature] = [routeTo(plugin, "model"), routeTo(plugin, "signature")];
    return matchersOf(plugin.match).map((matcher) => ({ matcher, route: matcher.model ? byModel : bySignature }));
  });
  return [...all.filter(({ matcher }) => matcher.model), ...all.filter(({ matcher }) => !matcher.model)];
}

/** Knows which plugin serves which drive. */
export class Registry {
  /** Every plugin, in order of precedence. */
  readonly plugins: readonly Plugin[];

  /** Those that have rules of their own. */
  readonly withRules: readonly Plugin[];

  /** The logs that must not be read. Replacing a built-in plugin does not lift its ban. */
  readonly harmfulLogs: NonNullable<Plugin["harmfulLogs"]>;

  readonly #candidates: Candidate[];
  readonly #healthLogCandidates: Candidate[];
  readonly #fallbacks: Record<keyof PluginSet["fallbacks"], Route>;
  readonly #forced: Route | undefined;
  readonly #notices: { notice: Notice; when: Matcher[] }[];

  constructor({ added, builtIn, fallbacks, forced }: PluginSet) {
    const own = [...new Set(added)];
    const twice = own.find((plugin, index) => own.findIndex(({ id }) => id === plugin.id) < index);
    if (twice) throw new SmartlensError(`Two plugins have the id "${twice.id}"`, { kind: "usage" });
    const isKept = (plugin: Plugin): boolean => !own.some(({ id }) => id === plugin.id);
    const kept = builtIn.filter(isKept);
    this.plugins = [...own, ...kept, ...Object.values(fallbacks).filter(isKept)];
    this.withRules = own.filter(({ rules }) => rules?.length);
    this.harmfulLogs = [...own, ...builtIn].flatMap(({ harmfulLogs = [] }) => harmfulLogs);
    this.#notices = this.plugins.flatMap(({ notices = [] }) => notices).map((notice) => ({
      notice,
      when: matchersOf(notice.when),
    }));
    this.#candidates = [...candidatesOf(own), ...candidatesOf(kept)];
    this.#healthLogCandidates = this.#candidates.filter(({ matcher }) => matcher.protocol);
    this.#fallbacks = {
      ata: routeTo(this.get(fallbacks.ata.id), "fallback"),
      nvme: routeTo(this.get(fallbacks.nvme.id), "fallback"),
      scsi: routeTo(this.get(fallbacks.scsi.id), "fallback"),
      emmc: routeTo(this.get(fallbacks.emmc.id), "fallback"),
    };
    this.#forced = forced === undefined ? undefined : routeTo(this.get(forced), "forced");
  }

  /** The plugin with an id. */
  get(id: string): Plugin {
    const plugin = this.plugins.find((plugin) => plugin.id === id);
    if (plugin) return plugin;
    const known = this.plugins.map(({ id }) => id).join(", ");
    throw new SmartlensError(`There is no plugin "${id}". The plugins are: ${known}`, { kind: "usage" });
  }

  /** Chooses how to read a drive. */
  choose(drive: Traits): Choice {
    const route = this.#routeOf(drive);
    const { plugin, matchedBy, choices } = route;
    const tables = route.tables ??= [...new Set([plugin, this.#fallbacks.ata.plugin])].flatMap(tablesOf);
    let key = "";
    for (let index = 0; index < tables.length; index++) {
      const { when } = tables[index];
      if (when === undefined || anyHolds(when, drive)) key += String.fromCharCode(index);
    }
    const noticed = this.#notices.filter(({ when }) => anyHolds(when, drive));
    const wholeKey = noticed.length === 0 ? key : `${key}\uffff${noticed.map((each) => this.#notices.indexOf(each))}`;
    let choice = choices.get(wholeKey);
    if (choice) return choice;
    choice = {
      plugin,
      matchedBy,
      tables: key.split("").map((index) => tables[index.charCodeAt(0)].attributes),
      notices: noticed.map(({ notice }) => notice),
    };
    choices.set(wholeKey, choice);
    return choice;
  }

  #routeOf(drive: Traits): Route {
    if (this.#forced) return this.#forced;
    const candidates = drive.hasHealthLog ? this.#healthLogCandidates : this.#candidates;
    for (let index = 0; index < candidates.length; index++) {
      if (candidates[index].matcher.holds(drive)) return candidates[index].route;
    }
    // A SCSI device without a health log is most likely a bridge in front of an ATA drive.
    const mayBeBridge = drive.protocol === "scsi" && !drive.hasHealthLog;
    return this.#fallbacks[mayBeBridge ? "ata" : drive.protocol ?? "ata"];
  }
}
