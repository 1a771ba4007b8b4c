// Decides when something wrong has begun and when it has ended, so that what hovers at a limit is told once.
import { VERDICTS } from "../core/health/verdict.ts";
import type { Severity } from "../core/report.ts";
import { DAY } from "../core/times.ts";
import { meaningOf } from "../core/words/text.ts";
import { codeOfFinding } from "./keys.ts";
import type { Told } from "./memory.ts";
import type { Condition, Observation } from "./observation.ts";

/** Longer than the cycle of a day's heat. */
const HOLD = 2 * DAY;
/** What comes back within this after its end was told is held the next time. */
const RELAPSE = 7 * DAY;
/** A drive that is this much cooler is not hovering. */
const COOLED_CELSIUS = 5;
/** The findings that a value can drift in and out of. */
const HOVERING: readonly string[] = [
  "too-hot",
  "out-of-bounds",
  "advisory-tripped",
  "prefail-tripped",
  "low-spares",
  "pending-sectors",
  "wearing-out-soon",
];

/** How the things that are wrong with one subject have changed. */
export interface Tracked {
  told: Record<string, Told>;
  /** What is new or worse. */
  begun: Condition[];
  /** What has ended, in the words that it was told in. */
  ended: string[];
}

function rankOf(severity: Severity): number {
  return (VERDICTS as readonly string[]).indexOf(severity);
}

function hasEnded(key: string, old: Told, { drive }: Observation, now: number): boolean {
  const hasCooled = (drive?.metrics.temperatureCelsius ?? NaN) <= old.celsius! - COOLED_CELSIUS;
  const isHeld = old.hasRelapsed || (HOVERING.includes(codeOfFinding(key)) && !hasCooled);
  return !isHeld || Math.abs(now - (old.clearSince ?? now)) >= HOLD;
}

/** Compares how a subject stands with what has been told of it. */
export function track(observation: Observation, before: Readonly<Record<string, Told>>, now: number): Tracked {
  const { conditions, unseen, drive } = observation, tracked: Tracked = { told: {}, begun: [], ended: [] };
  for (const condition of conditions) {
    const { key, code, severity } = condition, old: Told | undefined = before[key];
    const isNews = !old || old.endedAt !== undefined || rankOf(severity) > rankOf(old.severity);
    if (isNews) tracked.begun.push(condition);
    tracked.told[key] ??= {
      severity: isNews ? severity : old.severity,
      meaning: isNews ? meaningOf(condition) : old.meaning,
      ...code === "too-hot" && { celsius: drive?.metrics.temperatureCelsius ?? undefined },
      ...(old?.hasRelapsed || old?.endedAt !== undefined) && { hasRelapsed: true },
    };
  }
  for (const [key, old] of Object.entries(before)) {
    if (tracked.told[key]) continue;
    if (old.endedAt !== undefined) {
      if (Math.abs(now - old.endedAt) < RELAPSE) tracked.told[key] = old;
    } else if (unseen === "all" || (unseen === "health" && old.severity !== "unknown")) {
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
