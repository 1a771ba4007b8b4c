import { isLeftOut, noActions } from "../core/health/actions.ts";
import { clearingOfHost, clearingText, type CommandFiles } from "../core/health/clearing.ts";
import type { Action, Verdict } from "../core/report.ts";
import { dayOf } from "../core/text/times.ts";
import { counted } from "../core/text/numbers.ts";
import { compareText } from "../core/text/text.ts";
import { changesSince } from "./changes.ts";
import { describeDrive } from "./describe_drive.ts";
import type { Gathered } from "./end_gathering.ts";
import { judgeDrive } from "./judge_drive.ts";
import { noVerdicts } from "./model_tally.ts";
import type { FleetDrive, FleetListing, QuietHost, Silence } from "./types.ts";
import { type Entry, worstFirst } from "./urgency.ts";

/** Which drives count at all: those with one of some verdicts, and one of some actions. */
export interface DriveChoice {
  verdict?: readonly Verdict[];
  action?: readonly Action[];
}

/** Which drives a summary lists, and how. */
export interface Listing extends DriveChoice {
  changedSince?: number;
  /** Which drives have their attributes, logs and history: all, none, or those that need attention. */
  details: boolean | "attention";
  maxDetailed?: number;
  listsOthers: boolean;
}

/** Whether a drive is chosen. One that was `ok` when it was last heard from is `unknown` now. */
export function isChosen({ verdict, state, action }: Entry, choice: DriveChoice): boolean {
  return (choice.verdict?.includes(state === "unknown" ? state : verdict) ?? true) &&
    (choice.action?.includes(action) ?? true);
}

function quietHostsOf(attention: readonly Entry[], files: CommandFiles | undefined): QuietHost[] {
  const hosts = new Map<string, [drives: number, lastSeen: number]>();
  for (const { summary: { place: { host } }, lapse, lastSeen } of attention) {
    if (lapse !== "host-quiet") continue;
    const [drives, latest] = hosts.get(host!) ?? [0, 0];
    hosts.set(host!, [drives + 1, Math.max(latest, lastSeen)]);
  }
  return [...hosts].map(([host, [drives, time]]) => {
    const lastSeen = dayOf(time), advice = files ? clearingText(clearingOfHost(host, files)) : "";
    const summary = `Host ${host}, with ${counted(drives, "drive")}, has sent nothing since ${lastSeen}.`;
    return { host, lastSeen, drives, summary, advice };
  }).sort((a, b) => compareText(b.lastSeen, a.lastSeen) || compareText(a.host, b.host));
}

/** What to say if all the dated drives have stopped being captured. A lone drive speaks for itself. */
function stoppageOf(entries: readonly Entry[], newest: number): Silence | null {
  const dated = entries.filter(({ lastSeen, state }) => lastSeen > 0 && !isLeftOut(state));
  if (dated.length < 2 || !dated.every(({ lapse }) => lapse) || !dated.some(({ lapse }) => lapse === "too-old")) {
    return null;
  }
  return {
    summary: `Nothing has been captured of ${counted(dated.length, "drive")} since ${dayOf(newest)}.`,
    advice: "See that the collecting still runs. To judge an archive, use --max-age never.",
  };
}

/** Counts a fleet's drives, and lists them. In a large fleet each is judged again as it is listed. */
export function sumUp(
  { fleet, context, entries }: Gathered,
  listing: Listing,
): FleetListing {
  const { changedSince, details, maxDetailed = Infinity, listsOthers } = listing, actions = noActions();
  const newest = entries.reduce((time, { lastSeen }) => lastSeen > time ? lastSeen : time, fleet.newestCounted);
  const stopped = stoppageOf(entries, newest);
  const attention: Entry[] = [], others: Entry[] = [];
  const states = { failing: 0, warning: 0, trend: 0, unknown: 0, asleep: 0, ok: 0, gone: 0, ignored: 0 };
  for (const tally of fleet.tallies.values()) actions.ok = states.ok += tally.drives;
  const listed = ({ summary }: Entry, since: number | undefined, inFull: boolean): FleetDrive => {
    const drive = context.drives.read(summary), judgement = judgeDrive(drive, context, inFull);
    const described = describeDrive(drive, judgement, context, inFull);
    if (since !== undefined) described.changes = changesSince(since, drive, judgement, context);
    return described;
  };
  for (const entry of entries) {
    const { summary, state, hours, life, needsAttention } = entry;
    if (!isChosen(entry, listing)) continue;
    states[state]++;
    actions[entry.action]++;
    if (state !== "ignored") fleet.tallies.get(summary.name.model)!.add(entry.verdict, entry.action, hours, life);
    if (needsAttention && (changedSince === undefined || listed(entry, changedSince, false).changes!.length > 0)) {
      attention.push(entry);
    } else if (listsOthers) others.push(entry);
  }

  const listOf = (list: Entry[]): Iterable<FleetDrive> => ({
    *[Symbol.iterator](): Generator<FleetDrive> {
      const hasDetails = details === "attention" ? list === attention : details;
      let place = list === attention ? 0 : attention.length;
      for (const entry of list.sort(worstFirst)) {
        const inFull = hasDetails && place++ < maxDetailed;
        const drive = entry.listed
          ? { ...entry.listed }
          : listed(entry, list === attention ? changedSince : undefined, inFull);
        const isToldAsOne = list === attention && entry.isOnlySilent && entry.lapse !== "absent";
        if (isToldAsOne && entry.lapse === "host-quiet") drive.silence = "host";
        else if (isToldAsOne && stopped) drive.silence = "fleet";
        yield drive;
      }
    },
  });
  const models = [...fleet.tallies.values()].filter(({ drives }) => drives > 0).map((tally) => tally.summary())
    .sort((a, b) => b.drives - a.drives || compareText(a.model, b.model));
  const verdicts = noVerdicts();
  for (const name of Object.keys(verdicts) as Verdict[]) {
    for (const model of models) verdicts[name] += model.verdicts[name];
  }
  const { counts: { skipped, foreign, damaged, excluded, outdated }, problems, unreadable } = fleet.problemLog;
  return {
    captures: fleet.captures,
    drives: models.reduce((sum, { drives }) => sum + drives, states.ignored),
    skipped,
    // An input that was named, and is no dump, may be the very drive that the reader cares about.
    damaged: damaged + foreign,
    verdicts,
    attention: listOf(attention),
    ...listsOthers && { others: listOf(others) },
    models,
    problems,
    states,
    excluded,
    outdated,
    latestRound: Number.isNaN(context.rounds.now) ? null : new Date(context.rounds.now).toISOString(),
    quietHosts: quietHostsOf(attention, context.files),
    actions,
    unreadable,
    newestCapture: newest > 0 ? new Date(newest).toISOString() : null,
    stopped,
  };
}
