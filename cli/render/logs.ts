import { grouped, hex } from "../../core/text/numbers.ts";
import type {
  ErrorEntry,
  LogPages,
  Logs,
  NcqError,
  NvmeError,
  SctStatus,
  SelectiveLog,
  SelfTestEntry,
} from "../../mod.ts";
import { columns } from "./columns.ts";

function known(value: number | null, unit: string = ""): string {
  return value === null ? "-" : `${value}${unit}`;
}

/** Self-tests, a line each. */
export function selfTestTable(tests: readonly SelfTestEntry[]): string[] {
  if (tests.length === 0) return ["No self-test is logged."];
  return columns(
    ["Test", "Result", "Left", "At hour", "First bad sector"],
    tests.map((test) => [
      test.kind + (test.captive ? ", captive" : ""),
      test.status,
      known(test.remainingPercent, "%"),
      known(test.powerOnHours),
      known(test.failingLba),
    ]),
  );
}

/** An NVMe drive's errors, a line each. */
export function nvmeErrorTable(errors: readonly NvmeError[]): string[] {
  return columns(
    ["Error", "Status", "Block"],
    errors.map(({ number, status, lba }) => [known(number), hex(status, 3), known(lba)]),
  );
}

/** An ATA drive's errors, a line each. */
export function errorTable(errors: readonly ErrorEntry[]): string[] {
  const rows = errors.map((error) => [
    known(error.number),
    known(error.powerOnHours),
    error.causes.join(", ") || `error ${hex(error.error)}`,
    known(error.lba),
    error.commands.map(({ command }) => hex(command)).join(" "),
  ]);
  return columns(["Error", "At hour", "Cause", "Sector", "Commands, latest first"], rows);
}

function errorLines(count: number, errors: readonly ErrorEntry[]): string[] {
  if (count === 0) return ["No error is logged."];
  return [`Errors in the drive's life: ${grouped(count)}`, ...errors.length > 0 ? ["", ...errorTable(errors)] : []];
}

function selectiveLines({ spans, currentSpan, scanRest }: SelectiveLog): string[] {
  if (spans.length === 0) return ["No span is set."];
  const rows = spans.map(({ first, last }, i) => [`${i + 1}`, `${first}`, `${last}`]);
  return [
    ...columns(["Span", "First sector", "Last sector"], rows),
    ...currentSpan ? [`Span ${currentSpan} is under test.`] : [],
    ...scanRest ? ["The rest of the drive is scanned afterwards."] : [],
  ];
}

function ncqLines(error: NcqError | null): string[] {
  if (!error) return ["No error is logged."];
  const cause = error.causes.join(", ") || `error ${hex(error.error)}`;
  return columns(["Tag", "Cause", "Sector"], [[known(error.tag), cause, known(error.lba)]]);
}

function sctLines(sct: SctStatus): string[] {
  const range = (min: number | null, max: number | null): string => `${known(min, " °C")} to ${known(max, " °C")}`;
  return columns(["State", sct.state], [
    ["Temperature", known(sct.temperatureCelsius, " °C")],
    ["Since power-on", range(sct.powerCycleMinCelsius, sct.powerCycleMaxCelsius)],
    ["Over its life", range(sct.lifetimeMinCelsius, sct.lifetimeMaxCelsius)],
    ["Intervals too hot", known(sct.overLimitCount)],
    ["Intervals too cold", known(sct.underLimitCount)],
  ]);
}

/** One decoded log as lines of text; `undefined` if `logs` holds none. */
export function logLines(logs: Logs): string[] | undefined {
  const { directory, statistics, phyEvents } = logs;
  if (logs.selfTests) return selfTestTable(logs.selfTests);
  if (logs.errorCount !== undefined) return errorLines(logs.errorCount, logs.errors ?? []);
  if (logs.selective) return selectiveLines(logs.selective);
  if (logs.ncqError !== undefined) return ncqLines(logs.ncqError);
  if (logs.sctStatus) return sctLines(logs.sctStatus);
  if (directory) {
    const rows = directory.map((log) => [hex(log.address), grouped(log.pages), log.writable ? "R/W" : "R", log.name]);
    return columns(["Log", "Pages", "Access", "Holds"], rows);
  }
  if (statistics) {
    const rows = statistics.map(({ page, offset, name, value }) => [hex(page), hex(offset, 3), name, grouped(value)]);
    return columns(["Page", "Offset", "Statistic", "Value"], rows);
  }
  return phyEvents && columns(
    ["Id", "Event", "Count"],
    phyEvents.map(({ id, name, value, saturated }) => [hex(id, 4), name, grouped(value) + (saturated ? "+" : "")]),
  );
}

/** Pages as a hex dump. A run of equal lines is shown as `*`. */
export function hexDumpLines({ page, bytes }: LogPages): string[] {
  const lines: string[] = [];
  let previous = "";
  for (let at = 0; at < bytes.length; at += 16) {
    const row = Array.from(bytes.subarray(at, at + 16));
    const digits = row.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
    const text = row.map((byte) => byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".").join("");
    const isLast = at + 16 >= bytes.length;
    if (digits !== previous || isLast) {
      lines.push(`${(page * 512 + at).toString(16).padStart(7, "0")}  ${digits}  ${text}`);
    } else if (lines.at(-1) !== "*") lines.push("*");
    previous = digits;
  }
  return lines;
}
