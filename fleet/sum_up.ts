import { Cell } from "../core/fields.generated.ts";
import type { Verdict } from "../core/report.ts";
import { dayOf } from "../core/times.ts";
import { changesSince } from "./changes.ts";
import { describeDrive } from "./describe_drive.ts";
import type { DriveRecord, DriveRecords } from "./drive_record.ts";
import type { Fleet } from "./fleet.ts";
import { judgeDrive, type Judgement, type JudgingContext } from "./judge_drive.ts";
import { noVerdicts } from "./model_tally.ts";
import { LIMITS } from "./storage/storage.ts";
import type { FleetDrive, FleetListing, QuietHost } from "./types.ts";
import { compareText, needsAttention, type Rank, rankOf, worstFirst } from "./urgency.ts";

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

/** A judged drive as a summary lists it. */
export function listedDrive(
  record: DriveRecord,
  judgement: Judgement,
  { decoder }: JudgingContext,
  details: boolean,
): FleetDrive {
  return describeDrive(record, judgement, decoder.registry.plugins[record.latest.cells[Cell.Plugin]].id, details);
}

function countQuiet(
  hosts: Map<string, QuietHost>,
  { latest }: DriveRecord,
  { presence: { absence } }: Judgement,
): void {
  if (absence?.cause !== "host-quiet") return;
  const host = latest.place.host!, { drives = 0, lastSeen = "" } = hosts.get(host) ?? {}, day = dayOf(absence.lastSeen);
  hosts.set(host, { host, lastSeen: day > lastSeen ? day : lastSeen, drives: drives + 1 });
}

/** Judges each drive. In a large fleet only its place in the order is kept, and it is judged again to be listed. */
export function sumUp(
  fleet: Fleet,
  records: DriveRecords,
  context: JudgingContext,
  { verdict, changedSince, details, maxDetailed = Infinity, listsOthers }: Listing,
): FleetListing {
  const attention: Rank[] = [], others: Rank[] = [];
  const remembers = records.length <= LIMITS.drivesToRemember && !details && !context.policy;
  const states = { failing: 0, warning: 0, trend: 0, unknown: 0, asleep: 0, ok: 0, gone: 0, ignored: 0 };
  const quietHosts = new Map<string, QuietHost>();
  for (const tally of fleet.tallies.values()) states.ok += tally.drives;
  const changesOf = (record: DriveRecord, judgement: Judgement): string[] | undefined =>
    changedSince === undefined ? undefined : changesSince(changedSince, record, judgement, context);
  for (let index = 0; index < records.length; index++) {
    const record = records.at(index), judgement = judgeDrive(record, context, false), { name, cells } = record.latest;
    if (verdict && !verdict.includes(judgement.verdict)) continue;
    states[judgement.state]++;
    if (judgement.state !== "ignored") {
      fleet.tallies.get(name.model)!.add(judgement.verdict, cells[Cell.PowerOnHours], cells[Cell.LifeRemaining]);
    }
    if (needsAttention(judgement) && changesOf(record, judgement)?.length !== 0) {
      countQuiet(quietHosts, record, judgement);
      attention.push(rankOf(index, record, judgement, remembers && attention.length < LIMITS.rememberedJudgements));
    } else if (listsOthers) others.push(rankOf(index, record, judgement, false));
  }

  const listOf = (list: Rank[]): Iterable<FleetDrive> => ({
    *[Symbol.iterator](): Generator<FleetDrive> {
      const hasDetails = details === "attention" ? list === attention : details;
      let place = list === attention ? 0 : attention.length;
      for (const rank of list.sort(worstFirst)) {
        const record = records.at(rank.index), inFull = hasDetails && place++ < maxDetailed;
        const judgement = rank.judgement ?? judgeDrive(record, context, inFull);
        const drive = listedDrive(record, judgement, context, inFull);
        if (list === attention && changedSince !== undefined) drive.changes = changesOf(record, judgement);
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
    quietHosts: [...quietHosts.values()].sort((a, b) =>
      compareText(b.lastSeen, a.lastSeen) || compareText(a.host, b.host)
    ),
  };
}
