// CrystalDiskInfo's text export. Its labels are translated, so only the hex blocks and the date are read.
import type { Capture } from "../core/capture.ts";
import { Size } from "../core/decoder/wasm.generated.ts";
import { Damage } from "./damage.ts";
import type { DumpFormat, Found } from "./format.ts";
import { bytesOfHex } from "./hex_dump.ts";
import { textOf } from "./text.ts";

const BLOCK = /^--\s+(IDENTIFY_DEVICE|SMART_READ_DATA|SMART_READ_THRESHOLD|SMART_NVME)\s+-/;
const ROW = /^[0-9A-F]{3}:([\s0-9A-F]+)$/i;
const DATE = /^Date\s+:\s+(\d{4})\/(\d\d)\/(\d\d)\s+(\d\d?):(\d\d):(\d\d)/m;

function toCapture(blocks: Map<string, string>, number: number): Capture | Damage {
  const sectors = new Map([...blocks].map(([name, digits]) => [name, bytesOfHex(digits, name === "IDENTIFY_DEVICE")]));
  for (const [name, bytes] of sectors) {
    if (bytes.length < Size.Sector) return new Damage(`the ${name} block of drive ${number} is cut short or garbled`);
  }
  const identify = sectors.get("IDENTIFY_DEVICE");
  const nvmeHealth = sectors.get("SMART_NVME");
  if (nvmeHealth) return { nvmeIdentify: identify, nvmeHealth };
  return { identify, data: sectors.get("SMART_READ_DATA"), thresholds: sectors.get("SMART_READ_THRESHOLD") };
}

/** Reads each drive of an export. A damaged one does not cost the others. */
function readExport(text: string): Found[] {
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
      drive.set(block, drive.get(block) + (ROW.exec(line)?.[1] ?? ""));
    }
  }
  if (drives.length === 0) {
    throw new Damage(
      "the CrystalDiskInfo export has no hex blocks: turn them on under Edit, Copy Option, and copy again",
    );
  }
  const [year, month, ...rest] = DATE.exec(text)?.slice(1).map(Number) ?? [];
  const time = Date.UTC(year, month - 1, ...rest);
  return drives.map((blocks, index) => {
    const capture = toCapture(blocks, index + 1);
    return capture instanceof Damage ? capture : { capture: { ...capture, time, isLocalTime: true } };
  });
}

/** CrystalDiskInfo's text export. */
export const crystalDiskInfo: DumpFormat = {
  name: "crystaldiskinfo",
  rank: 4,
  recognises: ({ text }) => /^(CrystalDiskInfo \d|--\s+(IDENTIFY_DEVICE|SMART_READ_DATA)\s+-)/m.test(text),
  read: ({ bytes }) => readExport(textOf(bytes)),
};
