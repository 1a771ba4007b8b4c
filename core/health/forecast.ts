/** When wear or spares will run out if the drive goes on as it has. It is a forecast of wear, not of failure. */
export interface WearForecast {
  /** What runs out first. */
  of: "life" | "spares";
  /** `trend`: from the drive's captures. `age`: from its wear against its hours and writes, if it stays on. */
  basis: "trend" | "age";
  /** The likeliest number of days, counted from the fleet's newest capture if it is captured in rounds, and else from the drive's. */
  days: number;
  /** The near end of a range that holds four times in five. */
  earliestDays: number;
  /** The far end of the range. */
  latestDays: number;
}

/** Drives give wear in whole percent, so a smaller fall says too little about the rate. */
export const MIN_FALL = 3;
const MIN_AGE_HOURS = 30 * 24;

/** How much slower and faster than its seen rate a drive goes on to wear, four times in five. From real SSDs. */
type Spread = readonly [slowest: number, fastest: number];

const BY_TREND: Spread = [0.5, 1.92];
const BY_WRITES: Spread = [0.45, 4];
const BY_YOUNG_AGE: Spread = [0.52, 6];
/** The older a drive is, the less the average of its life says about its present work. */
const BY_OLD_AGE: Spread = [0.45, 12];
const OLD_HOURS = 2 * 365 * 24;

// Spreading an object and adding keys to it makes a new hidden class each time, which only a full collection frees.
function ranged(kind: Pick<WearForecast, "of" | "basis">, days: number, [slowest, fastest]: Spread): WearForecast {
  return {
    of: kind.of,
    basis: kind.basis,
    days: Math.round(days),
    earliestDays: Math.floor(days / fastest),
    latestDays: Math.ceil(days / slowest),
  };
}

/** The forecast of what runs out in some `days` at the rate that a history shows. */
export function forecastByTrend(of: WearForecast["of"], days: number): WearForecast {
  return ranged({ of, basis: "trend" }, days, BY_TREND);
}

/** The forecast from the life `left` after some `hours`. `workload` is the present rate of writing over the average. */
export function forecastByAge(left: number, hours: number, workload: number = NaN): WearForecast | undefined {
  if (!(left > 0 && 100 - left >= MIN_FALL && hours >= MIN_AGE_HOURS)) return undefined;
  const kind = { of: "life", basis: "age" } as const, days = left * (hours / 24) / (100 - left);
  return workload > 0
    ? ranged(kind, days / workload, BY_WRITES)
    : ranged(kind, days, hours < OLD_HOURS ? BY_YOUNG_AGE : BY_OLD_AGE);
}
