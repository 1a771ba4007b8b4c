// Settles what only the whole of a fleet can show: its drives, its rounds, and where each drive stands.
import { Cell } from "../core/fields.generated.ts";
import { DAY } from "../core/times.ts";
import { describeDrive } from "./describe_drive.ts";
import { type Drive, Drives, type DriveSummary } from "./drives.ts";
import type { Fleet } from "./fleet.ts";
import { judgeDrive, type JudgingContext } from "./judge_drive.ts";
import { settleDamage } from "./old_damage.ts";
import { Rounds } from "./rounds.ts";
import { LIMITS } from "./storage/limits.ts";
import type { Spill } from "./storage/spill.ts";
import { needsAttention, type Standing, urgencyOf } from "./urgency.ts";

/** A fleet that has been read. */
export interface Gathered {
  fleet: Fleet;
  context: JudgingContext;
  /** Its drives, in the order in which they were first met. */
  standings: Standing[];
}

/** Ends a fleet's gathering. If it `remembers`, the drives that need attention need not be judged again to be listed. */
export function endGathering(
  fleet: Fleet,
  newSpill: () => Spill,
  given: Pick<JudgingContext, "decoder" | "policy" | "maxAge">,
  remembers: boolean = false,
): Gathered {
  const drives = new Drives(fleet, newSpill), { length } = fleet.origins;
  const context: JudgingContext = { ...given, drives, rounds: new Rounds([]), now: fleet.options.now };
  let room = remembers && length <= LIMITS.drivesToRemember ? LIMITS.rememberedJudgements : 0;
  const standingOf = (drive: Drive): Standing => {
    const judgement = judgeDrive(drive, context, false), { verdict, state, present, presence: { absence } } = judgement;
    const isListed = needsAttention(judgement);
    return {
      summary: drive.summary,
      path: drive.path,
      verdict,
      state,
      needsAttention: isListed,
      urgency: urgencyOf(judgement),
      hours: present[Cell.PowerOnHours],
      life: present[Cell.LifeRemaining],
      hasForecast: judgement.forecast !== null,
      hostQuietSince: absence?.cause === "host-quiet" ? absence.lastSeen : undefined,
      listed: isListed && room-- > 0 ? describeDrive(drive, judgement, context, false) : undefined,
    };
  };
  // A drive is judged while its timeline is at hand. The rounds are known only after the last, so one that has fallen
  // behind the others waits for them, or is judged again.
  const summaries: DriveSummary[] = [], early: (Standing | undefined)[] = [];
  let newest = 0;
  for (const drive of drives.find()) {
    const lastSeen = drive.summary.sightings?.lastSeen ?? NaN;
    if (lastSeen > newest) newest = lastSeen;
    summaries.push(drive.summary);
    early.push(newest - lastSeen > 3 * DAY ? undefined : standingOf(drive));
  }
  const rounds = context.rounds = new Rounds(summaries);
  const standings = summaries.map((summary, index) => {
    const standing = early[index];
    return standing && !rounds.mayBearOn(summary, standing.hasForecast) ? standing : standingOf(drives.read(summary));
  });
  settleDamage(fleet.problemLog, standings, context);
  return { fleet, context, standings };
}
