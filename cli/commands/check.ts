// A monitoring plugin, by the conventions of monitoring-plugins.org.
import { type Command, InvalidArgumentError } from "commander";
import { counted, grouped } from "../../core/words/numbers.ts";
import { type State, stateOf, stateText } from "../../core/words/states.ts";
import { meaningOf, placeText } from "../../core/words/text.ts";
import { type FleetDrive, type FleetListing, listFleet, type MetricName, type Problem } from "../../mod.ts";
import { giveUp, printCheckLine } from "../check_line.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, nothingFound, readOptionsOf } from "../reading.ts";
import { complain } from "../terminal.ts";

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

function reasonOf(drive: FleetDrive): string {
  const { path, model, serial, findings, host, device } = drive;
  const place = host && !device ? `${host} ${path}` : device === path ? path : placeText(drive) || path;
  const name = [model, serial].filter(Boolean).join(" ");
  return `${place}${name && ` (${name})`}: ${meaningOf(findings[0])}`;
}

/** The reasons of the worst drives. A failing drive that has gone quiet comes late in the list, and still sets the status. */
function reasonsOf({ attention, states }: FleetListing): string[] {
  const failing: string[] = [], rest: string[] = [];
  for (const drive of attention) {
    const list = drive.verdict === "failing" ? failing : rest;
    if (list.length < MAX_REASONS && stateOf(drive) !== "asleep") list.push(reasonOf(drive));
    if (failing.length >= Math.min(states.failing, MAX_REASONS) && failing.length + rest.length >= MAX_REASONS) break;
  }
  return [...failing, ...rest];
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

async function judge(inputs: string[], flags: InputFlags): Promise<void> {
  const problems: string[] = [];
  const onProblem = ({ kind, message }: Problem): void => {
    if (kind === "skipped") return;
    complain(message);
    problems.push(message);
  };
  const fleet = await listFleet(inputs, { ...await readOptionsOf(flags), onProblem, others: true });
  const { states, drives, attention, others } = fleet;
  if (drives === states.gone) return printCheckLine("UNKNOWN", problems[0] ?? nothingFound(flags));

  const { failing, unknown, asleep, ok } = states;
  const warning = states.warning + states.trend;
  const totals = (Object.keys(states) as State[]).filter((state) => states[state] > 0)
    .map((state) => stateText(state, states[state]));
  if (problems.length > 0) totals.splice(ok ? -1 : totals.length, 0, `${grouped(problems.length)} unreadable`);
  const reasons = [...reasonsOf(fleet), ...problems].slice(0, MAX_REASONS);
  const perfdata = Object.entries({ failing, warning, unknown, unreadable: problems.length, asleep, ok })
    .map(([name, count]) => `drives_${name}=${count}`);
  if (drives <= MAX_DRIVES_IN_PERFDATA) {
    perfdata.push(...perfdataOf([...attention, ...others!].filter((drive) => stateOf(drive) !== "gone")));
  }
  // A drive that is surely bad outranks one that is unreadable.
  const status = failing ? "CRITICAL" : warning ? "WARNING" : unknown || problems.length ? "UNKNOWN" : "OK";
  printCheckLine(status, [`${totals.join(", ")}.`, ...reasons].join(" "), perfdata);
}

function check(inputs: string[], flags: InputFlags & { timeout?: number }): Promise<void> {
  const { timeout } = flags;
  const timer = timeout && setTimeout(() => giveUp(`Timed out after ${counted(timeout, "second")}`), timeout * 1000);
  return judge(inputs, flags).finally(() => clearTimeout(timer));
}

function parseSeconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0.");
}

/** Adds `check`. */
export function registerCheck(program: Command): void {
  const command = program.command("check").description(
    "one line for Nagios or Icinga; exit 0 ok, 1 warning, 2 failing, 3 unknown",
  ).option("-t, --timeout <seconds>", "give up as UNKNOWN after this long", parseSeconds)
    .option("--max-age <time>", "a capture that is older, such as 2d, or has no date, is UNKNOWN");
  withExamples(
    withInputs(withPolicy(command)),
    "sudo smartlens check --local",
    "smartlens check /dev/sda --policy /etc/smartlens/policy.json",
    "smartlens check /dev/sda --via smartctl --device-type cciss,0",
  ).action(check);
}
