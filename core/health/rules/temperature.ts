import { Cell, Flag } from "../../fields.generated.ts";
import { counted } from "../../text/numbers.ts";
import { REMEDY } from "../advice.ts";
import { above, anyOf, byPolicy, has } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule, Instance } from "../rule.ts";

/** What makers commonly rate each kind for. An NVMe drive's figure is of its controller too, which runs hotter. */
const USUAL_CELSIUS = { disk: 60, ssd: 70, nvme: 80 } as const;
/** A sensor that is absent often reads as 127 or 128. */
const HOTTEST_READING = 125;

/** The limit that a drive is held to, and whose that is. */
function limitOf(capture: CaptureEvidence): [celsius: number, whose: string] {
  const given = capture.terms.limits.maxTemperatureCelsius, own = capture.figure(Cell.RatedCelsius);
  if (given < Infinity) return [given, "your limit"];
  if (own > 0) return [own, "its own limit"];
  const { ratedCelsius } = capture.plugin();
  if (ratedCelsius) return [ratedCelsius, "its family's rating"];
  if (capture.has(Flag.Spinning)) return [USUAL_CELSIUS.disk, "a hard disk's usual limit"];
  return capture.figure(Cell.CriticalWarning) >= 0
    ? [USUAL_CELSIUS.nvme, "an NVMe drive's usual limit"]
    : [USUAL_CELSIUS.ssd, `${capture.has(Flag.SolidState) ? "an SSD's" : "a drive's"} usual limit`];
}

function isTooHot(capture: CaptureEvidence): boolean {
  const celsius = capture.figure(Cell.Temperature);
  if (!(celsius > limitOf(capture)[0])) return false;
  // A critical warning, or a tripped threshold, has said it already.
  return capture.terms.limits.maxTemperatureCelsius < Infinity ||
    (celsius <= HOTTEST_READING && !capture.has(Flag.OnlyOldOrHot) && !tripsByHeat(capture));
}

function tripsByHeat(capture: CaptureEvidence): boolean {
  return capture.has(Flag.PrefailTripped | Flag.AdvisoryTripped) &&
    capture.trips().some(({ when, falseAlarm, attribute }) =>
      when === "now" && !falseAlarm && Object.values(attribute.units).includes("celsius")
    );
}

function tooHot(capture: CaptureEvidence): Instance {
  const [limit, whose] = limitOf(capture);
  const summary = `It is at ${capture.figure(Cell.Temperature)} °C, over ${whose} of ${limit} °C.`;
  const detail = whose.includes("usual") ? "If it is rated for more, set maxTemperatureCelsius in a policy." : null;
  return { summary, detail, advice: REMEDY.cool };
}

/** Drives that run too hot, or have. */
export const TEMPERATURE_RULES: readonly CaptureRule[] = [
  {
    code: "too-hot",
    severity: "warning",
    metric: Cell.Temperature,
    when: anyOf(
      above(Cell.Temperature, USUAL_CELSIUS.disk, isTooHot),
      has(Flag.OverOwnLimit, isTooHot),
      byPolicy(isTooHot),
    ),
    says: tooHot,
  },
  {
    code: "overheated-in-past",
    severity: "note",
    when: above(Cell.OverheatedMinutes, 0),
    says: (capture) => ({
      summary: `It has spent ${
        counted(capture.figure(Cell.OverheatedMinutes), "minute")
      } above its critical temperature.`,
    }),
  },
];
