import uPlot from "uplot";
import { grouped } from "../../../core/words/numbers.ts";
import { element } from "./element.ts";

const HEIGHT = 130;
const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((power) => [power, 2 * power, 5 * power]);
const charts = new Set<uPlot>();

/** A colour of the present theme. It is read at each drawing, since a canvas does not follow the style sheet. */
function colour(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

matchMedia("(prefers-color-scheme: dark)").addEventListener(
  "change",
  () => charts.forEach((chart) => chart.redraw(false, true)),
);

function axis(text?: (value: number) => string, rest: uPlot.Axis = {}): uPlot.Axis {
  const values: uPlot.Axis = text ? { values: (_, ticks) => ticks.map(text) } : {};
  return {
    stroke: colour("quiet"),
    grid: { stroke: colour("line"), width: 1 },
    ticks: { show: false },
    ...values,
    ...rest,
  };
}

/** A titled chart that fits its card. `describe` words the point under the pointer. */
function figure(
  title: string,
  caption: string,
  points: uPlot.AlignedData,
  options: Pick<uPlot.Options, "series" | "axes" | "scales">,
  describe: (index: number) => string,
): HTMLElement {
  const plot = element("div", "");
  const legend = element("figcaption", "quiet", caption);
  plot.role = "img";
  plot.ariaLabel = `${title}. ${Array.from(points[0], (_, index) => describe(index)).join("; ")}`;
  const setCursor = ({ cursor: { idx } }: uPlot): void =>
    void (legend.textContent = typeof idx === "number" ? describe(idx) : caption);
  let chart: uPlot | undefined;
  const observer = new ResizeObserver(() => {
    const size = { width: plot.clientWidth, height: HEIGHT };
    if (!plot.isConnected) {
      observer.disconnect();
      if (chart && charts.delete(chart)) chart.destroy();
    } else if (chart) {
      chart.setSize(size);
    } else {
      const cursor = { y: false, drag: { x: false, y: false } };
      charts.add(
        chart = new uPlot(
          { ...options, ...size, legend: { show: false }, cursor, hooks: { setCursor: [setCursor] } },
          points,
          plot,
        ),
      );
    }
  });
  observer.observe(plot);
  return element("figure", "card", element("h3", "", title), plot, legend);
}

/** How values fall into `count` bins of one width from zero. The end bins take what lies beyond them. */
export function histogram(
  title: string,
  values: readonly number[],
  width: number,
  count: number,
  unit: string,
): HTMLElement {
  const bins = new Array<number>(count).fill(0);
  for (const value of values) bins[Math.max(0, Math.min(Math.floor(value / width), count - 1))]++;
  const median = values.toSorted((a, b) => a - b)[values.length >> 1];
  const caption = values.length > 0
    ? `Median ${grouped(median)}${unit}, of ${grouped(values.length)} drives`
    : "No drive says";
  return figure(
    title,
    caption,
    [bins.map((_, bin) => (bin + 0.5) * width), bins],
    {
      series: [{}, {
        fill: colour("accent"),
        width: 0,
        points: { show: false },
        paths: uPlot.paths.bars!({ size: [0.85, 60] }),
      }],
      axes: [
        axis(grouped, { grid: { show: false }, size: 24 }),
        axis(grouped, { size: 48, incrs: WHOLE_STEPS, space: 24 }),
      ],
      scales: {
        x: { time: false, range: [0, count * width] },
        y: { range: (_chart, _min, max) => [0, max * 1.05 || 1] },
      },
    },
    (bin) =>
      `${bin * width}${bin === count - 1 ? `${unit} and over` : ` to ${(bin + 1) * width}${unit}`}: ${
        grouped(bins[bin])
      } drives`,
  );
}

/** One metric over time, or over power-on hours where the captures have no dates. */
export function trend(
  title: string,
  along: { at: number[]; isTime: boolean },
  values: (number | null)[],
  text: (value: number) => string,
): HTMLElement {
  const { at, isTime } = along;
  const when = (index: number): string =>
    isTime ? new Date(at[index]).toISOString().slice(0, 10) : `${grouped(at[index])} h`;
  return figure(title, `${when(0)} to ${when(at.length - 1)}`, [isTime ? at.map((time) => time / 1000) : at, values], {
    series: [{}, {
      stroke: colour("accent"),
      width: 2,
      spanGaps: true,
      points: { show: true, size: 4, fill: colour("accent") },
    }],
    axes: [axis(isTime ? undefined : grouped, { size: 40 }), axis(text, { size: 62, space: 24 })],
    scales: { x: { time: isTime }, y: text(0).endsWith("%") ? { range: [0, 100] } : {} },
  }, (index) => `${when(index)}: ${values[index] === null ? "unknown" : text(values[index])}`);
}
