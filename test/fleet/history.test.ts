import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fateOf, writeSimulatedYear } from "../../bench/simulated_year.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { type FleetDrive, type FleetOptions, summarizeFleet } from "../../mod.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { row, textReport } from "../support/reports.ts";
import { joined, sectorsOf } from "../support/sectors.ts";
import fc from "fast-check";

const path = join(scratchFolder(), "archive");
const DAY = 86_400_000;
const START = Date.UTC(2025, 0, 1);
const WWN = { 87: 0x4100, 108: 0x5000, 109: 0xa075, 110: 1 };

/** A capture of a made-up P400e on a day. */
function on(
  day: number,
  {
    serial = "A1",
    model = "Micron_P400e",
    wwn = 0,
    hours = 10_000 + 24 * Math.floor(day),
    used = 0,
    spares = 100,
    reallocated = 0,
    pending = 0,
    sectors = 0,
    device = "/dev/sda",
    dated = true,
  } = {},
) {
  const rows = [
    { id: 5, raw: reallocated },
    { id: 9, raw: hours },
    { id: 170, value: spares },
    { id: 197, raw: pending },
    { id: 202, raw: used },
    { id: 225, raw: sectors },
  ];
  const words = wwn ? { ...WWN, 111: wwn } : {};
  return encodeCapture({
    ...sectorsOf(rows, { model, serial, words }),
    device,
    time: dated ? START + day * DAY : undefined,
  });
}

async function fleet(captures: Uint8Array[], options: FleetOptions = {}) {
  writeFileSync(path, joined(...captures));
  const summary = await summarizeFleet([path], { details: true, ...options });
  const all = [...summary.attention, ...summary.others!];
  return {
    ...summary,
    all,
    first: all[0],
    codes: all[0].findings.filter(({ severity }) => severity !== "note").map(({ code }) => code),
  };
}

const days = (count: number, make: (day: number) => Uint8Array) => Array.from({ length: count }, (_, day) => make(day));

describe("joining", () => {
  test.each([
    ["one serial", [on(0), on(1)], 1],
    ["a WWN without a serial", [on(0, { serial: "", wwn: 1 }), on(1, { serial: "", wwn: 1 })], 1],
    ["a serial, with and without its WWN", [on(0), on(1, { wwn: 1 })], 1],
    ["one serial on two models", [on(0), on(1, { model: "Other" })], 2],
    ["blank serials", [on(0, { serial: "" }), on(1, { serial: "" })], 2],
    ["masked serials", [on(0, { serial: "****" }), on(1, { serial: "****" })], 2],
    ["a bridge's stock serial", [on(0, { serial: "0123456789ABCDEF" }), on(1, { serial: "0123456789ABCDEF" })], 2],
    ["one serial with two WWNs", [on(0, { wwn: 1 }), on(1, { wwn: 2 })], 2],
    ["one WWN with two serials", [on(0, { wwn: 1 }), on(1, { wwn: 1, serial: "B2" })], 2],
    ["one drive by two paths", [on(0, { wwn: 1 }), on(0, { wwn: 1, device: "/dev/sg0" })], 1],
    ["the same capture twice", [on(0), on(0)], 1],
  ])("%s", async (_, captures, drives) => {
    expect(await fleet(captures)).toMatchObject({ captures: 2, drives });
  });

  test("drives that share an enclosure's serial stay apart, so the good one does not hide the bad", async () => {
    const summary = await fleet(
      days(30, (day) => joined(on(day, { pending: 5 }), on(day + 0.001, { device: "/dev/sdb", hours: 50 + 24 * day }))),
    );
    expect(summary).toMatchObject({ drives: 2, verdicts: { ok: 1, warning: 1 }, codes: ["pending-sectors"] });
    expect(summary.first.findings.at(-1)!.code).toBe("shared-identity");
  });

  test("the same for text reports, which name no device", async () => {
    const report = (minute: number, hours: number) =>
      joined(textReport({ info: `Local Time is: Mon Mar  2 09:0${minute}:00 2026 UTC`, rows: [row(9, hours)] }));
    expect([
      (await fleet([report(0, 100), report(1, 9000)])).drives,
      (await fleet([report(0, 100), report(1, 101)])).drives,
    ]).toEqual([2, 1]);
  });

  describe("undated reports that share a name", () => {
    const report = (bytes: number | null, hours: number, pending = 0) =>
      joined(textReport({
        info: bytes ? `User Capacity:    ${bytes.toLocaleString("en")} bytes` : "",
        rows: [row(9, hours), row(197, pending)],
      }));

    test.each([[1499e9, 1, 0], [1500e9, 2, 1]])(
      "of 1 TB and %i bytes are %i drives",
      async (bytes, drives, warning) => {
        expect(await fleet([report(1000e9, 100, 8), report(bytes, 900)])).toMatchObject({
          drives,
          verdicts: { warning },
        });
      },
    );

    test("give the latest of each size, in any order", async () => {
      const reports = [report(120e9, 50), report(120.1e9, 100, 8), report(null, 300), report(240e9, 200, 1)];
      reports.push(report(240e9, 900));
      for (const order of fc.sample(fc.shuffledSubarray(reports, { minLength: 5 }), { seed: 1, numRuns: 30 })) {
        expect(await fleet(order)).toMatchObject({
          drives: 2,
          verdicts: { ok: 1, warning: 1 },
          first: { metrics: { pendingSectors: 8 } },
        });
      }
    });

    test("are one drive if only one gives its size", async () => {
      expect((await fleet([report(120e9, 100), report(null, 900)])).drives).toBe(1);
    });
  });

  test("the verdict is the latest capture's: by date, else by hours, and never a sleeping drive's", async () => {
    expect((await fleet([on(2), on(1, { pending: 3 })])).verdicts.ok).toBe(1);
    expect((await fleet([on(2, { dated: false, pending: 3 }), on(1, { dated: false })])).verdicts.warning).toBe(1);
    const asleep = encodeCapture({
      identify: sectorsOf([], { model: "Micron_P400e", serial: "A1" }).identify,
      obstacle: "asleep",
      time: START + 9 * DAY,
    });
    expect(await fleet([on(1, { pending: 3 }), asleep])).toMatchObject({ drives: 1, verdicts: { warning: 1 } });
  });

  test("the result is the same in any order", async () => {
    const capture = fc.record({
      day: fc.nat(900),
      serial: fc.constantFrom("A1", "B2"),
      wwn: fc.nat(1),
      used: fc.nat(100),
      reallocated: fc.nat(2),
      dated: fc.constantFrom(true, true, true, false),
    });
    const lists = fc.uniqueArray(capture, { minLength: 1, maxLength: 60, size: "max", selector: ({ day }) => day })
      .chain((list) => fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })));
    await fc.assert(
      fc.asyncProperty(lists, async ([list, shuffled]) => {
        const summaryOf = (captures: typeof list) => fleet(captures.map(({ day, ...rest }) => on(day, rest)));
        expect(await summaryOf(shuffled)).toEqual(await summaryOf(list));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe("trends", () => {
  test("a count that grows is flagged, though the verdict stays ok; a steady or long settled one is not", async () => {
    expect(await fleet(days(60, (day) => on(day, { reallocated: day >> 2 })))).toMatchObject({
      verdicts: { ok: 1 },
      codes: ["errors-growing"],
      attention: [{}],
    });
    expect((await fleet(days(60, (day) => on(day, { reallocated: 8 })))).attention).toEqual([]);
    expect((await fleet(days(700, (day) => on(day, { reallocated: Math.min(day, 8) })))).attention).toEqual([]);
  });

  test("growth up to an acknowledged count is not flagged", async () => {
    const captures = days(10, (day) => on(day, { reallocated: day }));
    const policy = (reallocatedSectors: number) => ({
      policy: { drives: [{ serial: "A1", acknowledged: { reallocatedSectors } }] },
    });
    expect([(await fleet(captures, policy(9))).attention.length, (await fleet(captures, policy(8))).attention.length])
      .toEqual([0, 1]);
  });

  test("spares that fall, and when they run out", async () => {
    const { codes, first } = await fleet(days(101, (day) => on(day, { spares: 100 - Math.floor(day / 2) })));
    expect(codes).toEqual(["spares-falling", "wearing-out-soon"]);
    expect(first.forecast).toMatchObject({ of: "spares", basis: "trend", days: expect.closeTo(100, -1) });
  });

  test("a counter that went backwards", async () => {
    expect((await fleet([on(0), on(1), on(2, { hours: 3 })])).codes).toEqual(["counter-went-backwards"]);
  });

  test("writes a day", async () => {
    expect((await fleet(days(90, (day) => on(day, { sectors: day * 1e6 })))).first.bytesWrittenPerDay).toBe(512e6);
  });

  test("a capture that fails its checksum stays out of the history", async () => {
    const garbled = sectorsOf([{ id: 5 }, { id: 9, raw: 300_000 }, { id: 12 }], {
      model: "Micron_P400e",
      serial: "A1",
    });
    garbled.data[400] = 1;
    expect((await fleet([on(0), encodeCapture({ ...garbled, time: START + DAY }), on(2)])).attention).toEqual([]);
  });
});

describe("forecast", () => {
  test("one capture: by age, with a range around it", async () => {
    const { forecast } = (await fleet([on(0, { hours: 24_000, used: 25 })])).first;
    expect(forecast).toMatchObject({ of: "life", basis: "age", days: 3000 });
    expect([forecast!.earliestDays < 3000, forecast!.latestDays > 3000]).toEqual([true, true]);
  });

  test.each([
    ["too little wear", [on(0, { used: 2 })]],
    ["too few hours", [on(0, { used: 20, hours: 100 })]],
    ["nothing left", [on(0, { used: 120 })]],
    ["a drive whose work has stopped", days(300, (day) => on(day, { used: 20 + Math.min(day, 40) }))],
  ])("none for %s", async (_, captures) => {
    expect((await fleet(captures)).first.forecast).toBeNull();
  });

  test("where wear has not moved yet, it goes by the writes", async () => {
    const sectors = (day: number) => 1e9 + day * 4e6;
    const { first } = await fleet(
      days(21, (day) => on(day, { hours: 24_000 + 24 * day, used: 25, sectors: sectors(day) })),
    );
    // 25 points took 1.08e9 sectors, so the other 75 take 810 days at 4e6 a day.
    expect(first.forecast).toMatchObject({ basis: "age", days: 810 });
  });
});

test("a simulated year of 1,000 drives flags those that wear fast or grow bad blocks, and only those", async () => {
  writeSimulatedYear(path);
  const summary = await summarizeFleet([path], { jobs: 1 });
  expect(summary).toMatchObject({ captures: 365_000, drives: 1000 });
  const fates = summary.attention.map(({ serial, findings }) => {
    const grows = findings.some(({ code }) => code === "errors-growing" || code === "spares-falling");
    return `${fateOf(serial!)} ${grows}`;
  });
  expect(fates.sort()).toEqual([...Array(40).fill("growing-bad-blocks true"), ...Array(40).fill("wearing-fast false")]);
});

test("fleet and check count a drive that is getting worse in the same words, and their keys keep their meanings", () => {
  const input = "date,serial_number,model,smart_5_raw,smart_197_raw\n" +
    "2026-03-01,A1,X,1,0\n2026-03-09,A1,X,3,0\n2026-03-09,B2,X,0,4\n2026-03-09,C3,X,0,0\n";
  const printed = (...args: string[]) => run([...NODE_CLI, ...args, "-"], { input }).stdout;
  expect(printed("fleet")).toContain("0 replace now   2 watch   1 ok");
  expect(printed("check", "--max-age", "never")).toMatch(/^SMARTLENS WARNING - 2 watch, 1 ok\..* drives_warning=2 /);
  expect(JSON.parse(printed("fleet", "--json")).verdicts).toEqual({ ok: 2, warning: 1, failing: 0, unknown: 0 });
});

test("`others` lists the drives that `details` does, without their attributes and history", async () => {
  const inputs = ["examples/fleet", "examples/dumps", "test/fixtures"], onProblem = () => {};
  const full = await summarizeFleet(inputs, { details: true, onProblem });
  const brief = await summarizeFleet(inputs, { others: true, onProblem });
  const outline = ({ path, serial, verdict, metrics }: FleetDrive) => ({ path, serial, verdict, metrics });
  expect(brief.others!.length).toBeGreaterThan(1);
  expect(brief.others!.map(outline)).toEqual(full.others!.map(outline));
  expect(brief.others!.filter((drive) => "attributes" in drive || "history" in drive)).toEqual([]);
  expect(brief.states).toEqual(full.states);
});

test("check names a failing drive that has gone quiet, though it is listed after many warnings", () => {
  const header = "date,serial_number,model,failure,smart_197_raw\n";
  const rowsOf = (day: number) =>
    ["W1", "W2", "W3", "W4", "W5"].map((serial) => `2025-01-${day},${serial},Disk,0,8\n`).join("") +
    (day <= 11 ? `2025-01-${day},DEAD,Disk,${day - 10},0\n` : "");
  writeFileSync(path, header + Array.from({ length: 15 }, (_, index) => rowsOf(10 + index)).join(""));
  const { attention } = JSON.parse(run([...NODE_CLI, "fleet", "--json", path]).stdout);
  expect(attention.at(-1).serial).toBe("DEAD");
  const { code, stdout } = run([...NODE_CLI, "check", path, "--max-age", "never"]);
  expect([code, stdout.match(/(?<=\(Disk )\w+/g)]).toEqual([2, ["DEAD", "W1", "W2"]]);
});
