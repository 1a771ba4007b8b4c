// Hosts that write a day's dumps into a folder, as their collectors would.
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { dayOf } from "../../core/text/times.ts";
import { disk } from "./judging.ts";
import { localTimeLine, row, textReport } from "./reports.ts";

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
  /** It counts no hours, as an embedded unit does not. */
  lacksHours?: boolean;
  /** Its captures lack the SMART status and the thresholds, as smartd's log does; or have nothing but that status. */
  gives?: "table" | "status";
  /** It is flash of a few gigabytes. */
  isModule?: boolean;
}

export interface Host {
  name: string;
  /** It saves `smartctl -x` to a file for each day and disk. The others append to one archive. */
  usesSmartctl: boolean;
  disks: Disk[];
  /** What it calls itself, if not its `name`. */
  calledItself?: string;
  /** Its clock gives no zone. */
  lacksZone?: boolean;
  /** How far its clock is ahead. */
  clockError: number;
  /** Today's dump of its first disk is empty or torn. */
  breaksDump?: boolean;
}

/** Takes the host from the path of a smartctl dump. */
export const HOST_FROM = /\/(host\d+)\//;

function smartctlText({ model, serial, hours, cycles, pending, reallocated, hasFailed }: Disk, time: number) {
  return textReport({
    model,
    serial,
    info: `Rotation Rate:    7200 rpm\n${localTimeLine(time)}`,
    rows: [row(5, reallocated), row(9, hours), row(12, cycles), row(197, pending)],
    result: hasFailed ? "FAILED!" : "PASSED",
  });
}

function record(each: Disk, host: Host, time: number) {
  const {
    model,
    serial,
    device,
    hours,
    cycles,
    pending,
    reallocated,
    hasFailed,
    isAsleep,
    lacksHours,
    gives,
    isModule,
  } = each;
  const capture = disk({ 5: reallocated, 9: lacksHours ? null : hours, 12: cycles, 197: pending }, {
    model,
    serial,
    status: hasFailed ? "failed" : "passed",
    ...isModule && { words: { 61: 256, 217: 1 } },
  });
  return encodeCapture({
    ...isAsleep ? { identify: capture.identify, obstacle: "asleep" } : capture,
    ...gives === "table" && { status: undefined, thresholds: undefined },
    ...gives === "status" && { data: undefined, thresholds: undefined },
    host: host.calledItself ?? host.name,
    device,
    time,
    isLocalTime: host.lacksZone,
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
    else appendFileSync(path, record(each, host, time).subarray(0, breaks ? 700 : undefined));
    return path;
  });
}
