// What pdsh, syslog, grep and their like put before each line, and what that says of where the line is from.

/** Where a line is from, and its own text. */
export interface Unprefixed {
  /** Lines with the same key belong together. */
  key: string;
  host?: string;
  /** The file that grep found it in. */
  name?: string;
  rest: string;
}

/** The heading of nvme-cli's health log, but not those of its vendors' own logs, which hold no standard figure. */
export const NVME_HEADING = "Smart(?<!(?:Additional|Extended|Extend|Unique|Specific|Vendor) Smart) Log for NVME";

/** Finds, anywhere in a line, the start of a line that only a dump has. */
export const ANCHOR: RegExp = new RegExp(
  String
    .raw`smartctl \d+\.\d+ \d{4}-|=== START OF |ID#\s+ATTRIBUTE_NAME|SMART overall-health|SMART Health Status:|Device Model:|(?<![\w.])\d{1,3} [\w/-]+ +(?:0x[0-9a-f]{4}|[PO-]{2}[SRCK-]{4}) +\d{3} |${NVME_HEADING}|NVME Identify Controller|Enclosure Device ID:|(?<!")Drive \/c\d+\/[es]\d|\{\s*$|\{\s*"(?:json_format_version|critical_warning|vid)"`,
);

/** Those of the lines that `ANCHOR` finds that begin no run of a tool. */
const INSIDE_REPORT = /^(\d|SMART |ID#|Device Model|=== START OF (READ|SMART))/;

const NEAR_LINES = 30;

const TIME = String.raw`(?:[A-Z][a-z]{2} +\d\d? \d\d:\d\d:\d\d[.\d]*|\d{4}-\d\d-\d\dT\S+)`;

/** The known prefixes. Each names its `key`, and its `host` or file `name`. */
const SHAPES: readonly RegExp[] = [
  new RegExp(String.raw`^${TIME} (?<key>(?<host>\S+) [^\s:]+):`),
  /^(?<key>(?<host>[\w-]+(?:\.[\w-]+)*)):(?= |$)/,
  /^(?<key>(?<name>[^:\s][^:]*)):(?:\d+:)?/,
];

/** Any other prefix, with each run of digits in a time or at its start standing for any other. */
function shapeOf(prefix: string): RegExp {
  const literal = prefix.trimEnd().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(
    `^(?<key>)${literal.replace(/^\W*\d+|\d+(?:(?:[-:T /]|\\\.)\d+)+/g, (run) => run.replace(/ *\d+/g, " *\\d+"))}`,
  );
}

/** Whether the lines to come have prefixes of a shape too, so that no report goes on among them. */
function prefixesAll(shape: RegExp, lines: readonly string[]): boolean {
  return lines.slice(0, NEAR_LINES).every((line) => line === "" || shape.test(line));
}

/** Learns the prefixes of a text from the lines that only a dump has, so that `Vendor: X` is never taken for one. */
export class Prefixes {
  readonly #shapes: RegExp[] = [];
  readonly #keys = new Set<string>();

  /** The line without its prefix, if it has one that has been learnt. */
  strip(line: string): Unprefixed | undefined {
    for (const shape of this.#shapes) {
      const found = shape.exec(line);
      if (!found || !this.#keys.has(found.groups!.key)) continue;
      const { key, host, name } = found.groups!;
      // rsyslog writes a tab so.
      return {
        key: key || shape.source,
        host,
        name,
        rest: line.slice(found[0].length).replaceAll("#011", "\t").trimStart(),
      };
    }
  }

  /** Learns that the line has a prefix up to `end`. One of no known shape must stand before one of the `next` lines too. */
  learn(line: string, end: number, next: () => readonly string[], isInReport: boolean): boolean {
    const prefix = line.slice(0, end);
    const fits = (shape: RegExp): boolean => shape.exec(line)?.[0].length === prefix.trimEnd().length;
    const known = SHAPES.find(fits);
    // People mark a report's worst lines, with anything at all. Taking those out would leave it looking healthy.
    if (isInReport && INSIDE_REPORT.test(line.slice(end)) && !(known && prefixesAll(known, next()))) return false;
    const shape = known ?? (end <= 200 && this.#shapes.length < 64 ? shapeOf(prefix) : undefined);
    const key = shape?.exec(line)?.groups?.key;
    if (!shape || key === undefined) return false;
    const isSure = known && known !== SHAPES.at(-1) && !/^\{\s*$/.test(line.slice(end));
    if (!isSure && !(known && /[/.]/.test(key)) && !next().some((other) => shape.exec(other)?.groups?.key === key)) {
      return false;
    }
    if (!this.#shapes.includes(shape)) this.#shapes.push(shape);
    this.#keys.add(key);
    return true;
  }
}
