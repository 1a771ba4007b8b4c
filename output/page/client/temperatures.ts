import uPlot from "uplot";
import { celsiusText } from "../../../core/text/numbers.ts";
import { placeText } from "../../../core/text/text.ts";
import { celsiusRange, chart, colour, timeAxis, valueAxis } from "./chart.ts";
import type { Drive } from "./drive.ts";
import { element } from "./element.ts";
import { dayText } from "./time_text.ts";

/** The style sheet has this many colours for lines. Further lines repeat them, dashed and then dotted. */
const COLOURS = 8;
const DASHES = [[], [7, 4], [2, 3]], DASH_STYLES = ["solid", "dashed", "dotted"];
/** A full bar, unless a drive is hotter. */
const FULL_CELSIUS = 70;

type Readings = [at: number[], celsius: (number | null)[]];

/** What tells it from the others comes first, since the legend cuts a long name short. */
function nameOf(drive: Drive): string {
  return drive.host && drive.device ? placeText(drive) : `${drive.identifier} ${drive.name}`;
}

function latestText(drive: Drive): string {
  const celsius = drive.metric("temperatureCelsius");
  return celsius === null ? "unknown" : celsiusText(celsius);
}

function readingsOf(drive: Drive): Readings {
  const history = drive.history(), time = Date.parse(drive.capturedAt) / 1000;
  if (history?.isDated && history.metrics.temperatureCelsius) return [history.at, history.metrics.temperatureCelsius];
  return Number.isNaN(time) ? [[], []] : [[time], [drive.metric("temperatureCelsius")]];
}

/** The reading nearest to a time. Drives are not captured at the same moment, so half a day either way will do. */
function readingNear([at, celsius]: Readings, time: number): number | null {
  let nearest = 0;
  for (const index of at.keys()) if (Math.abs(at[index] - time) < Math.abs(at[nearest] - time)) nearest = index;
  return Math.abs(at[nearest] - time) <= 12 * 3600 ? celsius[nearest] : null;
}

function lines(drives: readonly Drive[], readings: readonly Readings[]): HTMLElement[] {
  const dashOf = (index: number): number => Math.floor(index / COLOURS) % DASHES.length;
  const points = uPlot.join(readings.filter(([at]) => at.length > 0));
  const series = readings.flatMap(([at], index): uPlot.Series[] => {
    const stroke = colour(`series-${index % COLOURS}`), dots = { show: at.length < 20, size: 5, fill: stroke };
    return at.length > 0 ? [{ stroke, width: 1.5, dash: DASHES[dashOf(index)], spanGaps: true, points: dots }] : [];
  });
  const when = element("li", "quiet"), values = drives.map(() => element("b", ""));
  const showValues = (point: number | undefined): void => {
    when.textContent = point === undefined ? "Latest" : dayText(points[0][point]);
    values.forEach((value, index) => {
      const celsius = point === undefined ? null : readingNear(readings[index], points[0][point]);
      value.textContent = point === undefined
        ? latestText(drives[index])
        : celsius === null
        ? "–"
        : celsiusText(celsius);
    });
  };
  showValues(undefined);
  const legend = drives.map((drive, index) => {
    const swatch = element("i", "swatch");
    swatch.style.borderTop = `3px ${DASH_STYLES[dashOf(index)]} var(--series-${index % COLOURS})`;
    return element("li", "", swatch, element("span", "", nameOf(drive)), values[index]);
  });
  const axes = [timeAxis(true), valueAxis(celsiusText)];
  const options = { series: [{}, ...series], axes, scales: { y: { range: celsiusRange } } };
  return [
    chart("Each drive's temperature over time", points, options, showValues),
    element("ul", "legend", when, ...legend),
  ];
}

function bars(drives: readonly Drive[]): HTMLElement[] {
  const celsiusOf = (drive: Drive): number => drive.metric("temperatureCelsius") ?? 0;
  const full = Math.max(FULL_CELSIUS, ...drives.map(celsiusOf));
  const rows = drives.toSorted((a, b) => celsiusOf(b) - celsiusOf(a)).map((drive) => {
    const bar = element("i", "");
    bar.style.width = `${Math.max(100 * celsiusOf(drive) / full, 0)}%`;
    return element("li", "", element("span", "", nameOf(drive)), bar, element("b", "", latestText(drive)));
  });
  return [element("ul", "bars", ...rows)];
}

/** One chart of a small fleet's temperatures: a line for each drive, or a bar if none has a history. */
export function temperatures(fleet: readonly Drive[]): HTMLElement | undefined {
  // By name, so that a drive keeps its colour when its urgency changes.
  const drives = fleet.filter((drive) =>
    drive.metric("temperatureCelsius") !== null || drive.extras.history?.metrics.temperatureCelsius !== undefined
  ).sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  if (drives.length === 0) return undefined;
  const readings = drives.map(readingsOf);
  const content = readings.some(([at]) => at.length > 1) ? lines(drives, readings) : bars(drives);
  return element("section", "", element("h2", "", "Temperatures"), element("div", "card temperatures", ...content));
}
