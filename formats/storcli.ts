// What `storcli /call/eall/sall show all` prints, as text or with `J` as JSON. Dell's perccli is the same program.
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { jsonValues } from "./json_values.ts";
import { unmarkedTextOf } from "./pasted.ts";
import { hasHealth, type RaidDrive, raidFacts, unreadNewsIn } from "./raid_drive.ts";

/** A heading, which has no value, or a key with its value. Both forms of output are a series of these. */
type Entry = [key: string, value?: string];

const DRIVE = /^Drive (\/c\d+(?:\/e\d+)?\/s\d+)\b/;
const BEGINS =
  /^(CLI Version = |Drive \/c\d+(\/e\d+)?\/s\d+\b|EID:Slt |(Media Error|Predictive Failure) Count =|\d*:\d+ +\d+ +(Failed|UBad|Offln) )/m;
const JSON_KEY = /"(Command Status|EID:Slt)"\s*:/;
/** A row of the table of drives: its place, its state, its interface, its medium and its model. */
const ROW =
  /^(\d*:\d+) +(?:\d+|-) +(\w+) +\S+ +(?:[\d.]+ [KMGT]B|-) +(\S+) +(\S+) +\S+ +\S+ +(?:\d+ ?K?B|-) +(\S.{0,60}?) +[UDTF-](?: +\S+)? *$/;
/** The size's unit, the interface and the medium: all that a row has to be found by, if it was grepped out of its table. */
const ROW_SIGNATURES: readonly string[] = ["B SAS  HDD ", "B SAS  SSD ", "B SATA HDD ", "B SATA SSD ", "B NVMe SSD "];
const MAX_ROW_LENGTH = 200;
const COMMAND = "storcli /call/eall/sall show all";

const KEYS: ReadonlyMap<string, Exclude<keyof RaidDrive, "device">> = new Map([
  ["State", "state"],
  ["Intf", "interface"],
  ["Med", "medium"],
  ["Model", "model"],
  ["Model Number", "model"],
  ["SN", "serial"],
  ["WWN", "wwn"],
  ["Firmware Revision", "firmware"],
  ["Raw size", "size"],
  ["Drive Temperature", "temperature"],
  ["Media Error Count", "mediaErrors"],
  ["Predictive Failure Count", "predictiveFailures"],
  ["S.M.A.R.T alert flagged by drive", "smartAlert"],
]);
const HEALTH_FIELDS: readonly (keyof RaidDrive)[] = ["mediaErrors", "predictiveFailures", "smartAlert"];

function* entriesOfText(text: string, passOver: (line: string) => void): Generator<Entry> {
  for (const line of text.split("\n")) {
    const row = line.length <= MAX_ROW_LENGTH ? ROW.exec(line) : null, equals = line.indexOf(" =");
    const key = line.slice(0, Math.max(equals, 0)).trim();
    if (!row && !KEYS.has(key)) passOver(line);
    if (row) yield* ["EID:Slt", "State", "Intf", "Med", "Model"].map((key, index): Entry => [key, row[index + 1]]);
    else if (equals > 0) yield [key, line.slice(equals + 2).trim()];
    else if (/^Drive \/|^[A-Z][\w /]{0,40} :\s*$/.test(line)) yield [line];
  }
}

function* entriesOfJson(value: unknown): Generator<Entry> {
  if (typeof value !== "object" || value === null) return;
  // A row's place must come before its other cells, in whatever order its keys were saved.
  const { "EID:Slt": place, ...rest } = value as Record<string, unknown>;
  if (typeof place === "string") yield ["EID:Slt", place.trim()];
  for (const [key, inner] of Object.entries(rest)) {
    if (typeof inner !== "object") yield [key, String(inner).trim()];
    else if (!Array.isArray(value)) yield [key];
    yield* entriesOfJson(inner);
  }
}

function* readEntries(entries: Iterable<Entry>): Generator<Found> {
  const drives: RaidDrive[] = [], latest = new Map<string, RaidDrive>();
  const newDrive = (device: string): RaidDrive => {
    const drive = { device };
    drives.push(drive);
    latest.set(device, drive);
    return drive;
  };
  let controller = "", hasStrayCount = false;
  let drive: RaidDrive | undefined;
  for (const [key, value] of entries) {
    const field = KEYS.get(key);
    if (value === undefined) {
      const device = DRIVE.exec(key)?.[1];
      if (device) controller = device.slice(0, device.indexOf("/", 1));
      // The tables of arrays and enclosures have a state too.
      drive = device ? latest.get(device) ?? newDrive(device) : undefined;
    } else if (key === "Controller") {
      controller = `/c${value}`;
    } else if (key === "EID:Slt") {
      const [enclosure, slot] = value.split(":");
      const device = `${controller}${enclosure ? `/e${enclosure}` : ""}/s${slot}`, known = latest.get(device);
      // A second row for a slot is from another run, perhaps on another host. Old versions print no line between runs.
      drive = known && known.state === undefined ? known : newDrive(device);
    } else if (key === "Description" && /Drive Information Failed|^Controller \d+ not found/i.test(value)) {
      yield new Unreadable(`it records a run of storcli that failed: ${value.slice(0, 200)}`);
    } else if (field && drive) {
      // A second value is that of a later run, or of a drive whose heading was lost.
      hasStrayCount ||= HEALTH_FIELDS.includes(field) && drive[field] !== undefined && drive[field] !== value;
      drive[field] = value === "NA" ? undefined : value;
    } else hasStrayCount ||= field !== undefined && HEALTH_FIELDS.includes(field);
  }
  for (const each of drives) if (hasHealth(each)) yield { facts: raidFacts(each) };
  if (hasStrayCount) {
    yield new Unreadable(`it has error counts that belong to no one slot: give one whole run of ${COMMAND}`);
  }
}

function* readOutput({ bytes }: Dump): Generator<Found> {
  const text = unmarkedTextOf(bytes);
  if (!JSON_KEY.test(text)) {
    let unread: Unreadable | undefined;
    const passOver = (line: string): void => void (unread ??= unreadNewsIn(line, COMMAND));
    for (const run of text.split(/^(?=CLI Version = )/m)) yield* readEntries(entriesOfText(run, passOver));
    if (unread) yield unread;
    return;
  }
  for (const value of jsonValues(text)) {
    yield* value instanceof Unreadable ? [value] : readEntries(entriesOfJson(value));
  }
}

/** storcli's and perccli's description of drives. */
export const storcli: DumpFormat = {
  name: "storcli",
  // Before hex dumps, since it prints a SATA drive's INQUIRY data as one.
  rank: 7,
  recognises: ({ text }) => JSON_KEY.test(text) || BEGINS.test(text),
  begins: BEGINS,
  signatures: [
    "CLI Version =",
    "EID:Slt DID",
    "EID:Slt PID",
    "Media Error Count =",
    '"Command Status"',
    "Failure Count =",
    ...ROW_SIGNATURES,
  ],
  staysWhole: true,
  read: readOutput,
};
