// A monitoring plugin, by the conventions of monitoring-plugins.org.
import type { Command } from "commander";
import { grouped } from "../../core/words/numbers.ts";
import { countStates, type State, stateOf, stateText } from "../../core/words/states.ts";
import { meaningOf, plain } from "../../core/words/text.ts";
import { type FleetDrive, type MetricName, type Problem, SmartlensError, summarizeFleet } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, readOptionsOf } from "../reading.ts";
import { complain, print } from "../terminal.ts";

const EXIT_CODES = { OK: 0, WARNING: 1, CRITICAL: 2, UNKNOWN: 3 } as const;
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

function report(status: keyof typeof EXIT_CODES, text: string, perfdata: readonly string[] = []): void {
  // A bar would begin the perfdata, a semicolon ends a field in Nagios' own files, and its pages may show markup.
  const safe = plain(text).replaceAll("|", "/").replaceAll(";", ",").replace(/[<>]/g, "?");
  print(`SMARTLENS ${status} - ${safe}${perfdata.length > 0 ? ` | ${perfdata.join(" ")}` : ""}`);
  process.exitCode = EXIT_CODES[status];
}

async function judge(inputs: string[], flags: InputFlags): Promise<void> {
  const problems: string[] = [];
  const onProblem = ({ kind, message }: Problem): void => {
    if (kind === "skipped") return;
    complain(message);
    problems.push(message);
  };
  const summary = await summarizeFleet(inputs, { ...await readOptionsOf(flags), onProblem, details: true });
  const drives = [...summary.attention, ...summary.others!];
  if (drives.length === 0) return report("UNKNOWN", problems[0] ?? "Found no SMART dump in the input");

  const states = countStates(summary);
  const { failing, unknown, asleep, ok } = states;
  const warning = states.warning + states.trend;
  const totals = (Object.keys(states) as State[]).filter((state) => states[state] > 0)
    .map((state) => stateText(state, states[state]));
  if (problems.length > 0) totals.splice(ok ? -1 : totals.length, 0, `${grouped(problems.length)} unreadable`);
  const unwell = summary.attention.filter((drive) => stateOf(drive) !== "asleep");
  const reasons = [...unwell.slice(0, MAX_REASONS).map(reasonOf), ...problems].slice(0, MAX_REASONS);
  const perfdata = Object.entries({ failing, warning, unknown, unreadable: problems.length, asleep, ok })
    .map(([name, count]) => `drives_${name}=${count}`);
  if (drives.length <= MAX_DRIVES_IN_PERFDATA) perfdata.push(...perfdataOf(drives));
  // A drive that is surely bad outranks one that is unreadable.
  const status = failing ? "CRITICAL" : warning ? "WARNING" : unknown || problems.length ? "UNKNOWN" : "OK";
  report(status, [`${totals.join(", ")}.`, ...reasons].join(" "), perfdata);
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
