// CrystalDiskInfo's text export. Its hex blocks are read where it has them, and else its table. The labels used here
// are the same in every language.
import type { Capture } from "../core/capture.ts";
import { PAGE_SIZE } from "../core/logs/page.ts";
import type { Facts, Figure, StatedAttribute } from "../core/facts.ts";
import { Unreadable } from "./unreadable.ts";
import type { DumpFormat, Found } from "./format.ts";
import { bytesOfHex } from "./hex_dump.ts";
import { unmarkedTextOf } from "./pasted.ts";
import { timeOf } from "./time.ts";

const TITLE = /^CrystalDiskInfo \d/m;
const BLOCK = /^--\s+(IDENTIFY_DEVICE|SMART_READ_DATA|SMART_READ_THRESHOLD|SMART_NVME)\s+-/m;
const HEX_ROW = /^[0-9A-F]{3}:([\s0-9A-F]+)$/i;
const DATE = /^Date\s+:\s+(\d{4}\/\d\d\/\d\d)\s+(\d\d?:\d\d:\d\d)/m;
/** Some families have other columns: no threshold, no levels at all, or a raw value of seven or eight bytes. */
const TABLE_ROW =
  /^([0-9A-F]{2})(?:\s+_*(\d{1,3}))?(?:\s+_*(\d{1,3}))?(?:\s+_*(\d{1,3}))?\s+[0-9A-F]{0,4}([0-9A-F]{12})\s+\S/;
/** A line that is meant as a row, whatever stands before it. */
const LIKE_A_ROW = /^[0-9A-F]{1,2}(\s|$)|\s[0-9A-F]{12,16}(\s|$)/;
const TABLE_HEADER = /^ID\s+(Cur\s+|RawValues).*\n/m;

/** The rows of an NVMe drive's table, by id from 1. */
const NVME_FIGURES: readonly Figure[] = [
  "CriticalWarning",
  "LogTemperature",
  "LogSpare",
  "SpareThreshold",
  "PercentUsed",
  "UnitsRead",
  "UnitsWritten",
  "HostReads",
  "HostWrites",
  "BusyMinutes",
  "LogPowerCycles",
  "LogHours",
  "UnsafeShutdowns",
  "MediaErrors",
  "ErrorCount",
];

function blocksIn(text: string): Map<string, string>[] {
  const drives: Map<string, string>[] = [];
  let block: string | undefined;
  for (const line of text.split("\n")) {
    if (line.startsWith("--")) {
      block = BLOCK.exec(line)?.[1];
      if (!block) continue;
      if (drives.length === 0 || block === "IDENTIFY_DEVICE" || drives.at(-1)!.has(block)) drives.push(new Map());
      drives.at(-1)!.set(block, "");
    } else if (block) {
      const drive = drives.at(-1)!;
      drive.set(block, drive.get(block) + (HEX_ROW.exec(line)?.[1] ?? ""));
    }
  }
  return drives;
}

function captureOf(blocks: Map<string, string>, number: number): Capture | Unreadable {
  const sectors = new Map([...blocks].map(([name, digits]) => [name, bytesOfHex(digits, name === "IDENTIFY_DEVICE")]));
  for (const [name, bytes] of sectors) {
    if (bytes.length < PAGE_SIZE) return new Unreadable(`the ${name} block of drive ${number} is cut short or garbled`);
  }
  const identify = sectors.get("IDENTIFY_DEVICE");
  const health = sectors.get("SMART_NVME");
  if (health) return { nvmeIdentify: identify, nvmeLogs: { 0x02: health } };
  return { identify, data: sectors.get("SMART_READ_DATA"), thresholds: sectors.get("SMART_READ_THRESHOLD") };
}

function nvmeFacts(rows: readonly StatedAttribute[], isCut: boolean): Facts {
  const figures = Object.fromEntries(
    NVME_FIGURES.map((figure, index) => [figure, rows.find(({ id }) => id === index + 1)?.raw]),
  );
  return {
    protocol: "nvme",
    figures: { ...figures, LogTemperature: (figures.LogTemperature || NaN) - 273 },
    isCut: isCut || figures.ErrorCount === undefined,
  };
}

function factsOf(text: string): Facts {
  const value = (label: string): string | undefined => new RegExp(`^${label}\\s+:(.*)`, "m").exec(text)?.[1].trim();
  const header = TABLE_HEADER.exec(text);
  const lines = header
    ? text.slice(header.index + header[0].length).split(/^(?:-- [A-Z]{2}|-{8})/m, 1)[0].split("\n")
    : [];
  const rows = lines.filter((line) => LIKE_A_ROW.test(line)).map((line) => TABLE_ROW.exec(line));
  const attributes = rows.flatMap((row): StatedAttribute[] =>
    row
      ? [{
        id: parseInt(row[1], 16),
        value: Number(row[2]),
        worst: Number(row[3]),
        threshold: Number(row[4]),
        raw: parseInt(row[5], 16),
      }]
      : []
  );
  const identity = { model: value("Model"), serial: value("Serial Number"), firmware: value("Firmware") };
  const isCut = rows.includes(null);
  if (/NVM/.test(value("Interface") ?? "")) return { ...identity, ...nvmeFacts(attributes, isCut) };
  const rotation = value("Rotation Rate") ?? "";
  const figures = { Rotation: rotation.includes("SSD") ? 0 : parseInt(rotation) };
  return { ...identity, protocol: "ata", figures, attributes, isCut };
}

function* readExport(text: string): Generator<Found> {
  const [, date = "", time = ""] = DATE.exec(text) ?? [];
  const when = { time: timeOf(date.replaceAll("/", "-"), time.padStart(8, "0")), isLocalTime: true };
  let number = 0;
  for (const drive of text.split(/^(?=Model\s+:)/m)) {
    const blocks = blocksIn(drive);
    // Only IDENTIFY may have been chosen under Copy Option.
    const hasOnlyTable = TABLE_HEADER.test(drive) &&
      blocks.every((each) => each.size === 1 && each.has("IDENTIFY_DEVICE"));
    if (hasOnlyTable || (blocks.length === 0 && /^Model\s+:/.test(drive))) {
      number++;
      yield { facts: { ...factsOf(drive), ...when } };
      continue;
    }
    for (const each of blocks) {
      const capture = captureOf(each, ++number);
      yield capture instanceof Unreadable ? capture : { capture: { ...capture, ...when } };
    }
  }
  const listed = new Set(text.match(/^\(\d\d\)(?= .* : )/gm)).size;
  if (number < Math.max(listed, 1)) {
    yield new Unreadable(`the CrystalDiskInfo export is cut short after ${number} of its drives`);
  }
}

/** CrystalDiskInfo's text export. */
export const crystalDiskInfo: DumpFormat = {
  name: "crystaldiskinfo",
  rank: 4,
  recognises: ({ text }) => TITLE.test(text) || BLOCK.test(text) || /^ID\s+Cur\s+Wor\s+Thr\s/m.test(text),
  begins: new RegExp(`${TITLE.source}|${BLOCK.source}`),
  signatures: ["CrystalDiskInfo ", "-- S.M.A.R.T. --", "-- SMART_READ_DATA"],
  read: ({ bytes }) =>
    unmarkedTextOf(bytes).split(/^(?=CrystalDiskInfo \d)/m).filter((text) =>
      /^(CrystalDiskInfo|ID\s|--\s+[A-Z_]+\s)/m.test(text)
    ).flatMap((text) => [...readExport(text)]),
};
