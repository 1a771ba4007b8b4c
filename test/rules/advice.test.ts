// A drive is told what to do once, by its first finding, however many it has.
import { expect, test } from "vitest";
import { ADVICE } from "../../core/health/advice.ts";
import { decode, type Finding } from "../../mod.ts";
import { type Capture, disk, driveOf, reportOf, ssd } from "../support/judging.ts";

/** The advice that each finding ends with. */
const adviceIn = (findings: Finding[]) =>
  findings.map(({ message }) => Object.entries(ADVICE).find(([, text]) => message.endsWith(text))?.[0]);

test.each<[string, Capture, (string | undefined)[]]>([
  ["one count", disk({ 5: 17 }), ["follow"]],
  ["three counts", disk({ 5: 17, 187: 1, 197: 1 }), ["test", undefined, undefined]],
  ["a warning and a note", disk({ 5: 1, 187: 1 }), ["verify", undefined]],
  ["wear and errors", ssd({ 177: { value: 5 }, 187: 1 }), ["plan", undefined]],
  ["the most reallocations that are not ruinous", disk({ 5: 20_000 }), ["follow"]],
  ["ruinous ones", disk({ 5: 20_001 }), ["replace"]],
  ["heavy counts", disk({ 5: 17, 187: 8, 197: 8 }), ["replace", undefined, undefined]],
  ["a trip", disk({ 5: { raw: 99, value: 5, threshold: 10, flags: 0x33 } }), ["replace", undefined]],
])("%s", async (_, capture, expected) => {
  expect(adviceIn((await reportOf(capture)).health.findings)).toEqual(expected);
});

test("a drive that its operator marked as failed is told once to replace it", async () => {
  const [{ health }] = await decode(
    "date,serial_number,model,capacity_bytes,failure,smart_5_normalized,smart_5_raw\n2020-01-01,S1,Disk,4000,1,100,99\n",
  );
  expect(health.findings[0]).toMatchObject({ code: "marked-failed", advice: ADVICE.restore });
  expect(health.findings.flatMap(({ message }) => message.match(/replace it/gi) ?? [])).toHaveLength(1);
});

test("advice of another kind stays", async () => {
  const { findings } =
    (await reportOf(disk({ 5: 17, 190: { raw: 55, value: 45, threshold: 45, flags: 0x32 } }))).health;
  expect(findings.map(({ message }) => message.split(". ").at(-1))).toEqual(["Improve its cooling.", ADVICE.follow]);
});

test("counts that have grown are not told to wait and see, and the reason is given once", async () => {
  const { findings } = await driveOf({ 0: disk({ 5: 11_976, 187: 1 }), 90: disk({ 5: 12_304, 187: 2 }) });
  const text = findings.map(({ message }) => message).join(" ");
  expect(findings[0].message).toMatch(/replace it( now)?\.$/);
  expect(text).toContain("grew from 11,976 to 12,304");
  expect([text.match(/replace /g), text.match(/comes before failure/g)].map((all) => all?.length)).toEqual([1, 1]);
  expect(text).not.toMatch(/\bif\b/);
});

test("an acknowledged count gives no advice, and takes none from the others", async () => {
  const policy = { drives: [{ model: "*", acknowledged: { pendingSectors: 50 } }] };
  const { findings } = (await reportOf(disk({ 5: 17, 197: 1 }), { policy })).health;
  expect(adviceIn(findings)).toEqual(["follow", undefined]);
});

test.each<[string, Capture, string | undefined]>([
  ["a sound disk", disk({ 5: 0 }), "1 in 1,000"],
  ["a count", disk({ 5: 17 }), "1 in 80"],
  ["a count on a drive that is not known to spin", disk({ 3: null, 5: 17 }, { words: {} }), undefined],
  ["heavy counts", disk({ 5: 17, 187: 8, 197: 8 }), "1 in 10"],
  ["heat", disk({ 5: 1, 190: { raw: 55, value: 45, threshold: 45, flags: 0x32 } }), undefined],
  ["a trip without a count", disk({ 3: { raw: 0, value: 5, threshold: 10, flags: 0x33 } }), undefined],
])("odds are quoted only for what they were measured on: %s", async (_, capture, odds) => {
  const { outlook } = await driveOf({ 0: capture }, { details: true });
  expect(outlook?.match(/1 in [\d,]+/)?.[0]).toBe(odds);
});
