import type { Selection } from "../batch/selection.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { VERDICTS } from "../core/health/verdict.ts";
import { parseMoment } from "../core/times.ts";
import { fitsPattern } from "../core/wildcards.ts";

/** Which drives and captures to read. In a name, `*` stands for any part and case does not matter; of a list, one must fit. */
export interface SelectOptions {
  /** The serial number. */
  serial?: string | readonly string[];
  /** The model. */
  model?: string | readonly string[];
  /** The host: of each capture, or in a fleet the one where each drive was last seen. */
  host?: string | readonly string[];
  /** The verdict: of each capture, or in a fleet of each drive. */
  verdict?: string | readonly string[];
  /** The first day, such as `2026-03-02`, or `7d` for a week ago. Captures without a date are then left out. */
  since?: string;
  /** The last day. */
  until?: string;
  /** Only the latest capture of each drive. A fleet goes by those anyway, and keeps its history. */
  latest?: boolean;
  /** Takes the host from the first group that matches in a dump's path, where the dump names none. */
  hostFrom?: string | RegExp;
  /** The same for the device. */
  deviceFrom?: string | RegExp;
  /** Leaves unread the files, folders and devices that fit these globs, inside archives too. Here `*` stops at a `/`. */
  exclude?: string | readonly string[];
}

function listOf(names: string | readonly string[] | undefined): string[] | undefined {
  return names === undefined || names.length === 0 && typeof names !== "string" ? undefined : [names].flat();
}

/** The verdicts that the options select; `undefined` for all. */
export function verdictsOf({ verdict }: SelectOptions): Selection["verdict"] {
  return listOf(verdict)?.flatMap((pattern) => {
    const fitting = VERDICTS.filter((name) => fitsPattern(pattern, name));
    if (fitting.length > 0) return fitting;
    throw new SmartlensError(`There is no verdict "${pattern}". The verdicts are ${VERDICTS.join(", ")}`, {
      kind: "usage",
    });
  });
}

/** What the options select; `undefined` for all. */
export function selectionOf(options: SelectOptions): Selection | undefined {
  const { serial, model, host, since, until } = options;
  const selection: Selection = {
    serial: listOf(serial),
    model: listOf(model),
    host: listOf(host),
    verdict: verdictsOf(options),
    since: since === undefined ? undefined : parseMoment(since),
    until: until === undefined ? undefined : parseMoment(until, "last"),
  };
  return Object.values(selection).some((value) => value !== undefined) ? selection : undefined;
}

/** The test of which paths the options exclude; `undefined` if they exclude none. */
export async function exclusionIn({ exclude }: SelectOptions): Promise<((path: string) => boolean) | undefined> {
  const globs = listOf(exclude);
  if (globs?.includes("")) throw new SmartlensError("Cannot exclude by an empty pattern", { kind: "usage" });
  return globs && (await import("../transports/files/exclusion.ts")).exclusionOf(globs);
}

/** One of the patterns that take `what` from a path, checked. */
export function pathPatternOf(given: string | RegExp | undefined, what: "hosts" | "devices"): RegExp | undefined {
  if (given === undefined) return undefined;
  try {
    const pattern = new RegExp(given, typeof given === "string" ? "" : given.flags.replace(/[gy]/g, ""));
    if (new RegExp(`${pattern.source}|`).exec("")!.length > 1) return pattern;
    throw new Error("it has no group in brackets");
  } catch (cause) {
    throw new SmartlensError(`Cannot take ${what} from ${given}: ${causeOf(cause)}`, { kind: "usage", cause });
  }
}
