// What `MegaCli -PDList` and `-LdPdInfo` print.
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { unmarkedTextOf } from "./pasted.ts";
import { hasHealth, type RaidDrive, raidFacts, unreadNewsIn } from "./raid_drive.ts";

const BEGINS = /^(Adapter #\d+\s*$|(Enclosure Device ID|Slot Number|Firmware state|Media Error Count) ?:)/m;
const COUNT = /^(Media Error|Predictive Failure) Count:/m;
const COMMAND = "MegaCli -PDList -aALL";

const KEYS: ReadonlyMap<string, Exclude<keyof RaidDrive, "device">> = new Map([
  ["WWN", "wwn"],
  ["Media Error Count", "mediaErrors"],
  ["Predictive Failure Count", "predictiveFailures"],
  ["PD Type", "interface"],
  ["Raw Size", "size"],
  ["Firmware state", "state"],
  ["Media Type", "medium"],
  ["Drive Temperature", "temperature"],
  ["Drive has flagged a S.M.A.R.T alert", "smartAlert"],
]);

/** The inquiry data is IDENTIFY's or INQUIRY's fields side by side, which only their widths tell apart. */
function identityIn(inquiry: string, { interface: type }: RaidDrive): Partial<RaidDrive> {
  const field = (start: number, end?: number): string => inquiry.slice(start, end).trim();
  if (!inquiry.includes("  ")) return { model: field(0) };
  const vendor = field(0, 8);
  if (type === "SATA" && vendor !== "ATA") {
    return inquiry.length > 60
      ? { serial: field(0, 20), model: field(20, 60), firmware: field(60) }
      : { model: field(0) };
  }
  // IBM's drives put more of their own after the serial number.
  const serial = field(28, vendor.startsWith("IBM") ? 36 : undefined);
  return { model: vendor === "ATA" ? field(8, 24) : `${vendor} ${field(8, 24)}`, firmware: field(24, 28), serial };
}

function* readList({ bytes }: Dump): Generator<Found> {
  const drives: RaidDrive[] = [];
  let controller = "", enclosure = "", hasStrayCount = false;
  let drive: RaidDrive | undefined, unread: Unreadable | undefined;
  for (const line of unmarkedTextOf(bytes).split("\n")) {
    const adapter = /^Adapter #(\d+)/.exec(line)?.[1];
    if (adapter) controller = `/c${adapter}`;
    const colon = line.indexOf(":"),
      label = line.slice(0, Math.max(colon, 0)).trim(),
      value = line.slice(colon + 1).trim();
    const key = KEYS.get(label);
    if (label === "Enclosure Device ID") enclosure = /^\d+$/.test(value) ? `/e${value}` : "";
    else if (label === "Slot Number") drives.push(drive = { device: `${controller}${enclosure}/s${value}` });
    else if (label === "Inquiry Data" && drive) Object.assign(drive, identityIn(line.slice(colon + 2), drive));
    else if (key && drive && drive[key] === undefined) drive[key] = value;
    else if (COUNT.test(line)) hasStrayCount = true;
    else unread ??= unreadNewsIn(line, COMMAND);
  }
  // A drive without even a state has been cut short.
  for (const each of drives) if (hasHealth(each) || !each.state) yield { facts: raidFacts(each) };
  if (hasStrayCount) yield new Unreadable(`it has error counts without their slots: give all of ${COMMAND}`);
  if (unread) yield unread;
}

/** MegaCli's list of drives. */
export const megaCli: DumpFormat = {
  name: "megacli",
  rank: 8,
  recognises: ({ text }) => COUNT.test(text) || /^(Enclosure Device ID ?:.*\n+Slot Number|Firmware state):/m.test(text),
  begins: BEGINS,
  signatures: ["Enclosure Device ID", "Failure Count:", "Firmware state:", "Media Error Count:"],
  staysWhole: true,
  read: readList,
};
