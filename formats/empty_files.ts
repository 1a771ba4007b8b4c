// A collector that fails often leaves an empty file. It is told from any other empty file by its name.

const MAX_KNOWN = 10_000;
const DEVICE = /(?<![a-z])(?:[shv]d[a-z]{1,2}|a?da\d+|nvme\d+(?:n\d+)?|disk\d+|sg\d+)(?![a-z])/g;
const NO_DUMP = /^(?:\.|readme|notes?\b|todo|changelog|licen[cs]e|err(or)?s?\b|stderr|log\b)/;

/** A file's name as its stem, with what tells one drive from another taken out, and its ending. */
function patternOf(path: string): { stem: string; ending: string } {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase()
    .replace(/\.(gz|xz|zst|bz2)$/, "").replace(DEVICE, "@").replace(/[a-z]*\d[a-z\d]*/g, "#");
  const dot = name.search(/(?<=.)\.[a-z]+$/);
  return dot < 0 ? { stem: name, ending: "" } : { stem: name.slice(0, dot), ending: name.slice(dot) };
}

/** Learns how a run's dumps are named. */
export class DumpNames {
  readonly #stemsByEnding = new Map<string, Set<string>>();
  #known = 0;

  /** Notes a file that is a dump. */
  add(path: string): void {
    if (this.#known >= MAX_KNOWN) return;
    const { stem, ending } = patternOf(path);
    const stems = this.#stemsByEnding.get(ending) ?? this.#stemsByEnding.set(ending, new Set()).get(ending)!;
    this.#known += stems.has(stem) ? 0 : 1;
    stems.add(stem);
  }

  /** Whether a file is named as they are: with their ending, and their pattern, a device's name, or as freely. */
  resembles(path: string): boolean {
    const { stem, ending } = patternOf(path);
    const stems = this.#stemsByEnding.get(ending);
    if (!stems || NO_DUMP.test(stem)) return false;
    return stems.has(stem) || stem.includes("@") || (ending !== "" && [...stems].some((other) => !/[@#]/.test(other)));
  }
}
