// What `check` says of a fleet.
import {
  driveText,
  isOnlyOnQuietHost,
  MEND_INPUT,
  quietHostText,
  RETIRE_DRIVE,
  standingErrors,
} from "../../core/words/fleet_items.ts";
import { counted, grouped } from "../../core/words/numbers.ts";
import { isLeftOut, type State, stateText } from "../../core/words/states.ts";
import { meaningOf } from "../../core/words/text.ts";
import type { FleetDrive, FleetListing, MetricName } from "../../mod.ts";

/** The parts of `check`'s line. */
export interface CheckResult {
  status: "OK" | "WARNING" | "CRITICAL" | "UNKNOWN";
  text: string;
  perfdata: string[];
}

const MAX_REASONS = 3;
/** Nagios cuts a plugin's output at a few kilobytes. */
const MAX_DRIVES_IN_PERFDATA = 24;

const NOT_A_DRIVE: readonly string[] = ["raid-volume", "smart-unsupported", "no-pass-through"];

const PERFDATA: readonly [MetricName, label: string, rest: string][] = [
  ["temperatureCelsius", "temperature", ""],
  ["lifeRemainingPercent", "life_remaining", "%;;;0;100"],
  ["spareRemainingPercent", "spare_remaining", "%;;;0;100"],
  ["powerOnHours", "power_on_hours", ""],
  ["reallocatedSectors", "reallocated", ""],
  ["pendingSectors", "pending", ""],
  ["uncorrectableErrors", "uncorrectable", ""],
];

/** Says how a drive that can never be judged, or will not be back, is taken off the list. */
function hintOf({ findings: [{ code }] }: FleetDrive): string {
  if (code === "not-seen") return ` ${RETIRE_DRIVE}`;
  return NOT_A_DRIVE.includes(code) ? ' To leave it out, give it "ignore": true in a policy.' : "";
}

/** The reasons of the worst drives. A failing drive that has gone quiet comes late in the list, and still sets the status. */
function reasonsOf({ attention, states, quietHosts }: FleetListing): string[] {
  const failing: string[] = [], rest: string[] = [], quiet = new Set(quietHosts.map(({ host }) => host));
  for (const drive of attention) {
    const list = drive.verdict === "failing" ? failing : rest;
    if (list.length < MAX_REASONS && drive.state !== "asleep" && !isOnlyOnQuietHost(drive, quiet)) {
      list.push(`${driveText(drive)}: ${meaningOf(drive.findings[0])}${hintOf(drive)}`);
    }
    if (failing.length >= Math.min(states.failing, MAX_REASONS) && failing.length + rest.length >= MAX_REASONS) break;
  }
  return [...failing, ...rest, ...quietHosts.slice(0, MAX_REASONS).map(quietHostText)];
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

/** The result for a fleet with drives, of whose inputs `errors` could not be read. */
export function checkResultOf(fleet: FleetListing, errors: number): CheckResult {
  const { states, drives, attention, others, excluded, outdated } = fleet, unreadable = errors - outdated;
  const { failing, unknown, asleep, ok } = states;
  const warning = states.warning + states.trend;
  const totals = (Object.keys(states) as State[]).filter((state) => states[state] > 0)
    .map((state) => stateText(state, states[state]));
  const afterUnknown = [failing, states.warning, states.trend, unknown, asleep].filter(Boolean).length;
  if (unreadable > 0) totals.splice(afterUnknown, 0, `${grouped(unreadable)} unreadable`);
  if (excluded > 0) totals.push(`${counted(excluded, "path")} excluded`);
  if (outdated > 0) totals.push(`${counted(outdated, "old input")} damaged`);
  const hasNone = drives === states.gone + states.ignored;
  const reasons = [
    ...reasonsOf(fleet),
    ...standingErrors(fleet).map(({ message, kind }, index) =>
      index === 0 && kind === "damaged" ? `${message}. ${MEND_INPUT}` : message
    ),
    ...hasNone ? ["No drive is left to judge."] : [],
  ].slice(
    0,
    MAX_REASONS,
  );
  const perfdata = Object.entries({ failing, warning, unknown, unreadable, asleep, ok })
    .map(([name, count]) => `drives_${name}=${count}`);
  if (drives <= MAX_DRIVES_IN_PERFDATA) {
    perfdata.push(...perfdataOf([...attention, ...others!].filter((drive) => !isLeftOut(drive.state))));
  }
  // A drive that is surely bad outranks one that is unreadable.
  const status = failing ? "CRITICAL" : warning ? "WARNING" : unknown || unreadable || hasNone ? "UNKNOWN" : "OK";
  return { status, text: [`${totals.join(", ")}.`, ...reasons].join(" "), perfdata };
}
