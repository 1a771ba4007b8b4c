// Settles what only the whole of a fleet can show: its drives, its rounds, and where each drive stands.
import { Cell } from "../core/fields.generated.ts";
import { DAY } from "../core/text/times.ts";
import { describeDrive } from "./describe_drive.ts";
import { type Drive, Drives, type DriveSummary } from "./drives.ts";
import type { Fleet } from "./fleet.ts";
import { judgeDrive, type JudgingContext } from "./judge_drive.ts";
import { settleDamage } from "./old_damage.ts";
import { Rounds } from "./rounds.ts";
import { LIMITS } from "./storage/limits.ts";
import type { Spill } from "./storage/spill.ts";
import { type Entry, needsAttention, silenceOf, urgencyOf } from "./urgency.ts";

/** A fleet that has been read. */
export interface Gathered {
  fleet: Fleet;
  context: JudgingContext;
  /** Its drives, in the order in which they were first met. */
  entries: Entry[];
}

/** Ends a fleet's gathering. If it `remembers`, the drives that need attention need not be judged again to be listed. */
export function endGathering(
  fleet: Fleet,
  newSpill: () => Spill,
  given: Pick<JudgingContext, "decoder" | "policy" | "maxAge" | "files">,
  remembers: boolean = false,
): Gathered {
  const drives = new Drives(fleet, newSpill), { length } = fleet.origins;
  const context: JudgingContext = { ...given, drives, rounds: new Rounds([]), now: fleet.options.now };
  let room = remembers && length <= LIMITS.drivesToRemember ? LIMITS.rememberedJudgements : 0;
  const entryOf = (drive: Drive): Entry => {
    const judgement = judgeDrive(drive, context, false), { verdict, state, action, present, presence } = judgement;
    const isListed = needsAttention(judgement), { lapse, isOnlySilent } = silenceOf(judgement);
    return {
      summary: drive.summary,
      path: drive.path,
      verdict,
      state,
      action,
      needsAttention: isListed,
      urgency: urgencyOf(judgement),
      hours: present[Cell.PowerOnHours],
      life: present[Cell.LifeRemaining],
      hasForecast: judgement.forecast !== null,
      lastSeen: presence.absence?.lastSeen ??
        (presence.wrongClock?.isCurrent ? NaN : drive.timeline.sightings.lastSeen || presence.takenAt),
      lapse,
      isOnlySilent,
      listed: isListed && room-- > 0 ? describeDrive(drive, judgement, context, false) : undefined,
    };
  };
  // A drive is judged while its timeline is at hand. The rounds are known only after the last, so one that has fallen
  // behind the others waits for them, or is judged again.
  const summaries: DriveSummary[] = [], early: (Entry | undefined)[] = [];
  let newest = 0;
  for (const drive of drives.find()) {
    const lastSeen = drive.summary.sightings?.lastSeen ?? NaN;
    if (lastSeen > newest) newest = lastSeen;
    summaries.push(drive.summary);
    early.push(newest - lastSeen > 3 * DAY ? undefined : entryOf(drive));
  }
  const rounds = context.rounds = new Rounds(summaries);
  const entries = summaries.map((summary, index) => {
    const entry = early[index];
    return entry && !rounds.mayBearOn(summary, entry.hasForecast) ? entry : entryOf(drives.read(summary));
  });
  settleDamage(fleet.problemLog, entries, context);
  return { fleet, context, entries };
}
