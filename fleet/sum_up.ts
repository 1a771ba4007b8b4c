import type { Verdict } from "../core/report.ts";
import { dayOf } from "../core/times.ts";
import { compareText } from "../core/words/text.ts";
import { changesSince } from "./changes.ts";
import { describeDrive } from "./describe_drive.ts";
import type { Gathered } from "./end_gathering.ts";
import { judgeDrive } from "./judge_drive.ts";
import { noVerdicts } from "./model_tally.ts";
import type { FleetDrive, FleetListing, QuietHost } from "./types.ts";
import { type Standing, worstFirst } from "./urgency.ts";

/** Which drives a summary lists, and how. */
export interface Listing {
  /** Only the drives with one of these verdicts count at all. */
  verdict?: readonly Verdict[];
  changedSince?: number;
  /** Which drives have their attributes, logs and history: all, none, or those that need attention. */
  details: boolean | "attention";
  maxDetailed?: number;
  listsOthers: boolean;
}

function quietHostsOf(attention: readonly Standing[]): QuietHost[] {
  const hosts = new Map<string, QuietHost>();
  for (const { summary, hostQuietSince } of attention) {
    if (hostQuietSince === undefined) continue;
    const host = summary.place.host!,
      { drives = 0, lastSeen = "" } = hosts.get(host) ?? {},
      day = dayOf(hostQuietSince);
    hosts.set(host, { host, lastSeen: day > lastSeen ? day : lastSeen, drives: drives + 1 });
  }
  return [...hosts.values()].sort((a, b) => compareText(b.lastSeen, a.lastSeen) || compareText(a.host, b.host));
}

/** Counts a fleet's drives, and lists them. In a large fleet each is judged again as it is listed. */
export function sumUp(
  { fleet, context, standings }: Gathered,
  { verdict, changedSince, details, maxDetailed = Infinity, listsOthers }: Listing,
): FleetListing {
  const attention: Standing[] = [], others: Standing[] = [];
  const states = { failing: 0, warning: 0, trend: 0, unknown: 0, asleep: 0, ok: 0, gone: 0, ignored: 0 };
  for (const tally of fleet.tallies.values()) states.ok += tally.drives;
  const listed = ({ summary }: Standing, since: number | undefined, inFull: boolean): FleetDrive => {
    const drive = context.drives.read(summary), judgement = judgeDrive(drive, context, inFull);
    const described = describeDrive(drive, judgement, context, inFull);
    if (since !== undefined) described.changes = changesSince(since, drive, judgement, context);
    return described;
  };
  for (const standing of standings) {
    const { summary, state, hours, life, needsAttention } = standing;
    if (verdict && !verdict.includes(standing.verdict)) continue;
    states[state]++;
    if (state !== "ignored") fleet.tallies.get(summary.name.model)!.add(standing.verdict, hours, life);
    if (needsAttention && (changedSince === undefined || listed(standing, changedSince, false).changes!.length > 0)) {
      attention.push(standing);
    } else if (listsOthers) others.push(standing);
  }

  const listOf = (list: Standing[]): Iterable<FleetDrive> => ({
    *[Symbol.iterator](): Generator<FleetDrive> {
      const hasDetails = details === "attention" ? list === attention : details;
      let place = list === attention ? 0 : attention.length;
      for (const standing of list.sort(worstFirst)) {
        const inFull = hasDetails && place++ < maxDetailed;
        yield standing.listed
          ? { ...standing.listed }
          : listed(standing, list === attention ? changedSince : undefined, inFull);
      }
    },
  });
  const models = [...fleet.tallies.values()].filter(({ drives }) => drives > 0).map((tally) => tally.summary())
    .sort((a, b) => b.drives - a.drives || compareText(a.model, b.model));
  const verdicts = noVerdicts();
  for (const name of Object.keys(verdicts) as Verdict[]) {
    for (const model of models) verdicts[name] += model.verdicts[name];
  }
  const { counts: { skipped, foreign, damaged, excluded, outdated }, problems } = fleet.problemLog;
  return {
    captures: fleet.captures,
    drives: models.reduce((sum, { drives }) => sum + drives, states.ignored),
    skipped: skipped + foreign,
    damaged,
    verdicts,
    attention: listOf(attention),
    ...listsOthers && { others: listOf(others) },
    models,
    problems,
    states,
    excluded,
    outdated,
    latestRound: Number.isNaN(context.rounds.now) ? null : new Date(context.rounds.now).toISOString(),
    quietHosts: quietHostsOf(attention),
  };
}
