// Decides when something wrong has begun and when it has ended, so that what hovers at a limit is told once.
import { canHover, topicOf } from "../core/health/topics.ts";
import { isWorse } from "../core/health/worse.ts";
import { DAY } from "../core/text/times.ts";
import { codeOfFinding } from "./keys.ts";
import type { Told } from "./memory.ts";
import type { Observation, Trouble } from "./observation.ts";

/** Longer than the cycle of a day's heat. */
const HOLD = 2 * DAY;
/** What comes back within this after its end was told is held the next time. */
const RELAPSE = 7 * DAY;
/** A drive that is this much cooler is not hovering. */
const COOLED_CELSIUS = 5;

/** How the things that are wrong with one subject have changed. */
export interface Tracked {
  told: Record<string, Told>;
  /** What is new or worse. */
  begun: Trouble[];
  /** What has ended, in the words that it was told in. */
  ended: string[];
}

/** Whether the drive's dump lacks something that it had when this was told, as a poorer one that overwrote it does. */
function isUnchecked({ unchecked }: Told, drive: Observation["drive"]): boolean {
  return unchecked !== undefined && drive !== undefined && drive.unchecked.some((each) => !unchecked.includes(each));
}

function hasEnded(key: string, old: Told, { drive }: Observation, now: number): boolean {
  const hasCooled = (drive?.metrics.temperatureCelsius ?? NaN) <= old.celsius! - COOLED_CELSIUS;
  const isHeld = old.hasRelapsed || (canHover(codeOfFinding(key)) && !hasCooled);
  return !isHeld || Math.abs(now - (old.clearSince ?? now)) >= HOLD;
}

/** Compares how a subject stands with what has been told of it. */
export function track(observation: Observation, before: Readonly<Record<string, Told>>, now: number): Tracked {
  const { conditions, unseen, drive } = observation, tracked: Tracked = { told: {}, begun: [], ended: [] };
  for (const condition of conditions) {
    const { key, severity } = condition, old: Told | undefined = before[key];
    const isNews = !old || old.endedAt !== undefined || isWorse(condition, old);
    if (isNews) tracked.begun.push(condition);
    tracked.told[key] ??= {
      severity: isNews ? severity : old.severity,
      meaning: isNews ? condition.summary : old.meaning,
      ...drive && { unchecked: drive.unchecked },
      ...topicOf(condition) === "heat" && { celsius: drive?.metrics.temperatureCelsius ?? undefined },
      ...(old?.hasRelapsed || old?.endedAt !== undefined) && { hasRelapsed: true },
    };
  }
  for (const [key, old] of Object.entries(before)) {
    if (tracked.told[key]) continue;
    if (old.endedAt !== undefined) {
      if (Math.abs(now - old.endedAt) < RELAPSE) tracked.told[key] = old;
    } else if (unseen === "all" || (old.severity !== "unknown" && (unseen === "health" || isUnchecked(old, drive)))) {
      tracked.told[key] = { ...old, clearSince: undefined };
    } else if (hasEnded(key, old, observation, now)) {
      tracked.ended.push(old.meaning);
      tracked.told[key] = { severity: old.severity, meaning: old.meaning, endedAt: now };
    } else tracked.told[key] = { ...old, clearSince: old.clearSince ?? now };
  }
  return tracked;
}

/** Whether anything that was told has not ended. */
export function isOpen(told: Readonly<Record<string, Told>>): boolean {
  return Object.values(told).some(({ endedAt }) => endedAt === undefined);
}
