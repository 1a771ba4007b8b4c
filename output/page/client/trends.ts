import type uPlot from "uplot";
import type { MetricName } from "../../../core/report.ts";
import { ERROR_COUNT_NAMES } from "../../../core/metrics/error_counts.ts";
import { metricLabelOf } from "../../../core/metrics/metric_labels.ts";
import { LONGEST_FORECAST_DAYS } from "../../../core/text/numbers.ts";
import { celsiusRange, chart, colour, figure, timeAxis, valueAxis } from "./chart.ts";
import type { Drive, UnpackedHistory } from "./drive.ts";
import { element } from "./element.ts";
import { DAY_SECONDS, dayText, pointText } from "./time_text.ts";

const FORECAST_POINTS = 60;
/** A forecast of many years would squeeze the history into a corner, so it is drawn at most this many times as long. */
const MAX_FORECAST_SPAN = 5;

const COUNTS: readonly MetricName[] = [...ERROR_COUNT_NAMES, "badBlocks"];
const CHARTED: readonly MetricName[] = [
  ...COUNTS,
  "lifeRemainingPercent",
  "spareRemainingPercent",
  "spareBlocks",
  "meanEraseCount",
  "temperatureCelsius",
  "bytesWritten",
];

type Values = (number | null)[];

/** What is left at times after the last capture: the most, the least and the likeliest. */
interface Projection {
  at: number[];
  lines: [most: number[], least: number[], likeliest: number[]];
  /** The range of days on which it runs out. */
  text: string;
}

function projectionOf(drive: Drive, name: MetricName, { at, isDated }: UnpackedHistory): Projection | undefined {
  const { forecast } = drive, left = drive.metric(name), last = at.at(-1)!;
  const isOfMetric = name === (forecast?.of === "life" ? "lifeRemainingPercent" : "spareRemainingPercent");
  if (!forecast || !isOfMetric || !left || !isDated) return undefined;
  if (forecast.earliestDays === 0 || forecast.earliestDays > LONGEST_FORECAST_DAYS) return undefined;
  const start = Math.max(last, Date.parse(drive.fleet.latestRound ?? "") / 1000 || 0);
  const ends = [forecast.latestDays, forecast.earliestDays, forecast.days].map((days) => start + days * DAY_SECONDS);
  const span = Math.min(ends[0] - last, MAX_FORECAST_SPAN * Math.max(last - at[0], 30 * DAY_SECONDS));
  const times = Array.from({ length: FORECAST_POINTS }, (_, step) => last + span * (step + 1) / FORECAST_POINTS);
  const [most, least, likeliest] = ends.map((end) =>
    times.map((time) => left * Math.max((end - time) / (end - last), 0))
  );
  const [latest, earliest] = ends.map((end) => dayText(end).slice(0, 7));
  return { at: times, lines: [most, least, likeliest], text: `Runs out between ${earliest} and ${latest}` };
}

function trend(drive: Drive, history: UnpackedHistory, name: MetricName, values: Values): HTMLElement {
  const [, label, text] = metricLabelOf(name);
  const { at, isDated } = history, projection = projectionOf(drive, name, history);
  const isCount = COUNTS.includes(name), stroke = colour(isCount ? "failing" : "accent");
  const known = values.filter((value) => value !== null);
  const summary = projection?.text ??
    (new Set(known).size === 1
      ? `Steady at ${text(known[0])}`
      : name === "temperatureCelsius"
      ? `Between ${text(Math.min(...known))} and ${text(Math.max(...known))}`
      : `From ${text(known[0])} to ${text(known.at(-1)!)}`);
  const caption = element("figcaption", "quiet", summary);
  const describe = (index: number): string => {
    const ahead = index - at.length;
    if (ahead >= 0) {
      const [most, least, likeliest] = projection!.lines.map((line) => text(Math.round(line[ahead])));
      return `${dayText(projection!.at[ahead])}: about ${likeliest} (${least} to ${most})`;
    }
    const value = values[index];
    return `${pointText(history, index)}: ${value === null ? "unknown" : text(value)}`;
  };
  const points: [number[], ...Values[]] = projection
    ? [
      [...at, ...projection.at],
      [...values, ...projection.at.map(() => null)],
      ...projection.lines.map((line) => [...at.slice(1).map(() => null), drive.metric(name), ...line]),
    ]
    : [at, values];
  const bare: uPlot.Series = { stroke, width: 0, points: { show: false } };
  const range: uPlot.Scale["range"] = name.endsWith("Percent")
    ? [0, Math.max(100, ...known)]
    : isCount
    ? (_plot, _min, max) => [0, max * 1.1]
    : name === "temperatureCelsius"
    ? celsiusRange
    // Labels have three figures, which a narrower range would make all alike.
    : (_plot, min, max) => [min * 0.97, max * 1.03];
  const plot = chart(`${label}. ${summary}`, points, {
    series: [
      {},
      { stroke, width: 2, spanGaps: true, points: { show: at.length < 20, size: 5, fill: stroke } },
      ...projection ? [bare, { ...bare }, { ...bare, width: 1.5, dash: [5, 4] }] : [],
    ],
    bands: projection ? [{ series: [2, 3], fill: colour("range") }] : [],
    axes: [timeAxis(isDated), valueAxis(text)],
    scales: { x: { time: isDated }, y: { range } },
  }, (index) => caption.textContent = index === undefined ? summary : describe(index));
  return figure(projection ? `${label}, with its forecast` : label, plot, caption);
}

/** A chart of each of a drive's metrics that has changed or is forecast to, and of its temperature. */
export function trends(drive: Drive, history: UnpackedHistory): HTMLElement {
  const charts = CHARTED.map((name) => {
    const values = history.metrics[name];
    const isShown = new Set(values?.filter((value) => value !== null)).size > 1 || name === "temperatureCelsius" ||
      projectionOf(drive, name, history) !== undefined;
    return values && isShown && trend(drive, history, name, values);
  });
  return element("div", "charts", ...charts);
}
