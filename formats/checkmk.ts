// The `<<<smart>>>` section of Checkmk's agent: the rows of `smartctl -A`, each after its drive's name, vendor and model.
import type { Facts, StatedAttribute } from "../core/facts.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { nvmeHealthIn } from "./nvme_cli.ts";
import { unmarkedTextOf } from "./pasted.ts";

const HEADING = /^<<<smart(:[^>\n]*)?>>>/m;
const ROW = /^(\S+) +\S+ +(\S+) +(\d{1,3}) +(\S+) +(0x[0-9a-f]{4}) +(\S+) +(\S+) +(\S+) +\S+ +\S+ +\S+ +(\S.*)/;
const NVME_HEADING = /^(\S+) +NVME(?: +(\S+))?/;

/** Checkmk writes `_` for each space. Micron's and Crucial's models have underscores of their own. */
function spaced(model: string): string {
  return /^(Micron|Crucial)_/.test(model) ? model : model.replaceAll("_", " ");
}

/** A drive is named by its path, or by its whole model and its serial number. The model's own column is cut short. */
function identityOf(name: string, model: string = ""): Facts {
  const last = name.lastIndexOf("_");
  return model !== "" && name.startsWith(model) && last > 0
    ? { model: spaced(name.slice(0, last)), serial: name.slice(last + 1) }
    : { model: spaced(model), device: name };
}

function* readSection(section: string): Generator<Found> {
  const tables = new Map<string, Facts & { attributes: StatedAttribute[] }>();
  const logs: [identity: Facts, lines: string[]][] = [];
  let unread: string | undefined;
  for (const line of section.split("\n")) {
    const row = ROW.exec(line), nvme = row ? null : NVME_HEADING.exec(line);
    if (row) {
      const [, drive, model, id, name, ...rest] = row, [flags, value, worst, threshold] = rest.map(Number);
      if (!tables.has(drive)) tables.set(drive, { ...identityOf(drive, model), attributes: [] });
      tables.get(drive)!.attributes.push({ id: Number(id), name, flags, value, worst, threshold, rawText: rest[4] });
    } else if (nvme) logs.push([identityOf(nvme[1], nvme[2]), []]);
    else if (logs.length > 0 && line.includes(":")) logs.at(-1)![1].push(line);
    else if (/ 0x[0-9a-f]{4}\b|^\S+ +ATA /.test(line)) unread ??= line;
  }
  for (const facts of tables.values()) yield { facts: { ...facts, isCut: unread !== undefined } };
  for (const [identity, lines] of logs) yield { facts: { ...identity, ...nvmeHealthIn(lines.join("\n")) } };
  if (unread) yield new Unreadable(`the line "${unread.slice(0, 80)}" of Checkmk's section is no whole attribute row`);
}

function* readSections({ bytes }: Dump): Generator<Found> {
  for (const section of unmarkedTextOf(bytes).split(/^(?=<<<)/m)) {
    if (HEADING.test(section)) yield* readSection(section);
  }
}

/** The output of Checkmk's agent. */
export const checkmk: DumpFormat = {
  name: "checkmk",
  rank: 4,
  recognises: ({ text }) => HEADING.test(text),
  begins: HEADING,
  signatures: ["<<<smart>>>"],
  read: readSections,
};
