import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { DAY } from "../../core/text/times.ts";
import { openDrive } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";

/**
 * Writes daily captures, up to an hour ago, of six simulated drives on two hosts. One disk's errors grow in the last
 * three weeks, and one SSD wears fast. Those that can have run two self-tests. Resolves to the time of the last
 * captures.
 */
export async function writeHomeFleet(path: string, days: number): Promise<number> {
  const drives: [host: string, device: string, SimulatedDrive][] = [
    ["nas", "/dev/sda", new SimulatedDrive("hard-disk", { seed: 1 })],
    ["nas", "/dev/sdb", new SimulatedDrive("hard-disk", { seed: 2 })],
    ["nas", "/dev/sdc", new SimulatedDrive("xceedlite", { seed: 3, answersIdentify: true })],
    ["nas", "/dev/sdd", new SimulatedDrive("hard-disk", { seed: 4 })],
    ["web", "/dev/sda", new SimulatedDrive("p400e", { seed: 5, wear: 30, wearPerYear: 70 })],
    ["web", "/dev/sdb", new SimulatedDrive("eu500", { seed: 6, answersIdentify: true })],
  ];
  const end = Date.now() - DAY / 24, records: Uint8Array[] = [];
  for (let daysLeft = days - 1; daysLeft >= 0; daysLeft--) {
    const dying = drives[1][2].state;
    if (daysLeft < 21 && daysLeft % 3 === 0) dying.badBlocks += 30 - daysLeft;
    if (daysLeft < 9 && daysLeft % 4 === 0) dying.uncorrectableErrors++;
    for (const [index, [host, device, drive]] of drives.entries()) {
      drive.state.temperature = Math.round(
        29 + 3 * index + 3 * Math.sin(daysLeft / 40) + Math.sin(daysLeft / 3 + index),
      );
      // Only the last capture needs its logs, and a snapshot is much quicker.
      const capture = daysLeft > 0 ? drive.snapshot() : await (await openDrive(drive)).capture();
      records.push(encodeCapture({ ...capture, host, device, time: end - daysLeft * DAY }));
      const canTest = /Disk|P400e/.test(drive.state.model);
      if (canTest && (daysLeft === 4 || daysLeft === 11)) await (await openDrive(drive)).startSelfTest("short");
      drive.advance({ hours: 24 });
    }
  }
  writeFileSync(path, Buffer.concat(records));
  return end;
}
