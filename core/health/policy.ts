import * as v from "valibot";
import { SmartlensError } from "../errors.ts";
import { METRIC_NAMES, type MetricName } from "../report.ts";
import { type Check, faultIn, flag, integer, listOf, number, oneOf, refined, shape, text } from "../shape.ts";
import { isDay } from "../text/times.ts";

/** Where a `warning` begins. */
export interface Limits {
  /** Warn above this temperature. Default: never. */
  maxTemperatureCelsius?: number;
  /** Warn at or below this much life left. Default 10. */
  minLifeRemainingPercent?: number;
  /** Warn at or below this much of the spares left. Default 10. */
  minSpareRemainingPercent?: number;
  /** Warn above this many reallocated sectors on a hard disk, or bad blocks on a SATA SSD. Default 16. */
  maxReallocatedSectors?: number;
}

/** A warning when any metric, or any attribute's reading, is out of range. It needs `min`, `max` or both. */
export interface Bound {
  /** The metric; or else give `attribute`. */
  metric?: MetricName;
  /** The attribute's id. */
  attribute?: number;
  /** One of its decoded fields, or `raw`, `value` or `worst`. Default `raw`. */
  field?: string;
  /** The lowest that is allowed. */
  min?: number;
  /** The highest that is allowed. */
  max?: number;
}

/** Counts that you know of. Each alerts again only when it grows past the number given. */
export interface Acknowledged {
  /** Sectors already replaced. */
  reallocatedSectors?: number;
  /** Sectors already pending. */
  pendingSectors?: number;
  /** Errors already seen. */
  uncorrectableErrors?: number;
}

/** Exceptions for some drives. It needs a `model`, a `serial`, a `host` or a `device`; in each, `*` stands for any text. */
export interface DriveRule {
  /** The whole model, in any case. */
  model?: string;
  /** The whole serial number, in any case. */
  serial?: string;
  /** The whole name of the host, in any case. */
  host?: string;
  /** The whole name of the device, such as `/dev/sdc`. */
  device?: string;
  /** These drives are counted apart and not judged, as suits RAID volumes and card readers. */
  ignore?: boolean;
  /** They left on this day, such as `2026-10-18`. One that is captured later is judged again. */
  retired?: string;
  /** Bounds that hold beside the policy's own. */
  bounds?: readonly Bound[];
  /** Why the rule exists. It is for the reader alone. */
  comment?: string;
  /** Limits that replace the policy's own. */
  limits?: Limits;
  /** Attributes whose findings become notes. */
  ignoreAttributes?: readonly number[];
  /** Counts that are known. */
  acknowledged?: Acknowledged;
  /** Replaces the policy's own list. */
  warnOnly?: Policy["warnOnly"];
}

/** An operator's own limits and exceptions. */
export interface Policy {
  /** Limits for every drive. */
  limits?: Limits;
  /** Bounds for every drive. */
  bounds?: readonly Bound[];
  /** Every rule that matches a drive applies, and a later one wins. */
  drives?: readonly DriveRule[];
  /** An NVMe drive whose critical warning has only these causes is a `warning`, and not `failing`. */
  warnOnly?: readonly ("age" | "temperature")[];
}

const count = integer(0, Number.MAX_SAFE_INTEGER);
const upTo = (max: number): Check =>
  v.message(v.pipe(v.number(), v.minValue(0), v.maxValue(max)), `a number from 0 to ${max}`);
const limits = shape({
  maxTemperatureCelsius: upTo(150),
  minLifeRemainingPercent: upTo(100),
  minSpareRemainingPercent: upTo(100),
  maxReallocatedSectors: count,
});
const warnOnly = listOf(oneOf(["age", "temperature"]));

const bounds = listOf(refined<Bound>(
  shape({ metric: oneOf(METRIC_NAMES), attribute: integer(1, 255), field: text, min: number, max: number }),
  ({ metric, attribute, field, min, max }) =>
    (metric === undefined) === (attribute === undefined) || (metric && field)
      ? " needs either a metric or an attribute"
      : (min ?? max) === undefined
      ? " needs a min or a max"
      : undefined,
));

const driveRule = refined<DriveRule>(
  shape({
    model: text,
    serial: text,
    host: text,
    device: text,
    ignore: flag,
    retired: v.custom(isDay, "a day such as 2026-10-18"),
    comment: v.string("text"),
    bounds,
    limits,
    ignoreAttributes: listOf(integer(1, 255)),
    acknowledged: shape({ reallocatedSectors: count, pendingSectors: count, uncorrectableErrors: count }),
    warnOnly,
  }),
  ({ model, serial, host, device }) =>
    (model ?? serial ?? host ?? device) === undefined ? " needs a model or a serial, or a host or a device" : undefined,
);

const checkShape = shape({ limits, bounds, drives: listOf(driveRule), warnOnly });

/** Checks a policy and returns it. An error names the key that is wrong, and calls the policy `name`. */
export function checkPolicy(policy: unknown, name = "The policy"): Policy {
  const fault = faultIn(checkShape, policy);
  if (!fault) return policy as Policy;
  throw new SmartlensError(`${name} is not valid: ${fault}`, { kind: "usage" });
}
