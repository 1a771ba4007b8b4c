// Hosts that write a day's dumps into a folder, as their collectors would.
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { dayOf } from "../../core/times.ts";
import { disk } from "./judging.ts";
import { row, textReport } from "./reports.ts";

export interface Disk {
  model: string;
  /** Empty if it has none. */
  serial: string;
  device: string;
  hours: number;
  cycles: number;
  pending: number;
  reallocated: number;
  hasFailed?: boolean;
  isAsleep?: boolean;
}

export interface Host {
  name: string;
  /** It saves `smartctl -x` to a file for each day and disk. The others append to one archive. */
  usesSmartctl: boolean;
  disks: Disk[];
  /** How far its clock is ahead. */
  clockError: number;
  /** Today's dump of its first disk is empty or torn. */
  breaksDump?: boolean;
}

/** Takes the host from the path of a smartctl dump. */
export const HOST_FROM = /\/(host\d+)\//;

function smartctlText({ model, serial, hours, cycles, pending, reallocated, hasFailed }: Disk, time: number) {
  const [weekday, day, month, year, clock] = new Date(time).toUTCString().split(/,? /);
  return textReport({
    model,
    serial,
    info: `Rotation Rate:    7200 rpm\nLocal Time is:    ${weekday} ${month} ${day} ${clock} ${year} UTC`,
    rows: [row(5, reallocated), row(9, hours), row(12, cycles), row(197, pending)],
    result: hasFailed ? "FAILED!" : "PASSED",
  });
}

function record(each: Disk, host: string, time: number) {
  const { model, serial, device, hours, cycles, pending, reallocated, hasFailed, isAsleep } = each;
  const capture = disk({ 5: reallocated, 9: hours, 12: cycles, 197: pending }, {
    model,
    serial,
    status: hasFailed ? "failed" : "passed",
  });
  return encodeCapture({
    ...isAsleep ? { identify: capture.identify, obstacle: "asleep" } : capture,
    host,
    device,
    time,
  });
}

/** Collects a host's disks at the true time `now`, and gives the files that it wrote. */
export function collect(folder: string, host: Host, now: number) {
  const own = join(folder, host.name), time = now + host.clockError;
  mkdirSync(own, { recursive: true });
  return host.disks.map((each, index) => {
    const breaks = host.breaksDump && index === 0;
    // The machine that gathers the dumps names them.
    const path = join(own, host.usesSmartctl ? `${dayOf(now)}-${each.device.slice(5)}.txt` : "drives.cap");
    if (host.usesSmartctl) writeFileSync(path, breaks ? "" : smartctlText(each, time));
    else appendFileSync(path, record(each, host.name, time).subarray(0, breaks ? 700 : undefined));
    return path;
  });
}
