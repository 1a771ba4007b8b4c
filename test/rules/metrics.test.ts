// The bounds at which a figure is dropped or corrected, from the tables of metrics in docs/reports.md.
import { describe, expect, test } from "vitest";
import type { FleetOptions, MetricName, Metrics, Unit } from "../../mod.ts";
import { ata, type Capture, disk, nvme, reportOf, type Rows, sas, ssd, withPlugin } from "../support/judging.ts";
import { be, errorLog, laidOut, le, type LoggedError, logPage, selfTestLog, statistics } from "../support/pages.ts";
import { row, textReport } from "../support/reports.ts";

type Case = [name: string, dump: Capture | string, metrics: Partial<Metrics>, options?: FleetOptions];

function cases(subject: string, table: Case[]) {
  describe(subject, () =>
    test.each(table)("%s", async (...[, dump, metrics, options]) => {
      expect((await reportOf(dump, options)).metrics).toMatchObject(metrics);
    }));
}

test.each<[MetricName, Unit, lowest: number, highest: number, step?: number]>([
  ["temperatureCelsius", "celsius", -60, 150],
  ["powerOnHours", "hours", 0, 400_000],
  ["powerCycles", "count", 0, 10_000_000],
  ["spareRemainingPercent", "percent", 0, 100],
  ["bytesWritten", "bytes", 0, 1e18, 1e6],
  ["bytesRead", "bytes", 0, 1e18, 1e6],
  ["reallocatedSectors", "count", 0, 2 ** 32 - 2],
  ["pendingSectors", "count", 0, 2 ** 32 - 2],
  ["uncorrectableErrors", "count", 0, 2 ** 32 - 2],
])("%s, in %s, may be from %d to %d", async (...[metric, unit, lowest, highest, step = 1]) => {
  const plugin = withPlugin({
    attributes: [{ id: 100, name: "Any", fields: { any: { signed: true, scale: step, unit, metric } } }],
  });
  const found = [];
  for (const value of [lowest - step, lowest, highest, highest + step]) {
    const { metrics, warnings } = await reportOf(ata({ 100: Math.round(value / step) }), plugin);
    found.push([metrics[metric], warnings.length]);
  }
  expect(found).toEqual([[null, 1], [lowest, 0], [highest, 0], [null, 1]]);
});

const LIFE = withPlugin({
  attributes: [
    {
      id: 100,
      name: "Life",
      fields: { left: { signed: true, scale: 0.001, unit: "percent", metric: "lifeRemainingPercent" } },
    },
    { id: 101, name: "Erases", fields: { count: { counts: "erases" } } },
  ],
});
const life = (name: string, percent: number, erases: number | null, left: number | null): Case => [
  name,
  ata({ 100: Math.round(percent * 1000), 101: erases }),
  { lifeRemainingPercent: left },
  LIFE,
];

cases("life left", [
  life("101%", 101, null, null),
  life("100%", 100, null, 100),
  life("in hundredths", 33.374, null, 33.37),
  life("past its rating", -1, null, 0),
  life("ten times its rating", -900, null, 0),
  life("more than that", -901, null, null),
  life("10% after 99 erases", 10, 99, null),
  life("10% after 100 erases", 10, 100, 10),
  life("11% after 99 erases", 11, 99, 11),
  life("10% after 1 erase", 10, 1, null),
  life("10% with no erases counted", 10, 0, 10),
]);

const ONES = 2 ** 32 - 1;

cases("fillers", [
  ["0 °C", disk({ 194: 0 }), { temperatureCelsius: null }],
  ["1 °C", disk({ 194: 1 }), { temperatureCelsius: 1 }],
  ["-1 °C", disk({ 194: 0xff }), { temperatureCelsius: -1 }],
  ["65,534", disk({ 9: 65_534, 12: 65_534 }), { powerOnHours: 65_534, powerCycles: 65_534 }],
  ["65,535", disk({ 9: 65_535, 12: 65_535 }), { powerOnHours: null, powerCycles: null }],
  ["65,536", disk({ 9: 65_536, 12: 65_536 }), { powerOnHours: 65_536, powerCycles: 65_536 }],
  ["every bit set, at a score of 100", disk({ 5: { raw: ONES, value: 100 } }), { reallocatedSectors: null }],
  ["every bit set, at a score of 99", disk({ 5: { raw: ONES, value: 99 } }), { reallocatedSectors: 65_535 }],
  ["only 16 bits set", disk({ 5: 65_535 }), { reallocatedSectors: 65_535 }],
  ["no spares and no threshold", nvme({ spare: 0, threshold: 0 }), { spareRemainingPercent: null }],
  ["no spares and a threshold", nvme({ spare: 0, threshold: 1 }), { spareRemainingPercent: 0 }],
  ["some spares and no threshold", nvme({ spare: 1, threshold: 0 }), { spareRemainingPercent: 1 }],
  ["no spares, and a warning of that", nvme({ spare: 0, threshold: 0, warning: 1 }), { spareRemainingPercent: 0 }],
]);

const extremes = (min: number, max: number) => ({ raw: [40, 0, min, 0, max, 0] });
const printed = (raw: string) =>
  textReport({ info: "Rotation Rate:    Solid State Device", rows: [row(9, 500), row(194, raw)] });

cases("a temperature that never changes", [
  ["an SSD of 99 hours", ssd({ 9: 99, 194: extremes(40, 40) }), { temperatureCelsius: 40 }],
  ["an SSD of 101 hours", ssd({ 9: 101, 194: extremes(40, 40) }), { temperatureCelsius: null }],
  ["it has been cooler", ssd({ 194: extremes(39, 40) }), { temperatureCelsius: 40 }],
  ["it has been warmer", ssd({ 194: extremes(40, 41) }), { temperatureCelsius: 40 }],
  ["its score has been lower", ssd({ 194: { ...extremes(40, 40), worst: 99 } }), { temperatureCelsius: 40 }],
  ["a hard disk", disk({ 194: extremes(40, 40) }), { temperatureCelsius: 40 }],
  ["as text", printed("40 (Min/Max 40/40)"), { temperatureCelsius: null }],
  ["as text, once cooler", printed("40 (Min/Max 39/40)"), { temperatureCelsius: 40 }],
  ["as text, once warmer", printed("40 (Min/Max 40/41)"), { temperatureCelsius: 40 }],
]);

const seagate = (value: number, worst: number, raw = 1000, flying: number | null = null) =>
  disk({ 1: 0, 7: 0, 10: 0, 9: { value, worst, raw }, 240: flying }, { model: "ST4000DM000" });

cases("Seagate's hours", [
  ["a worst of 9", seagate(99, 9), { powerOnHours: 1000 }],
  ["a worst of 10", seagate(99, 10), { powerOnHours: 79_840 }],
  ["a worst of 13", seagate(99, 13), { powerOnHours: 79_840 }],
  ["a worst of 14", seagate(99, 14), { powerOnHours: 1000 }],
  ["a value 1 above the worst", seagate(12, 11), { powerOnHours: 1000 }],
  ["a value 2 above the worst", seagate(13, 11), { powerOnHours: 79_840 }],
  ["just short of a restart", seagate(99, 11, 78_839), { powerOnHours: 157_679 }],
  ["no restart at 78,840", seagate(99, 11, 78_840), { powerOnHours: 78_840 }],
  ["heads that flew 70% of the result", seagate(99, 11, 1160, 56_001), { powerOnHours: 80_000 }],
  ["heads that flew less", seagate(99, 11, 1160, 55_999), { powerOnHours: null }],
]);

const wd = (pending: number, value = 200) => disk({ 5: { value }, 197: pending });
cases("pending sectors that went below zero", [
  ["by 1", wd(65_535), { pendingSectors: null }],
  ["by 255", wd(65_281), { pendingSectors: null }],
  ["a count just under that", wd(65_280), { pendingSectors: 65_280 }],
  ["a count past 16 bits", wd(65_536), { pendingSectors: 65_536 }],
  ["another maker's full counter", wd(65_535, 100), { pendingSectors: 65_535 }],
]);

const erased = (erases: number, used: number) =>
  ata({ 160: 0, 161: 0, 164: 0, 165: 0, 166: 0, 167: erases, 241: 0 }, { logs: [statistics(7, { 8: used })] });
cases("wear in a log that wraps round at 256%", [
  ["half of 3,000 erases", erased(1500, 50), { lifeRemainingPercent: 50 }],
  ["349% of 3,000, as on a real drive", erased(10_481, 93), { lifeRemainingPercent: 0 }],
  ["256% of 1,000", erased(2560, 0), { lifeRemainingPercent: 0 }],
  ["an erase short of that", erased(2559, 0), { lifeRemainingPercent: 100 }],
  ["twice round, of 1,500", erased(7830, 10), { lifeRemainingPercent: 0 }],
  ["erases that a rating of 6,000 accounts for", erased(3060, 50), { lifeRemainingPercent: 50 }],
  ["more, which no wrap explains", erased(3121, 50), { lifeRemainingPercent: null }],
]);

// SATA carries 600 MB a second, SAS is allowed 16 times that and NVMe 50. Each drive is given a day beyond its 76 hours.
const SATA = 600e6 * 3600 * 100, QUARTER = SATA / 4;
const moved = (written: number, read: number) => ssd({ 9: 76, 241: written / 512, 242: read / 512 });
const nvmeWrote = (bytes: number) => nvme({ hours: 76 }, { 48: le(bytes / 512_000, 16) });
const sasWrote = (bytes: number) =>
  sas([logPage(0x02, { 5: be(bytes, 8) }), logPage(0x15, { 0: laidOut(12, { 0: be(76 * 60, 4) }) })]);

cases("more bytes than the interface carries", [
  ["writes at the limit", moved(SATA, 0), { bytesWritten: SATA }],
  ["writes over it", moved(SATA + 512, 0), { bytesWritten: null, bytesRead: 0 }],
  ["reads at the limit", moved(0, SATA), { bytesRead: SATA }],
  ["reads over it", moved(0, SATA + 512), { bytesWritten: 0, bytesRead: null }],
  ["both together at it", moved(SATA / 2, SATA / 2), { bytesWritten: SATA / 2, bytesRead: SATA / 2 }],
  ["both together over it", moved(SATA / 2, SATA / 2 + 512), { bytesWritten: null, bytesRead: null }],
  ["reads of a quarter are not to blame", moved(SATA, QUARTER), { bytesWritten: null, bytesRead: QUARTER }],
  ["more reads may be", moved(SATA, QUARTER + 512), { bytesRead: null }],
  ["writes of a quarter are not to blame", moved(QUARTER, SATA), { bytesWritten: QUARTER, bytesRead: null }],
  ["more writes may be", moved(QUARTER + 512, SATA), { bytesWritten: null }],
  ["NVMe at its limit", nvmeWrote(50 * SATA), { bytesWritten: 50 * SATA }],
  ["NVMe over it", nvmeWrote(50 * SATA + 512_000), { bytesWritten: null }],
  ["SAS at its limit", sasWrote(16 * SATA), { bytesWritten: 16 * SATA }],
  ["SAS over it", sasWrote(16 * SATA + 1e6), { bytesWritten: null }],
  [
    "hours that a log has seen count",
    disk({ 9: 76 }, { logs: [statistics(1, { 0x18: 2 * SATA / 512 }), selfTestLog([[1, 0, 2000]])] }),
    { bytesWritten: 2 * SATA },
  ],
]);

const WRAP = 2 ** 32;
const logsSectors = (sectors: number, rows: Rows = {}) => disk(rows, { logs: [statistics(1, { 0x18: sectors })] });
const logsErrors = (count: number, ...logs: [LoggedError[], number][]) =>
  ata({ 9: 5000 }, { logs: [statistics(4, { 8: count }), ...logs.map((log) => errorLog(...log))] });
const BAD_ADDRESS: LoggedError = [0x10, 1], UNREADABLE: LoggedError = [0x40, 1];

cases("Device Statistics", [
  ["32 bits of ones", logsSectors(WRAP - 1), { bytesWritten: null }],
  ["48 bits of ones", logsSectors(2 ** 48 - 1, { 9: null }), { bytesWritten: null }],
  ["overflowed, as sectors show", logsSectors(7, { 241: WRAP + 7 }), { bytesWritten: (WRAP + 7) * 512 }],
  ["overflowed, as units of 32 MiB show", logsSectors(7, { 241: 2 ** 16 }), { bytesWritten: (WRAP + 7) * 512 }],
  ["overflowed, as GiB show", logsSectors(7, { 241: 2 ** 11 }), { bytesWritten: (WRAP + 7) * 512 }],
  ["64 MiB from the attribute", logsSectors(2 ** 17, { 241: WRAP }), { bytesWritten: (WRAP + 2 ** 17) * 512 }],
  ["a sector further", logsSectors(2 ** 17 + 1, { 241: WRAP }), { bytesWritten: (2 ** 17 + 1) * 512 }],
  ["not overflowed", logsSectors(7, { 241: 7 }), { bytesWritten: 7 * 512 }],
  ["reads go by 242", disk({ 242: WRAP + 7 }, { logs: [statistics(1, { 0x28: 7 })] }), { bytesRead: (WRAP + 7) * 512 }],
  ["sectors of 4 KiB", disk({}, { words: { 106: 0x5000, 117: 2048 }, logs: [statistics(1, { 0x18: 7 })] }), {
    bytesWritten: 7 * 4096,
  }],
  ["an SSD's endurance", ata({ 9: 1 }, { words: { 217: 1 }, logs: [statistics(7, { 8: 30 })] }), {
    lifeRemainingPercent: 70,
  }],
  ["a disk's endurance", disk({}, { logs: [statistics(7, { 8: 0 })] }), { lifeRemainingPercent: null }],
  ["a normalised count is a grade", ata({ 9: 1 }, { logs: [statistics(3, { 0x20: 100 }, 0xe0)] }), {
    reallocatedSectors: null,
  }],
  ["an attribute comes first", disk({ 12: 50 }, { logs: [statistics(1, { 8: 60 })] }), { powerCycles: 50 }],
  ["unless it is impossible", disk({ 12: 10_000_001 }, { logs: [statistics(1, { 8: 60 })] }), { powerCycles: 60 }],
  ["a zero in 198 hides no errors", disk({ 187: null }, { logs: [statistics(4, { 8: 3 })] }), {
    uncorrectableErrors: 3,
  }],
  ["nor does a zero in the log", disk({ 187: null, 198: 4 }, { logs: [statistics(4, { 8: 0 })] }), {
    uncorrectableErrors: 4,
  }],
  ["bad addresses are not counted", logsErrors(3, [[BAD_ADDRESS, BAD_ADDRESS], 1]), { uncorrectableErrors: 1 }],
  ["nor below 0", logsErrors(1, [[BAD_ADDRESS, BAD_ADDRESS], 1]), { uncorrectableErrors: 0 }],
  ["one in both logs is one", logsErrors(3, [[BAD_ADDRESS], 1], [[BAD_ADDRESS], 3]), { uncorrectableErrors: 2 }],
  ["beside an unreadable sector, all count", logsErrors(3, [[BAD_ADDRESS, UNREADABLE], 1]), { uncorrectableErrors: 3 }],
]);
