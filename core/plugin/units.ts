import type { MetricName, Unit } from "../report.ts";
import { METRICS, type MetricUnit } from "../schema.ts";

/** How a field's number becomes a metric: `number * scale / divisor + add`. */
export interface Conversion {
  scale: number;
  divisor: number;
  add: number;
}

/** Every unit that a field can have. */
export const UNITS: readonly Unit[] = [
  "count",
  "percent",
  "percent-used",
  "celsius",
  "hours",
  "minutes",
  "seconds",
  "milliseconds",
  "bytes",
  "sectors",
  "blocks",
];

/** The length of each unit of time. */
export const SECONDS_IN: Partial<Record<Unit, number>> = { hours: 3600, minutes: 60, seconds: 1, milliseconds: 0.001 };

/** The conversion that changes nothing. */
export const UNCHANGED: Conversion = { scale: 1, divisor: 1, add: 0 };

type Conversions = Partial<Record<Unit, Conversion>>;

const FEEDS: Readonly<Record<MetricUnit, Conversions>> = {
  "celsius": { celsius: UNCHANGED },
  "hours": {
    hours: UNCHANGED,
    minutes: { ...UNCHANGED, divisor: 60 },
    seconds: { ...UNCHANGED, divisor: 3600 },
    milliseconds: { ...UNCHANGED, divisor: 3_600_000 },
  },
  "count": { count: UNCHANGED },
  "percent-left": { "percent": UNCHANGED, "percent-used": { scale: -1, divisor: 1, add: 100 } },
  "bytes": { bytes: UNCHANGED, sectors: { ...UNCHANGED, scale: 512 } },
  "errors": { count: UNCHANGED, sectors: UNCHANGED, blocks: UNCHANGED },
};

/** For each metric, the units that can feed it. */
export const CONVERSIONS = Object.fromEntries(METRICS.map(({ name, unit }) => [name, FEEDS[unit]])) as Record<
  MetricName,
  Conversions
>;
