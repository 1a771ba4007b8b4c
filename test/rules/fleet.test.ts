// How docs/fleet.md and docs/risk.md say that a fleet is judged: history, forecast, risk, order and failure rates.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { type DriveRule, type FleetOptions, type Risk, summarizeFleet, type WearForecast } from "../../mod.ts";
import {
  brief,
  type Capture,
  damaged,
  dated,
  DAY,
  type Days,
  disk,
  driveOf,
  fleetOf,
  numbersIn,
  nvme,
  type Rows,
  ssd,
  START,
} from "../support/judging.ts";
import { selfTestLog, statistics } from "../support/pages.ts";

/** Fixes the time, and the zone's distance west of UTC, for one test. */
function setClock(now: number, minutesWest = 0) {
  vi.spyOn(Date, "now").mockReturnValue(now);
  vi.spyOn(Date.prototype, "getTimezoneOffset").mockReturnValue(minutesWest);
  onTestFinished(() => void vi.restoreAllMocks());
}

const each = <T>(days: Record<number, T>, capture: (value: T) => Capture): Days =>
  Object.fromEntries(Object.entries(days).map(([day, value]) => [day, capture(value)]));
/** A disk whose attribute `id` reads so on these days. */
const counts = (id: number, days: Record<number, number | null>, rows: Rows = {}) =>
  each(days, (raw) => disk({ ...rows, [id]: raw }));
const lives = (days: Record<number, number>) => each(days, (value) => ssd({ 177: { value } }));
const spares = (days: Record<number, number>) => each(days, (value) => ssd({ 179: { value } }));
const sectors = (days: Record<number, number>) => each(days, (raw) => ssd({ 241: raw }));
const forAll = (rule: DriveRule): FleetOptions => ({ policy: { drives: [{ model: "*", ...rule }] } });
const named = (serial: string, days: Days, rows: Rows = {}) => dated(each(days, () => disk(rows, { serial })));
const daily = (from: number, to: number): Days =>
  Object.fromEntries(Array.from({ length: to - from + 1 }, (_, day) => [from + day, {}]));

describe("history", () => {
  const OWN_CODES = / (errors-gr|link-errors-growing|spares-falling|wearing-out-soon|counter-went-backwards)/;
  const GROWING = ["warning errors-growing"], LINK = ["warning link-errors-growing"];
  const FALLING = ["warning spares-falling"], SOON = ["warning wearing-out-soon"];
  const BACKWARDS = ["warning counter-went-backwards"];
  test.each<[string, Days, string[], FleetOptions?]>([
    ["steady counts", each({ 0: 0, 10: 0 }, () => disk({ 5: 3, 187: 3, 197: 3, 199: 3 })), []],
    ...[5, 187, 197, 198].map((
      id,
    ): [string, Days, string[]] => [`${id} rose by 1`, counts(id, { 0: 3, 10: 4 }), GROWING]),
    ["a count fell", counts(197, { 0: 4, 10: 3 }), []],
    ["a count fell, and rose again this month", counts(197, { 0: 9, 100: 0, 130: 2 }), GROWING],
    ["187 rose behind a larger 198", counts(187, { 0: 1, 10: 2 }, { 198: 50 }), GROWING],
    ["growth that ended 179 days ago", counts(5, { 0: 0, 20: 8, 199: 8 }), ["note errors-grew"]],
    ["one step, seen after a long gap", counts(5, { 0: 0, 100: 8, 101: 8 }), GROWING],
    ["one step 29 days ago", counts(5, { 0: 0, 20: 8, 49: 8 }), GROWING],
    ["one step 30 days ago", counts(5, { 0: 0, 20: 8, 50: 8 }), ["note errors-grew"]],
    ["two steps, long ago", counts(5, { 0: 0, 20: 4, 50: 8, 150: 8 }), GROWING],
    ["growth that ended 180 days ago", counts(5, { 0: 0, 20: 8, 200: 8 }), []],
    ["growth across a capture without the count", counts(5, { 0: 0, 20: 4, 50: null, 100: 8, 150: 8 }), GROWING],
    [
      "growth to the acknowledged count",
      counts(5, { 0: 0, 10: 8 }),
      ["note errors-growing"],
      forAll({ acknowledged: { reallocatedSectors: 8 } }),
    ],
    ["growth past it", counts(5, { 0: 0, 10: 9 }), GROWING, forAll({ acknowledged: { reallocatedSectors: 8 } })],
    [
      "growth of an ignored attribute",
      counts(197, { 0: 0, 10: 8 }),
      ["note errors-growing"],
      forAll({ ignoreAttributes: [197] }),
    ],
    ["growth beside an ignored attribute", counts(197, { 0: 0, 10: 8 }), GROWING, forAll({ ignoreAttributes: [5] })],
    [
      "growth in a log, which no attribute stands for",
      each({ 0: 0, 10: 8 }, (mediaErrors) => nvme({ mediaErrors })),
      GROWING,
      forAll({ ignoreAttributes: [187] }),
    ],
    [
      "growth of a count that the latest capture lacks",
      counts(197, { 0: 0, 10: 8, 20: null }),
      GROWING,
      forAll({ ignoreAttributes: [5] }),
    ],
    ["growth on a chosen host", each({ 0: 0, 10: 8 }, (raw) => disk({ 5: raw }, { host: "nas" })), [
      "note errors-growing",
    ], forAll({ host: "nas", serial: "S1", ignoreAttributes: [5] })],

    [
      "growth past what is acknowledged, with one reading kept",
      counts(5, { 0: null, 100: 0, 100.5: 9 }),
      GROWING,
      forAll({ acknowledged: { reallocatedSectors: 8 } }),
    ],
    ["1 CRC error", counts(199, { 0: 5, 10: 6 }), []],
    ["2 CRC errors", counts(199, { 0: 5, 10: 7 }), LINK],
    ["CRC errors within 180 days", counts(199, { 0: 5, 180: 7 }), LINK],
    ["CRC errors within 181 days", counts(199, { 0: 5, 181: 7 }), []],
    [
      "ignored CRC errors",
      counts(199, { 0: 5, 10: 7 }),
      ["note link-errors-growing"],
      forAll({ ignoreAttributes: [199] }),
    ],

    ["spares fell 1 point", spares({ 0: 90, 10: 89 }), []],
    ["spares fell 2 points", spares({ 0: 90, 10: 88 }), FALLING],
    ["spares fell until 179 days ago", spares({ 0: 90, 20: 88, 199: 88 }), FALLING],
    ["spares fell until 180 days ago", spares({ 0: 90, 20: 88, 200: 88 }), []],

    ["life runs out in 365 days", lives({ 0: 77, 20: 73 }), SOON],
    ["life runs out in 366 days", lives({ 0: 65, 24: 61 }), []],
    ["spares run out in 365 days", spares({ 0: 77, 20: 73 }), [...FALLING, ...SOON]],
    ["life runs out by age alone", each({ 0: 0, 1: 0 }, () => ssd({ 9: 4555, 177: { value: 50 } })), SOON],
    ["by age alone, it may last longer", each({ 0: 0, 1: 0 }, () => ssd({ 9: 4556, 177: { value: 50 } })), []],
    ["ignored life runs out", lives({ 0: 77, 20: 73 }), ["note wearing-out-soon"], forAll({ ignoreAttributes: [177] })],
    [
      "ignored spares run out",
      spares({ 0: 77, 20: 73 }),
      ["note spares-falling", "note wearing-out-soon"],
      forAll({ ignoreAttributes: [179] }),
    ],

    ["hours fell 2%", counts(9, { 0: 10_000, 10: 9800 }), []],
    ["hours fell more", counts(9, { 0: 10_000, 10: 9799 }), BACKWARDS],
    ["a small count fell by 2", counts(12, { 0: 50, 10: 48 }), []],
    ["a small count fell by 3", counts(12, { 0: 50, 10: 47 }), BACKWARDS],
    ["bytes fell 2%", sectors({ 0: 10_000, 10: 9800 }), []],
    ["bytes fell more", sectors({ 0: 10_000, 10: 9799 }), BACKWARDS],
    ["hours fell 180 days ago", counts(9, { 0: 10_000, 10: 50, 190: 4370 }), BACKWARDS],
    ["hours fell 181 days ago", counts(9, { 0: 10_000, 10: 50, 191: 4394 }), ["note counter-went-backwards"]],
    ["hours fell and recovered", counts(9, { 0: 100, 10: null, 20: 50, 30: 200 }), BACKWARDS],
    ["hours fell from a capture that is not kept", counts(9, { 0: 100, 100: 900, 100.5: 200 }), BACKWARDS],
    [
      "ignored hours fell",
      counts(9, { 0: 100, 10: 50 }),
      ["note counter-went-backwards"],
      forAll({ ignoreAttributes: [9] }),
    ],
  ])("%s", async (...[, days, expected, options]) => {
    const { findings } = await driveOf(days, options);
    expect(brief(findings).filter((finding) => OWN_CODES.test(finding))).toEqual(expected);
  });

  test.each<[string, Days, string, number]>([
    ["where a count began", counts(5, { 0: 3, 10: 7 }), "errors-growing", 3],
    ["a single day", counts(5, { 0: 3, 1: 7 }), "errors-growing", 1],
    ["the month's growth, before the half year's", counts(5, { 0: 1, 100: 3, 130: 7 }), "errors-growing", 30],
    ["the days left", lives({ 0: 77, 20: 73 }), "wearing-out-soon", 365],
    ["the hours before they fell", counts(9, { 0: 700, 10: 50, 20: 900 }), "counter-went-backwards", 700],
    [
      "the hours of a capture that is not kept",
      counts(9, { 0: 100, 100: 900, 100.5: 200 }),
      "counter-went-backwards",
      900,
    ],
  ])("a message gives %s", async (_, days, code, number) => {
    expect(numbersIn((await driveOf(days)).findings.find((finding) => finding.code === code)!)).toContain(number);
  });

  test("a history's warning comes before a capture's note, and leaves the verdict alone", async () => {
    const { verdict, findings } = await driveOf(counts(5, { 0: 3, 10: 4 }), { details: true });
    expect([verdict, ...brief(findings)]).toEqual(["ok", ...GROWING, "note reallocated-sectors 5"]);
  });

  test("only the worst drives get details, if a limit is given", async () => {
    const captures = [9, 0, 0].map((pending, index) => disk({ 197: pending }, { serial: `S${index}` }));
    const { attention, others } = await fleetOf(captures, { details: true, maxDetailed: 2 });
    expect([...attention, ...others!].map((drive) => "attributes" in drive)).toEqual([true, true, false]);
  });

  test("details bring a sound drive's notes, attributes and history", async () => {
    const { findings, attributes, history } = await driveOf(counts(12, { 0: 50, 10: 60 }, { 5: 1 }), { details: true });
    expect(brief(findings)).toEqual(["note reallocated-sectors 5"]);
    expect(attributes).toContainEqual(expect.objectContaining({ id: 12, raw: 60 }));
    expect(history).toMatchObject({ times: [START, START + 10 * DAY], powerCycles: [50, 60] });
  });

  test.each<[string, Days, number | null]>([
    ["one capture", sectors({ 0: 100 }), null],
    ["0.89 days", sectors({ 0: 100, 0.89: 1000 }), null],
    ["0.9 days", sectors({ 0: 100, 0.9: 1000 }), 1000 * 512],
    ["no writes", sectors({ 0: 100, 10: 100 }), 0],
    ["a fall", sectors({ 0: 100, 10: 99 }), null],
    ["since a capture 30 days back", sectors({ 0: 0, 10: 3700, 40: 4000 }), 10 * 512],
    ["past a capture 29 days back", sectors({ 0: 0, 11: 3700, 40: 4000 }), 100 * 512],
  ])("bytes written a day: %s", async (_, days, expected) => {
    expect((await driveOf(days)).bytesWrittenPerDay).toBe(expected);
  });
});

describe("drives that are not heard from", () => {
  // These are far from the bounds of a round of captures. Only what the rules make of an absence is tested.
  test.each([
    [20, ["unknown not-seen"], []],
    [300, [], ["note not-seen"]],
  ])("quiet for %i days", async (days, listed, unlisted) => {
    const { attention, others } = await fleetOf([
      ...named("QUIET", daily(0, 3)),
      ...named("HERE", daily(days, days + 3)),
    ]);
    expect([attention, others!].map((list) => brief(list.flatMap(({ findings }) => findings)))).toEqual([
      listed,
      unlisted,
    ]);
  });

  test("one that has left has no risk, needs no attention and is not too old", async () => {
    setClock(START + 303 * DAY);
    const captures = [...named("LEFT", daily(0, 3), { 5: 1 }), ...named("HERE", daily(300, 303))];
    const { attention, others } = await fleetOf(captures, { maxAge: "2d", details: true });
    expect(attention).toEqual([]);
    expect(others!.map(({ risk, findings }) => [risk, ...brief(findings)])).toEqual([
      ["normal"],
      [null, "note reallocated-sectors 5", "note not-seen"],
    ]);
  });

  test("drives that share a name each get a note", async () => {
    const captures = ["sda", "sdb"].map((device, index) => disk({ 9: 1000 + 5000 * index }, { device, time: START }));
    expect((await fleetOf(captures)).others!.map(({ findings }) => brief(findings)))
      .toEqual([["note shared-identity"], ["note shared-identity"]]);
  });

  const HOUR = DAY / 24, NOW = START + 2 * DAY, TOO_OLD = ["unknown too-old"];
  const at = (time?: number, isLocalTime = false) => disk({}, { time, isLocalTime });
  test.each<[string, Capture[], string[], number?]>([
    ["two days", [at(START)], []],
    ["a millisecond more", [at(START - 1)], TOO_OLD],
    ["five days", [at(NOW - 5 * DAY)], TOO_OLD, 5],
    ["no date", [at()], TOO_OLD],
    ["two days, without a serial", [disk({}, { serial: "", time: START })], []],
    ["a millisecond more, without a serial", [disk({}, { serial: "", time: START - 1 })], TOO_OLD],
    ["asleep since", [at(START - DAY), { identify: disk().identify, obstacle: "asleep", time: NOW }], TOO_OLD],
    ["two days by the local clock", [at(START + 12 * HOUR, true)], []],
    ["a millisecond more by the local clock", [at(START + 12 * HOUR - 1, true)], TOO_OLD],
    ["five days by the local clock", [at(NOW - 5 * DAY + 12 * HOUR, true)], TOO_OLD, 5],
  ])("a maximum age of two days, at UTC+12: %s", async (...[, captures, expected, days]) => {
    setClock(NOW, -720);
    const findings = (await fleetOf(captures, { maxAge: "2d" })).attention.flatMap(({ findings }) => findings);
    expect(brief(findings)).toEqual(expected);
    if (days) expect(numbersIn(findings[0])).toContain(days);
  });
});

describe("the wear forecast", () => {
  type Expected = Partial<WearForecast> | null;
  const trend = (days: number, of: WearForecast["of"] = "life"): Expected => ({ of, basis: "trend", days });
  const age = (days: number): Expected => ({ of: "life", basis: "age", days });
  const aged = (hours: number, value: number, written: number | null = null) =>
    ssd({ 9: hours, 177: { value }, 241: written });
  const both = (life: number, spare: number) => ({
    0: ssd(),
    10: ssd({ 177: { value: life }, 179: { value: spare } }),
  });

  test.each<[string, Days, Expected]>([
    ["3 points in 7 days", lives({ 0: 93, 7: 90 }), trend(210)],
    ["2 points in 7 days", lives({ 0: 92, 7: 90 }), null],
    ["3 points in less", lives({ 0: 93, 6.99: 90 }), null],
    ["1% left", lives({ 0: 4, 9: 1 }), trend(3)],
    ["none left", { 0: nvme({ used: 90, hours: 2400 }), 9: nvme({ used: 100, hours: 2616 }) }, null],
    ["a faster later half", lives({ 0: 100, 20: 98, 40: 90 }), trend(225)],
    ["a slower later half that is clear", lives({ 0: 100, 20: 63, 40: 60 }), trend(400)],
    ["a later half under a week", lives({ 0: 100, 6: 99, 12: 90 }), trend(108)],
    // The later half fell 2 points, or 3 with rounding, where the whole history's rate gives 6 and 6.5.
    ["an unclear later half at half the rate", lives({ 0: 100, 20: 90, 40: 88 }), trend(293)],
    ["an unclear later half at less", lives({ 0: 100, 20: 89, 40: 87 }), null],
    ["spares alone", spares({ 0: 93, 7: 90 }), trend(210, "spares")],
    ["spares first", both(90, 80), trend(40, "spares")],
    ["life first", both(80, 90), trend(40)],
    ["both at once", both(80, 80), trend(40)],

    ["3% used in 30 days", { 0: aged(720, 97) }, age(970)],
    ["2% used", { 0: aged(720, 98) }, null],
    ["an hour less", { 0: aged(719, 97) }, null],
    ["a trend comes before age", { 0: aged(2232, 93), 7: aged(2400, 90) }, trend(210)],
    // Its age gives a point every 10 days, so 20 days without one is half that rate, with rounding.
    ["20 days without wear", { 0: aged(1920, 90), 20: aged(2400, 90) }, age(900)],
    ["21 days without wear", { 0: aged(1896, 90), 21: aged(2400, 90) }, null],
    ["wear that stopped in the later half", { 0: aged(1200, 92), 25: aged(1800, 90), 50: aged(2400, 90) }, null],
    ["twice the writes, for a week", { 0: aged(2232, 90, 2400 - 336), 7: aged(2400, 90, 2400) }, age(450)],
    ["twice the writes, for an hour less", { 0: aged(2233, 90, 2400 - 334), 7: aged(2400, 90, 2400) }, age(900)],
    [
      "writes known for only a part",
      { 0: aged(2160, 90), 3: aged(2232, 90, 2064), 10: aged(2400, 90, 2400) },
      age(900),
    ],
    ["no writes for 14 days", { 0: aged(2064, 90, 2400), 14: aged(2400, 90, 2400) }, null],
    ["one sector in 14 days", { 0: aged(2064, 90, 24e8 - 1), 14: aged(2400, 90, 24e8) }, null],
    ["just under 1% of the writes", { 0: aged(2200, 90, 24e8 - 1.99e6), 9: aged(2400, 90, 24e8) }, null],
    ["just over 1%", { 0: aged(2200, 90, 24e8 - 2.000001e6), 9: aged(2400, 90, 24e8) }, age(90_000)],
    ["writes that went back", { 0: aged(2064, 90, 2401), 14: aged(2400, 90, 2400) }, age(900)],
    ["hours known only now", { 0: ssd({ 9: null, 177: { value: 90 }, 241: 2064 }), 7: aged(2400, 90, 2400) }, age(900)],
    ["data that fails its checksum", { 0: damaged(aged(720, 97), "data") }, null],
  ])("%s", async (_, days, expected) => {
    expect((await driveOf(days)).forecast).toEqual(expected && expect.objectContaining(expected));
  });

  // The spreads were fitted to real drives, and the docs' figures for them hold only while they stay as they are.
  test.each<[string, Days, days: number, slowest: number, fastest: number]>([
    ["a trend", lives({ 0: 93, 7: 90 }), 210, 0.5, 1.92],
    ["age and writes", { 0: aged(2232, 80, 2064), 7: aged(2400, 80, 2400) }, 200, 0.45, 4],
    ["an age under two years", { 0: aged(17_519, 80) }, 17_519 / 6, 0.52, 6],
    ["an age of two years", { 0: aged(17_520, 80) }, 2920, 0.45, 12],
  ])("the range from %s", async (_, captures, days, slowest, fastest) => {
    expect((await driveOf(captures)).forecast).toMatchObject({
      days: Math.round(days),
      earliestDays: Math.floor(days / fastest),
      latestDays: Math.ceil(days / slowest),
    });
  });

  test.each([
    [90, 0.99, [210, 109, 420]],
    [90, 1, [209, 108, 419]],
    [90, 2.5, [208, 107, 418]],
    [1, 3, [0, 0, 2]],
  ])("with %i percent left, it counts from a newest round %d days later", async (left, lag, expected) => {
    const { attention } = await fleetOf([
      ...dated(lives({ 0: left + 3, 7: left })),
      ...named("OTHER", { 0: {}, [7 + lag]: {} }),
    ]);
    const { days, earliestDays, latestDays } = attention[0].forecast!;
    expect([days, earliestDays, latestDays]).toEqual(expected);
    expect(brief(attention[0].findings)).toContain("warning wearing-out-soon");
  });
});

const HELIUM = { 22: { value: 99 } };
const FAILED_TEST = { logs: [selfTestLog([[1, 7, 9000]])] };

describe("risk", () => {
  const now = (capture: Capture) => ({ 0: capture });
  test.each<[string, Days, Risk | null, FleetOptions?]>([
    ["a sound disk", now(disk()), "normal"],
    ["a note", now(disk({ 5: 1 })), "normal", { details: true }],
    ["a warning", now(disk(HELIUM)), "raised"],
    ["failing", now(disk({}, { status: "failed" })), "high"],
    ["failing from heat alone", now(nvme({ warning: 2 })), "raised"],
    ["failing from age alone", now(nvme({ warning: 4, used: 100 })), "raised"],
    ["failing before its age", now(nvme({ warning: 4, used: 99 })), "high"],
    ["unread", now({ identify: disk().identify }), null],
    ["a warning in damaged data", now(damaged(disk({ 197: 1000 }), "data")), null],
    ["failing in damaged data", now(damaged(disk({}, { status: "failed" }), "data")), "raised"],

    // e⁶ is 403.4.
    ["402 pending", now(disk({ 197: 402 })), "raised"],
    ["403 pending", now(disk({ 197: 403 })), "high"],
    ["6 of each", now(disk({ 5: 6, 187: 6, 197: 6 })), "raised"],
    ["7 of each", now(disk({ 5: 7, 187: 7, 197: 7 })), "high"],
    ["7 of each, without 187", now(disk({ 5: 7, 187: null, 198: 7, 197: 7 })), "high"],
    ["many, but none pending", now(disk({ 5: 20_000, 187: 400 })), "raised"],
    ["20,001 reallocated", now(disk({ 5: 20_001 })), "high"],
    ["401 errors", now(disk({ 187: 401 })), "high"],
    ["401 errors in 198", now(disk({ 198: 401 })), "high"],
    ["400 media errors", now(nvme({ mediaErrors: 400 })), "raised"],
    ["401 media errors", now(nvme({ mediaErrors: 401 })), "high"],
    ["400 bad blocks on an SSD", now(ssd({ 5: 400 })), "raised"],
    ["401 bad blocks on an SSD", now(ssd({ 5: 401 })), "high"],
    ["an SSD's few blocks, counted in sectors", now(ssd({ 5: { raw: 32_768, value: 90 } })), "raised"],
    ["a failed self-test", now(disk({}, FAILED_TEST)), "raised"],
    ["a failed self-test with a pending sector", now(disk({ 197: 1 }, FAILED_TEST)), "high"],
    ["a failed capacitor", now(ssd({ 175: { value: 1 }, 177: null, 232: 0, 233: 0 }, { model: "INTEL SSD" })), "high"],
    ["a worn-out SSD", now(ssd({ 177: { value: 1 } })), "raised"],

    ["pending rose", counts(197, { 0: 1, 30: 2 }), "high"],
    ["errors rose", counts(187, { 0: 1, 30: 2 }), "high"],
    ["187 rose behind a larger 198", counts(187, { 0: 1, 30: 2 }, { 198: 50 }), "high"],
    ["198 rose beside a steady 187", counts(198, { 0: 1, 30: 2 }), "high"],
    ["media errors rose", each({ 0: 1, 30: 2 }, (mediaErrors) => nvme({ mediaErrors })), "high"],
    [
      "errors rose in the log",
      each({ 0: 1, 30: 2 }, (count) => disk({ 187: null }, { logs: [statistics(4, { 8: count })] })),
      "high",
    ],
    ["pending rose until 29 days ago", counts(197, { 0: 1, 10: 2, 39: 2 }), "high"],
    ["pending rose until 30 days ago", counts(197, { 0: 1, 10: 2, 40: 2 }), "raised"],
    // Monthly captures come late, so a rise between two may span a month and a half.
    ["pending rose within 45 days", counts(197, { 0: 1, 45: 2 }), "high"],
    ["pending rose within 46 days", counts(197, { 0: 1, 46: 2 }), "raised"],
    ["reallocated rose alone", counts(5, { 0: 1, 30: 2 }), "raised"],
    ["reallocated rose on an SSD", each({ 0: 1, 30: 2 }, (raw) => ssd({ 5: raw })), "high"],
    ["the same within 46 days", each({ 0: 1, 46: 2 }, (raw) => ssd({ 5: raw })), "raised"],
    ["reallocated rose beside pending", counts(5, { 0: 1, 30: 2 }, { 197: 1 }), "high"],
    ["reallocated rose beside errors", counts(5, { 0: 1, 30: 2 }, { 187: 1 }), "high"],
    ["reallocated rose beside both", counts(5, { 0: 1, 30: 2 }, { 187: 1, 197: 1 }), "high"],

    ["a bad cable", counts(199, { 0: 0, 10: 9 }), "normal"],
    ["a counter that went back", counts(9, { 0: 900, 10: 9 }), "normal"],
    ["hours that disagree", now(disk({}, { logs: [selfTestLog([[1, 0, 20_000]])] })), "normal"],
    ["acknowledged counts", now(disk({ 197: 500 })), "normal", forAll({ acknowledged: { pendingSectors: 500 } })],
    [
      "those, and another warning",
      now(disk({ 197: 500, ...HELIUM })),
      "raised",
      forAll({ acknowledged: { pendingSectors: 500 } }),
    ],
    [
      "ruinous counts that are acknowledged, and another warning",
      now(disk({ 5: 30_000, 187: 500, ...HELIUM })),
      "raised",
      forAll({ acknowledged: { reallocatedSectors: 30_000, uncorrectableErrors: 500 } }),
    ],
    ["a counted warning and another", now(disk({ 197: 1, ...HELIUM })), "raised"],
  ])("%s", async (...[, days, risk, options]) => {
    expect((await driveOf(days, options)).risk).toBe(risk);
  });
});

describe("the order", () => {
  /** Lists the drives from both orders of input. Their names run against the expected order, so no tie can give it. */
  async function expectOrder(drives: ((serial: string) => Capture[])[]) {
    const serials = drives.map((_, index) => `S${99 - index}`);
    const captures = drives.flatMap((drive, index) => drive(serials[index]));
    for (const input of [captures, captures.toReversed()]) {
      expect((await fleetOf(input)).attention.map(({ serial }) => serial)).toEqual(serials);
    }
  }
  const today = (rows: Rows, extras = {}) => (serial: string) => dated({ 30: disk(rows, { serial, ...extras }) });
  const grew = (id: number, from: number, to: number) => (serial: string) =>
    dated(each({ 0: from, 30: to }, (raw) => disk({ [id]: raw }, { serial })));

  test("by risk, then failing first, then by score", () =>
    expectOrder([
      today({ 197: 1 }, { status: "failed" }),
      today({}, { status: "failed" }),
      today({ 5: 60_000, 187: 60_000, 197: 60_000 }),
      today({ 197: 403 }),
      (serial) => dated({ 30: nvme({ warning: 2 }, {}, { 4: serial }) }),
      today({ 5: 20_000, 187: 400 }),
      today({ 197: 1 }),
      grew(199, 0, 9),
      (serial) => dated({ 30: { identify: disk({}, { serial }).identify } }),
    ]));

  // e³ is 20.1, and e⁶ is 403.4.
  test("another warning scores 3", () =>
    expectOrder([
      today({ 5: 403 }),
      today({ ...HELIUM, 10: { threshold: 100 } }),
      today({ 5: 402 }),
      today({ 5: 20 }),
      today(HELIUM),
      today({ 197: 19 }),
    ]));

  // The score of 99 that grew by 9 is log 100 + log 10.
  test("growth adds its own score", () => expectOrder([today({ 197: 1000 }), grew(197, 90, 99), today({ 197: 998 })]));

  test("a sound drive's bad cable comes before one that cannot be read", () =>
    expectOrder([grew(199, 0, 9), (serial) => dated({ 30: damaged(disk({}, { serial }), "data") })]));

  test("counts in damaged data come after the least that can be trusted", () =>
    expectOrder([today({ 197: 1 }), (serial) => dated({ 30: damaged(disk({ 197: 900 }, { serial }), "data") })]));

  test("drives that have gone quiet come between warnings and the unjudged, the latest first", () =>
    expectOrder([
      (serial) => named(serial, daily(27, 30), { 197: 1 }),
      (serial) => named(serial, daily(12, 15)),
      (serial) => named(serial, daily(2, 5), { 197: 500 }),
      (serial) => dated(each(daily(27, 30), () => ({ identify: disk({}, { serial }).identify }))),
    ]));

  test("of equals, the least life left comes first, and none known is as good as new", () =>
    expectOrder(
      [100, 95, 90].map((used) => (serial: string) => [nvme({ used }, {}, { 4: serial })]).concat(
        (serial) => [disk(HELIUM, { serial })],
      ),
    ));

  test("then by model, serial, WWN and path", async () => {
    const folder = mkdtempSync(join(tmpdir(), "smartlens-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const wwn = (last: number) => ({ 87: 0x4100, 108: 0x5000, 109: 0xc500, 110: 0x1234, 111: last });
    const drives: [file: string, model: string, serial: string, words?: Record<number, number>][] = [
      ["y", "A", ""],
      ["z", "A", ""],
      ["x", "A", "", wwn(0x1001)],
      ["w", "A", "", wwn(0x1002)],
      ["v", "A", "S1"],
      ["u", "A", "S2"],
      ["t", "B", "R1"],
      // By code unit, which no locale changes.
      ["s", "a", "Q1"],
    ];
    const paths = drives.map(([file, model, serial, words]) => {
      writeFileSync(join(folder, file), encodeCapture(disk({ 197: 1 }, { model, serial, words })));
      return join(folder, file);
    });
    for (const inputs of [paths, paths.toReversed()]) {
      const { attention } = await summarizeFleet(inputs, { jobs: 1 });
      expect(attention.map(({ path }) => basename(path!))).toEqual(drives.map(([file]) => file));
    }
  });
});

// The limits are those of the exact 95% Poisson interval, from tables of chi-squared.
test.each([
  [0, 0, 3.689, 0.01],
  [3, 0.6187, 8.767, 0.03],
  [10, 4.795, 18.39, 0.003],
  [100, 81.36, 121.63, 0.0002],
])("%i failures in two drive-years", async (failures, low, high, tolerance) => {
  const rows = Array.from(
    { length: 730 },
    (_, index) => `2024-01-01,S${index},EXAMPLE,1000,${+(index < failures)},100\n`,
  );
  const { models } = await fleetOf([`date,serial_number,model,capacity_bytes,failure,smart_9_raw\n${rows.join("")}`], {
    others: false,
  });
  const rate = models[0].failureRate!;
  expect(rate).toMatchObject({ driveDays: 730, failures, annualPercent: failures * 50 });
  expect(Math.abs(rate.lowPercent / 50 - low)).toBeLessThanOrEqual(low * tolerance);
  expect(Math.abs(rate.highPercent / 50 - high)).toBeLessThanOrEqual(high * tolerance);
});
