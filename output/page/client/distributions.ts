import uPlot from "uplot";
import type { MetricName } from "../../../core/report.ts";
import { counted, grouped, HOURS_A_YEAR } from "../../../core/text/numbers.ts";
import { chart, colour, figure, valueAxis } from "./chart.ts";
import type { Drive } from "./drive.ts";
import { element } from "./element.ts";

/** Fewer values than this have no shape. */
const MIN_VALUES = 20;

/** How values fall into `count` bins of one width from zero. The end bins take what lies beyond them. */
function histogram(title: string, values: Float64Array, width: number, count: number, unit: string): HTMLElement[] {
  if (values.length < MIN_VALUES) return [];
  const bins = new Array<number>(count).fill(0);
  for (const value of values) bins[Math.max(0, Math.min(Math.floor(value / width), count - 1))]++;
  const summary = `Median ${grouped(values.sort()[values.length >> 1])}${unit}, of ${counted(values.length, "drive")}`;
  const caption = element("figcaption", "quiet", summary);
  const describe = (bin: number): string =>
    `${bin * width}${bin === count - 1 ? `${unit} and over` : ` to ${(bin + 1) * width}${unit}`}: ${
      counted(bins[bin], "drive")
    }`;
  const paths = uPlot.paths.bars!({ size: [0.85, 60] });
  const plot = chart(
    `${title}. ${bins.flatMap((drives, bin) => drives > 0 ? describe(bin) : []).join("; ")}`,
    [bins.map((_, bin) => (bin + 0.5) * width), bins],
    {
      series: [{}, { fill: colour("accent"), width: 0, points: { show: false }, paths }],
      axes: [valueAxis(grouped, { grid: { show: false }, size: 24, space: 40 }), valueAxis(grouped)],
      scales: { x: { time: false, range: [0, count * width] }, y: { range: (_plot, _min, max) => [0, max * 1.05] } },
    },
    (bin) => caption.textContent = bin === undefined ? summary : describe(bin),
  );
  return [figure(title, plot, caption)];
}

/** How wear, age and temperature are spread over a large fleet. */
export function distributions(drives: readonly Drive[]): HTMLElement | undefined {
  const known = (name: MetricName): Float64Array =>
    new Float64Array(drives.map((drive) => drive.metric(name) ?? NaN)).filter((value) => !Number.isNaN(value));
  const charts = [
    ...histogram("Rated life used (%)", known("lifeRemainingPercent").map((left) => 100 - left), 5, 20, "%"),
    ...histogram("Years powered on", known("powerOnHours").map((hours) => hours / HOURS_A_YEAR), 0.5, 24, " years"),
    ...histogram("Temperature (°C)", known("temperatureCelsius"), 4, 20, " °C"),
  ];
  if (charts.length === 0) return undefined;
  return element("section", "", element("h2", "", "The whole fleet"), element("div", "charts", ...charts));
}
