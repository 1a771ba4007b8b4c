// What an NVMe drive's health log, a SAS drive's counters and a FARM log hold beyond the metrics.
import type { ErrorCounters, FarmLog, NvmeHealth, Report, ScsiHealth } from "../report.ts";
import { celsiusText, counted, durationText, grouped, hex } from "../text/numbers.ts";
import { keyInWords } from "../text/text.ts";

type Row = [label: string, text: string];

/** The phrases of the figures that are known, joined. */
function phrases(...parts: [value: number | null, text: (value: number) => string][]): string {
  return parts.flatMap(([value, text]) => value === null ? [] : text(value)).join(", ");
}

function labelled(label: string): (value: number) => string {
  return (value) => `${grouped(value)} ${label}`;
}

function minutes(value: number): string {
  return value === 0 ? "never" : durationText(value * 60);
}

function throttled(times: number | null, seconds: number | null): string {
  return phrases([times, (value) => counted(value, "time")], [
    seconds || null,
    (value) => `for ${durationText(value)}`,
  ]);
}

function nvmeRows(nvme: NvmeHealth): Row[] {
  const limit = (celsius: number | null, spent: number | null): string =>
    phrases([celsius, celsiusText], [spent, (value) => value ? `passed for ${minutes(value)}` : "never passed"]);
  return [
    ["Critical warning", nvme.criticalWarning ? hex(nvme.criticalWarning) : "none"],
    ["Spares threshold", phrases([nvme.spareThresholdPercent, (value) => `${value}%`])],
    ["Unsafe shutdowns", phrases([nvme.unsafeShutdowns, grouped])],
    ["Commands", phrases([nvme.readCommands, labelled("reads")], [nvme.writeCommands, labelled("writes")])],
    ["Busy", phrases([nvme.busyMinutes, minutes])],
    ["Sensors", nvme.sensorsCelsius.flatMap((value) => value === null ? [] : celsiusText(value)).join(", ")],
    ["Warning temperature", limit(nvme.warningCelsius, nvme.warningMinutes)],
    ["Critical temperature", limit(nvme.criticalCelsius, nvme.criticalMinutes)],
    ["Throttled lightly", throttled(nvme.lightThrottles, nvme.lightThrottleSeconds)],
    ["Throttled heavily", throttled(nvme.heavyThrottles, nvme.heavyThrottleSeconds)],
  ];
}

function errorsText(counters: ErrorCounters | null): string {
  return !counters ? "" : phrases(
    [counters.uncorrected, labelled("uncorrected")],
    [counters.corrected, labelled("corrected")],
    [counters.correctedWithDelay, labelled("with a delay")],
    [counters.retries, labelled("by retrying")],
  );
}

function scsiRows(scsi: ScsiHealth): Row[] {
  const rated = (value: number): string => `rated for ${grouped(value)}`;
  return [
    ["Read errors", errorsText(scsi.read)],
    ["Write errors", errorsText(scsi.write)],
    ["Verify errors", errorsText(scsi.verify)],
    ["Non-medium errors", phrases([scsi.nonMediumErrors, grouped])],
    ["Starts and stops", phrases([scsi.startStops, grouped], [scsi.ratedStartStops, rated])],
    ["Head loads", phrases([scsi.loadUnloads, grouped], [scsi.ratedLoadUnloads, rated])],
    ["Background scans", phrases([scsi.mediumScans, grouped])],
    ["Trip temperature", phrases([scsi.tripCelsius, celsiusText])],
  ];
}

function farmRows({ powerOnHours, spindleHours, headHours }: FarmLog): Row[] {
  return [[
    "Hours in FARM log",
    phrases([powerOnHours, labelled("on")], [spindleHours, labelled("spinning")], [headHours, labelled("flying")]),
  ]];
}

/** A label and a text for each. The text is empty where the drive gives no figure. */
export function healthLogRows({ nvme, scsi, farm }: Partial<Pick<Report, "nvme" | "scsi" | "farm">>): Row[] {
  return [...nvme ? nvmeRows(nvme) : [], ...scsi ? scsiRows(scsi) : [], ...farm ? farmRows(farm) : []];
}

/** A plugin's own data: the plain values, and what `listText` says of the length of each list. */
export function vendorRows(vendor: Report["vendor"] | undefined, listText: (length: number) => string): Row[] {
  const textOf = (value: unknown): string => {
    if (typeof value === "number") return grouped(value);
    if (Array.isArray(value)) {
      return value.every((item) => typeof item === "string") ? value.join(", ") : listText(value.length);
    }
    if (typeof value !== "object" || value === null) return String(value ?? "-");
    return Object.entries(value).map(([key, inner]) => `${keyInWords(key)} ${textOf(inner)}`).join(", ");
  };
  return Object.entries(vendor ?? {})
    .map(([key, value]) => [keyInWords(key).replace(/^./, (first) => first.toUpperCase()), textOf(value)]);
}
