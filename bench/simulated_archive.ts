import { Buffer } from "node:buffer";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { DAY } from "../core/text/times.ts";
import { SimulatedDrive } from "../simulator.ts";

const START = Date.UTC(2025, 0, 1);
const FAMILIES = ["p400e", "p400e", "eu500", "xceedlite"] as const;

/** Simulated drives of three families. One in twenty is worn enough for a warning. */
function simulatedFleet(count: number): SimulatedDrive[] {
  return Array.from({ length: count }, (_, index) =>
    new SimulatedDrive(FAMILIES[index % FAMILIES.length], {
      seed: index + 1,
      serial: `SIM${String(index).padStart(8, "0")}`,
      answersIdentify: true,
      ...index % 20 === 0 && { wear: 91 },
    }));
}

/** One day's capture records of a fleet, which then ages by a day. */
export function recordsOfDay(drives: readonly SimulatedDrive[], day: number): Uint8Array {
  const records = drives.map((drive, index) => {
    const place = { host: `host${index >> 3}`, device: `/dev/sd${"abcdefgh"[index & 7]}` };
    const record = encodeCapture({ ...drive.snapshot(), ...place, time: START + day * DAY + index * 100 });
    drive.advance({ hours: 24 });
    return record;
  });
  return Buffer.concat(records);
}

/** Writes a capture archive of a simulated fleet, captured daily. */
export function writeSimulatedArchive(path: string, driveCount: number, days: number): void {
  const drives = simulatedFleet(driveCount);
  const descriptor = openSync(path, "w");
  for (let day = 0; day < days; day++) writeFileSync(descriptor, recordsOfDay(drives, day));
  closeSync(descriptor);
}
