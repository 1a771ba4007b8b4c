import type { MetricName } from "../../../core/report.ts";
import { ERROR_COUNT_NAMES } from "../../../core/metrics/error_counts.ts";
import { METRIC_LABELS } from "../../../core/metrics/metric_labels.ts";
import { grouped } from "../../../core/text/numbers.ts";
import type { UnpackedHistory } from "./drive.ts";
import { element, folded } from "./element.ts";
import { pointText } from "./time_text.ts";

/** Earlier entries are folded away. */
const SHOWN = 6;
/** The metrics whose changes are listed. The others change all the time. */
const LISTED: readonly MetricName[] = [
  ...ERROR_COUNT_NAMES,
  "lifeRemainingPercent",
  "spareRemainingPercent",
  "badBlocks",
  "spareBlocks",
];
/** After a longer gap than this, in seconds, the day of a change is not known. */
const MAX_GAP = 36 * 3600;

/** Life left is listed in steps of this many percent, since an entry for each percent would bury the errors. */
const WEAR_STEP = 10;

function changesOf({ at, metrics }: UnpackedHistory): string[][] {
  const changes = at.map((): string[] => []);
  for (const [name, label, text] of METRIC_LABELS.filter(([name]) => LISTED.includes(name))) {
    const latest = metrics[name]?.findLast((value) => value !== null);
    let before: number | null = null;
    metrics[name]?.forEach((value, index) => {
      if (value === null) return;
      before ??= value;
      const isSteadyWear = name === "lifeRemainingPercent" && Math.abs(value - before) < WEAR_STEP && value !== latest;
      if (value === before || isSteadyWear) return;
      changes[index].push(`${label} ${text(before)} → ${text(value)}`);
      before = value;
    });
  }
  return changes;
}

/** What changed in a drive's wear and errors, newest first. */
export function timeline(history: UnpackedHistory): HTMLElement[] {
  const { at, isDated } = history;
  const when = (index: number): string => pointText(history, index);
  const entry = (time: string, text: string): HTMLElement =>
    element("li", "", element("span", "quiet", time), element("span", "", text));
  const entries = changesOf(history).flatMap((changes, index) => {
    const isExact = isDated && at[index] - at[index - 1] <= MAX_GAP;
    return changes.length > 0 ? entry(isExact ? when(index) : `by ${when(index)}`, changes.join(" · ")) : [];
  }).reverse();
  if (entries.length === 0) {
    const text = LISTED.some((name) => history.metrics[name])
      ? `Its wear and error counts are the same as at its first capture (${when(0)}).`
      : "It reports no wear or error counts.";
    return [element("p", "quiet", text)];
  }
  entries.push(entry(when(0), "First capture"));
  const earlier = entries.length > SHOWN + 1 ? entries.splice(SHOWN) : [];
  return [
    element("ol", "timeline", ...entries),
    ...earlier.length > 0
      ? [folded("timeline", `${grouped(earlier.length)} earlier`, element("ol", "timeline", ...earlier))]
      : [],
  ];
}
