// A monitoring plugin, by the conventions of monitoring-plugins.org.
import type { Command } from "commander";
import { meaningOf, plain } from "../../core/words/text.ts";
import { type FleetDrive, type MetricName, type Problem, SmartlensError, summarizeFleet } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, readOptionsOf } from "../reading.ts";
import { complain, print } from "../terminal.ts";

/** The states from the worst down, with their exit codes. A drive that is surely bad outranks one that is unreadable. */
const STATES = [["CRITICAL", 2], ["WARNING", 1], ["UNKNOWN", 3], ["OK", 0]] as const;
const MAX_REASONS = 3;
/** Nagios cuts a plugin's output at a few kilobytes. */
const MAX_DRIVES_IN_PERFDATA = 24;

const PERFDATA: readonly [MetricName, label: string, rest: string][] = [
  ["temperatureCelsius", "temperature", ""],
  ["lifeRemainingPercent", "life_remaining", "%;;;0;100"],
  ["spareRemainingPercent", "spare_remaining", "%;;;0;100"],
  ["powerOnHours", "power_on_hours", ""],
  ["reallocatedSectors", "reallocated", ""],
  ["pendingSectors", "pending", ""],
  ["uncorrectableErrors", "uncorrectable", ""],
];

type State = (typeof STATES)[number][0];

function isAsleep({ findings }: FleetDrive): boolean {
  return findings.some(({ code }) => code === "asleep");
}

function stateOf(drive: FleetDrive): State {
  const severity = drive.findings[0]?.severity;
  if (severity === "failing") return "CRITICAL";
  if (severity === "warning") return "WARNING";
  return severity === "unknown" && !isAsleep(drive) ? "UNKNOWN" : "OK";
}

function reasonOf({ path, model, serial, findings }: FleetDrive): string {
  const name = [model, serial].filter(Boolean).join(" ");
  return `${path}${name && ` (${name})`}: ${meaningOf(findings[0])}`;
}

function perfdataOf(drives: readonly FleetDrive[]): string[] {
  const taken = new Set<string>();
  return drives.flatMap(({ path, serial, metrics }, index) => {
    const name = (serial ?? path?.split("/").at(-1) ?? "").replace(/[^\w.-]+/g, "_").slice(-40);
    const prefix = drives.length === 1 ? "" : `${taken.has(name) ? `${name}_${index}` : name}_`;
    taken.add(name);
    return PERFDATA.flatMap(([metric, label, rest]) =>
      metrics[metric] === null ? [] : `${prefix}${label}=${metrics[metric]}${rest}`
    );
  });
}

function report(state: State, text: string, perfdata: readonly string[] = []): void {
  // A bar would begin the perfdata, a semicolon ends a field in Nagios' own files, and its pages may show markup.
  const safe = plain(text).replaceAll("|", "/").replaceAll(";", ",").replace(/[<>]/g, "?");
  print(`SMARTLENS ${state} - ${safe}${perfdata.length > 0 ? ` | ${perfdata.join(" ")}` : ""}`);
  process.exitCode = STATES.find(([name]) => name === state)![1];
}

async function judge(inputs: string[], flags: InputFlags): Promise<void> {
  const problems: string[] = [];
  const onProblem = ({ kind, message }: Problem): void => {
    if (kind === "skipped") return;
    complain(message);
    problems.push(message);
  };
  const { attention, others } = await summarizeFleet(inputs, {
    ...await readOptionsOf(flags),
    onProblem,
    details: true,
  });
  const drives = [...attention, ...others!];
  if (drives.length === 0) return report("UNKNOWN", problems[0] ?? "Found no SMART dump in the input");

  const inState = (state: State): FleetDrive[] => drives.filter((drive) => stateOf(drive) === state);
  const [critical, warning, unknown, fine] = STATES.map(([state]) => inState(state));
  const asleep = fine.filter(isAsleep).length;
  const counts = Object.entries({
    failing: critical.length,
    warning: warning.length,
    unknown: unknown.length,
    unreadable: problems.length,
    asleep,
    ok: fine.length - asleep,
  });
  const reasons = [...[...critical, ...warning, ...unknown].slice(0, MAX_REASONS).map(reasonOf), ...problems];
  const totals = counts.filter(([, count]) => count > 0).map(([name, count]) => `${count} ${name}`).join(", ");
  const perfdata = counts.map(([name, count]) => `drives_${name}=${count}`);
  if (drives.length <= MAX_DRIVES_IN_PERFDATA) perfdata.push(...perfdataOf(drives));
  const state = critical.length
    ? "CRITICAL"
    : warning.length
    ? "WARNING"
    : unknown.length || problems.length
    ? "UNKNOWN"
    : "OK";
  report(state, [`${totals}.`, ...reasons.slice(0, MAX_REASONS)].join(" "), perfdata);
}

async function check(inputs: string[], flags: InputFlags): Promise<void> {
  try {
    await judge(inputs, flags);
  } catch (error) {
    if (!(error instanceof SmartlensError)) throw error;
    report("UNKNOWN", error.message);
  }
}

/** Adds `check`. */
export function registerCheck(program: Command): void {
  const command = program.command("check").description(
    "one line for Nagios or Icinga; exit 0 ok, 1 warning, 2 failing, 3 unknown",
  );
  withExamples(
    withInputs(withPolicy(command)),
    "smartlens check /dev/sda /dev/sdb",
    "smartlens check /dev/sda --policy /etc/smartlens/policy.json",
    "smartctl -xj /dev/nvme0 | smartlens check -",
  ).action(check);
}
