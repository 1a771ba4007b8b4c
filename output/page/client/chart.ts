// What the page's charts share.
import uPlot from "uplot";
import { grouped } from "../../../core/text/numbers.ts";
import { element } from "./element.ts";
import { DAY_SECONDS } from "./time_text.ts";

const WHOLE_STEPS = Array.from({ length: 19 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();
/**
 * uPlot's table of date formats. Each row has the least distance between ticks that it is for, their format, and what
 * a tick adds when it begins a new year, month, day, hour, minute or second. The last 1 means "add", not "replace".
 */
const DATE_FORMATS = [
  [365 * DAY_SECONDS, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY_SECONDS, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY_SECONDS, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [0, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
];

const charts = new Set<uPlot>();

matchMedia("(prefers-color-scheme: dark)").addEventListener(
  "change",
  () => charts.forEach((chart) => chart.redraw(false, true)),
);

/** A colour of the present theme. It is read at each drawing, since a canvas does not follow the style sheet. */
export function colour(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function axis(options: uPlot.Axis): uPlot.Axis {
  const grid = { stroke: colour("line"), width: 1 };
  return { stroke: colour("quiet"), font: "11px system-ui, sans-serif", grid, ticks: { show: false }, ...options };
}

/** An axis of whole numbers. */
export function valueAxis(text: (value: number) => string, options: uPlot.Axis = {}): uPlot.Axis {
  return axis({
    values: (_, ticks) => ticks.map(text),
    incrs: WHOLE_STEPS,
    space: 26,
    size: (_, labels) => 14 + 6.5 * Math.max(...(labels ?? [""]).map(({ length }) => length)),
    ...options,
  });
}

/** The range of an axis of temperatures. It has a margin, so that one degree does not look like a cliff. */
export function celsiusRange(_plot: uPlot, min: number, max: number): uPlot.Range.MinMax {
  return [min - 2, max + 2];
}

/** An axis of dates, or of power-on hours where the captures have no dates. */
export function timeAxis(isDated: boolean): uPlot.Axis {
  return isDated
    ? axis({ values: DATE_FORMATS, size: 36, space: (_plot, _axis, _min, _max, width) => Math.max(50, width / 12) })
    : valueAxis((hours) => `${grouped(hours)} h`, { size: 24, space: 70 });
}

/** A chart that fits its parent. `onPoint` is told the index under the pointer, or `undefined` when that leaves. */
export function chart(
  label: string,
  points: uPlot.AlignedData,
  options: Omit<uPlot.Options, "width" | "height">,
  onPoint: (index: number | undefined) => void,
): HTMLElement {
  const area = element("div", "plot");
  area.role = "img";
  area.ariaLabel = label;
  const settings: Partial<uPlot.Options> = {
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    // The days must be those that the rest of the page gives, which are in UTC.
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
    padding: [8, 16, 0, 0],
  };
  let plot: uPlot | undefined;
  const observer = new ResizeObserver(() => {
    const size = { width: area.clientWidth, height: area.clientHeight };
    if (!area.isConnected) {
      observer.disconnect();
      if (plot && charts.delete(plot)) plot.destroy();
    } else if (plot) plot.setSize(size);
    else charts.add(plot = new uPlot({ ...settings, ...options, ...size }, points, area));
  });
  observer.observe(area);
  return area;
}

/** A card with a title, a chart and its caption. */
export function figure(title: string, content: HTMLElement, caption: HTMLElement): HTMLElement {
  return element("figure", "card", element("h3", "", title), content, caption);
}
