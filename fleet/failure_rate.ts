import type { FailureRate } from "./types.ts";

/** The normal distribution's 97.5th percentile. */
const Z = 1.959964;

/** Byar's approximation to a limit of a Poisson count. It is within 3% of the exact one from three failures on. */
function limitOf(count: number, z: number): number {
  return count === 0 ? 0 : count * (1 - 1 / (9 * count) + z / (3 * Math.sqrt(count))) ** 3;
}

/** The annualised failure rate, as Backblaze reckons it. */
export function failureRateOf(driveDays: number, failures: number): FailureRate {
  const percent = (count: number): number => Math.round(count / driveDays * 365 * 1e5) / 1e3;
  return {
    driveDays,
    failures,
    annualPercent: percent(failures),
    lowPercent: percent(limitOf(failures, -Z)),
    highPercent: percent(limitOf(failures + 1, Z)),
  };
}
