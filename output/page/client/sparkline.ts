import type { MetricName } from "../../../core/report.ts";
import { ERROR_COUNT_NAMES } from "../../../core/metrics/error_counts.ts";
import { metricLabelOf } from "../../../core/metrics/metric_labels.ts";
import { durationText } from "../../../core/text/numbers.ts";
import type { Drive } from "./drive.ts";
import { element } from "./element.ts";

const SVG = "http://www.w3.org/2000/svg";
const WIDTH = 100, HEIGHT = 24;
/** A smaller change than this does not fill the height, so that one degree or percent does not look like a cliff. */
const MIN_RANGE = 10;

/** The first of these that has changed is the one shown. */
const CANDIDATES: readonly MetricName[] = [
  ...ERROR_COUNT_NAMES,
  "badBlocks",
  "spareRemainingPercent",
  "lifeRemainingPercent",
  "meanEraseCount",
];

/** A small line of the metric that says most about a drive's history; `undefined` if it has none. */
export function sparkline(drive: Drive): HTMLElement | undefined {
  const history = drive.history();
  if (!history) return undefined;
  const pointsOf = (name: MetricName): [number, number][] =>
    history.metrics[name]?.flatMap((value, index): [number, number][] =>
      value === null ? [] : [[history.at[index], value]]
    ) ?? [];
  const hasChanged = (name: MetricName): boolean => pointsOf(name).at(0)?.[1] !== pointsOf(name).at(-1)?.[1];
  const name = CANDIDATES.find(hasChanged) ?? "temperatureCelsius";
  const points = pointsOf(name);
  if (points.length < 2) return undefined;
  const [start, first] = points[0], [end, last] = points.at(-1)!, values = points.map(([, value]) => value);
  const low = Math.min(...values), high = Math.max(...values), range = Math.max(high - low, MIN_RANGE);
  const line = document.createElementNS(SVG, "polyline"), svg = document.createElementNS(SVG, "svg");
  const placed = points.map(([at, value]) => [
    WIDTH * (at - start) / (end - start || 1),
    HEIGHT * (0.5 - (value - (low + high) / 2) / range),
  ]);
  line.setAttribute("points", placed.join(" "));
  svg.setAttribute("viewBox", `0 -2 ${WIDTH} ${HEIGHT + 4}`);
  svg.setAttribute("preserveAspectRatio", "none");
  svg.ariaHidden = "true";
  svg.append(line);
  const [, label, text] = metricLabelOf(name);
  const bounds = low === high ? text(high) : `${low} to ${text(high)}`;
  const change = name === "temperatureCelsius" ? bounds : `${text(first)} → ${text(last)}`;
  const span = durationText((end - start) * (history.isDated ? 1 : 3600));
  return element(
    "div",
    "sparkline",
    svg,
    element("small", "quiet", `${label} ${change} ${low === high ? "for" : "in"} ${span}`),
  );
}
