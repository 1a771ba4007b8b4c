// What `check` says of a fleet.
import { ACTION_NAMES, actionCount, actionTitle, isLeftOut, reasonsOf } from "../../core/health/actions.ts";
import { clearingText } from "../../core/health/clearing.ts";
import { driveText, MEND_INPUT, silenceText, standingErrors } from "../../output/fleet/items.ts";
import { counted, grouped } from "../../core/text/numbers.ts";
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

const PERFDATA: readonly [MetricName, label: string, rest: string][] = [
  ["temperatureCelsius", "temperature", ""],
  ["lifeRemainingPercent", "life_remaining", "%;;;0;100"],
  ["spareRemainingPercent", "spare_remaining", "%;;;0;100"],
  ["powerOnHours", "power_on_hours", ""],
  ["reallocatedSectors", "reallocated", ""],
  ["pendingSectors", "pending", ""],
  ["uncorrectableErrors", "uncorrectable", ""],
];

/** A drive's chief reason, and how to end its alarm. For one that is not judged or not seen, that is the advice. */
function itemOf(drive: FleetDrive): string {
  const { action, clearing } = drive, [{ summary, advice }] = reasonsOf(drive);
  const next = (action === "unknown" || action === "missing") && advice || clearing && clearingText(clearing);
  return `${actionTitle(action)} ${driveText(drive)}: ${summary}${next ? ` ${next}` : ""}`;
}

/** The worst drives. A failing drive that has gone quiet comes late in the list, and still sets the status. */
function itemsOf({ attention, states, quietHosts, stopped }: FleetListing): string[] {
  const failing: string[] = [], rest: string[] = [];
  for (const drive of attention) {
    const list = drive.verdict === "failing" ? failing : rest;
    if (list.length < MAX_REASONS && drive.action !== "asleep" && !drive.silence) list.push(itemOf(drive));
    if (failing.length >= Math.min(states.failing, MAX_REASONS) && failing.length + rest.length >= MAX_REASONS) break;
  }
  const hosts = quietHosts.slice(0, MAX_REASONS).map(silenceText);
  return [...stopped ? [silenceText(stopped)] : [], ...failing, ...rest, ...hosts];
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

/** The result for a fleet with drives. */
export function checkResultOf(fleet: FleetListing): CheckResult {
  const { states, actions, drives, attention, others, excluded, outdated, unreadable } = fleet;
  const { failing, unknown, asleep, ok } = states, warning = states.warning + states.trend;
  const totals = ACTION_NAMES.flatMap((action) => [
    ...action === "ok" && unreadable > 0 ? [`${grouped(unreadable)} unreadable`] : [],
    ...actions[action] > 0 ? [actionCount(action, actions[action])] : [],
  ]);
  if (excluded > 0) totals.push(`${counted(excluded, "path")} excluded`);
  if (outdated > 0) totals.push(`${counted(outdated, "old input")} damaged`);
  const hasNone = drives === states.gone + states.ignored;
  const reasons = [
    ...itemsOf(fleet),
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
