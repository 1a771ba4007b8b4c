// What nvme-cli prints for `smart-log` and `id-ctrl`, as text or as JSON.
import type { Facts, Figure } from "../core/facts.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { jsonValues } from "./json_values.ts";
import { unmarkedTextOf } from "./pasted.ts";

type Values = ReadonlyMap<string, string>;

const HEADING = /^(Smart Log for NVME device:|NVME Identify Controller:)/im;
const JSON_KEY = /"(?:avail_spare|spare_thresh|ssvid)"\s*:/;

/** Each figure's names. They differ between the text and the JSON, between versions, and in smartctl's text. */
const FIGURES: readonly [Figure, ...names: string[]][] = [
  ["CriticalWarning", "critical_warning"],
  ["LogSpare", "available_spare", "avail_spare"],
  ["SpareThreshold", "available_spare_threshold", "spare_thresh"],
  ["PercentUsed", "percentage_used", "percent_used"],
  ["UnitsRead", "data_units_read"],
  ["UnitsWritten", "data_units_written"],
  ["HostReads", "host_read_commands"],
  ["HostWrites", "host_write_commands"],
  ["BusyMinutes", "controller_busy_time"],
  ["LogPowerCycles", "power_cycles"],
  ["LogHours", "power_on_hours"],
  ["UnsafeShutdowns", "unsafe_shutdowns"],
  ["MediaErrors", "media_errors", "media_and_data_integrity_errors"],
  ["ErrorCount", "num_err_log_entries", "error_information_log_entries"],
  ["WarningMinutes", "warning_temperature_time", "warning_temp_time"],
  ["CriticalMinutes", "critical_composite_temperature_time", "critical_comp_time"],
  ["LightThrottles", "thermal_management_t1_trans_count", "thm_temp1_trans_count"],
  ["HeavyThrottles", "thermal_management_t2_trans_count", "thm_temp2_trans_count"],
  ["LightThrottleSeconds", "thermal_management_t1_total_time", "thm_temp1_total_time"],
  ["HeavyThrottleSeconds", "thermal_management_t2_total_time", "thm_temp2_total_time"],
];

/** Every log has these, and a drive cannot be called sound without them. */
const NEEDED: readonly Figure[] = ["CriticalWarning", "LogSpare", "PercentUsed", "MediaErrors", "ErrorCount"];

/** Reads `0x4`, `7%`, `1,000,000 (512.00 GB)` or `1,000,000 [512 GB]`, with any mark between its groups. */
function countIn(text: string = ""): number {
  const [plain] = text.split(/[([]/);
  const literal = /^(0x[0-9a-f]+|\d+(\.\d+)?e\+?\d+)\b/i.exec(plain);
  if (literal) return Number(literal[0]);
  return /^(\d+|\d{1,3}(\D{1,3}\d{2,3})*\D{1,3}\d{3})\b\D*$/.test(plain) ? Number(plain.replace(/\D/g, "")) : NaN;
}

/** Reads `41 C`, `50°C (323 Kelvin)` or `122 °F (323 K)`. A bare number is in kelvin, and 0 kelvin is no reading. */
function celsiusIn(text: string = ""): number {
  const kelvin = /^(\d+)$|\((\d+) ?K/.exec(text.trim());
  if (kelvin) return (Number(kelvin[1] ?? kelvin[2]) || NaN) - 273;
  return Number(/^(-?\d+)\W*C(elsius)?\b/.exec(text)?.[1]);
}

function healthFacts(values: Values): Facts {
  const figures: Facts["figures"] = { LogTemperature: celsiusIn(values.get("temperature")) };
  for (const [figure, ...names] of FIGURES) {
    figures[figure] = countIn(names.map((name) => values.get(name)).find(Boolean));
  }
  const sensors = Array.from({ length: 8 }, (_, index) => celsiusIn(values.get(`temperature_sensor_${index + 1}`)));
  const isCut = NEEDED.some((figure) => Number.isNaN(figures[figure]));
  return { protocol: "nvme", figures, sensors, isCut };
}

function identityFacts(values: Values): Facts {
  const figures = {
    Capacity: countIn(values.get("tnvmcap")) || NaN,
    WarningCelsius: celsiusIn(values.get("wctemp")),
    CriticalCelsius: celsiusIn(values.get("cctemp")),
  };
  return { protocol: "nvme", model: values.get("mn"), serial: values.get("sn"), firmware: values.get("fr"), figures };
}

function valuesIn(run: string): Values {
  const values = new Map<string, string>();
  for (const [, label, value] of run.matchAll(/^([^:\n]{1,60}):(.*)$/gm)) {
    const name = label.trim().toLowerCase().replace(/\s+/g, "_");
    if (!values.has(name)) values.set(name, value.trim());
  }
  return values;
}

/** The facts of a health log that is printed as `label: value` lines. */
export function nvmeHealthIn(text: string): Facts {
  return healthFacts(valuesIn(text));
}

/** The text of each run. A log that was saved without its heading begins at its first line. */
function runsIn(text: string): string[] {
  const runs: string[] = [];
  let followsHeading = false;
  for (const part of text.split(/^(?=Smart Log for NVME|NVME Identify Controller|critical_warning\s*:)/im)) {
    const isLog = /^critical_warning/i.test(part);
    if (isLog && followsHeading) runs[runs.length - 1] += part;
    else if (isLog || HEADING.test(part)) runs.push(part);
    followsHeading = /^Smart Log for NVME device:/i.test(part);
  }
  return runs;
}

function fromText(run: string): Facts {
  const values = valuesIn(run);
  if (/^NVME Identify/i.test(run)) return identityFacts(values);
  const device = /^Smart Log for NVME device:(\w+)/i.exec(run)?.[1];
  return { ...healthFacts(values), device: device && `/dev/${device}` };
}

function scalarText(value: unknown): string {
  return typeof value === "object" ? "" : String(value);
}

function* fromJson(value: unknown): Generator<Facts> {
  if (typeof value !== "object" || value === null) return;
  // With -H, the critical warning is an object with its bits beside its value.
  const values = new Map(Object.entries(value).map(([name, inner]) => [name, scalarText(inner?.value ?? inner)]));
  if (values.has("avail_spare")) yield healthFacts(values);
  else if (values.has("ssvid")) yield identityFacts(values);
  else for (const inner of Object.values(value)) yield* fromJson(inner);
}

/** Whether two sets of facts are a drive's identity and its health log, in either order. */
export function complement(first: Facts, second: Facts): boolean {
  return "model" in first !== "model" in second;
}

/** The facts of both. */
export function joinFacts(first: Facts, second: Facts): Facts {
  return { ...first, ...second, figures: { ...first.figures, ...second.figures } };
}

function* readRuns({ bytes }: Dump): Generator<Found> {
  const text = unmarkedTextOf(bytes);
  const runs: (Facts | Unreadable)[] = JSON_KEY.test(text)
    ? [...jsonValues(text)].flatMap((value): (Facts | Unreadable)[] =>
      value instanceof Unreadable ? [value] : [...fromJson(value)]
    )
    : runsIn(text).map(fromText);
  const factsAt = (index: number): Facts | undefined => runs[index] instanceof Unreadable ? undefined : runs[index];
  const isSameKind = (first?: Facts, second?: Facts): boolean => !!first && !!second && !complement(first, second);
  let unjoined: Facts | undefined;
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index], next = factsAt(index + 1);
    if (run instanceof Unreadable) {
      yield run;
      continue;
    }
    // Where one drive's identity follows another's, and then their logs, the two in the middle are of different drives.
    const joins: boolean = !!next && complement(run, next) &&
      !(isSameKind(unjoined, run) && isSameKind(next, factsAt(index + 2)));
    yield { facts: joins ? joinFacts(run, factsAt(++index)!) : run };
    unjoined = joins ? undefined : run;
  }
}

/** nvme-cli's output. The health log does not name its drive, so `id-ctrl` beside it is joined to it. */
export const nvmeCli: DumpFormat = {
  name: "nvme-cli",
  rank: 4,
  recognises: ({ text }) => HEADING.test(text) || JSON_KEY.test(text) || /^critical_warning\s+:/m.test(text),
  begins: HEADING,
  signatures: ["Smart Log for NVME", "NVME Identify Controller", '"avail_spare"', '"spare_thresh"'],
  joinsFiles: true,
  read: readRuns,
};
