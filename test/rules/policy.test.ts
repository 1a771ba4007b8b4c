// Each key of a policy, as docs/monitoring.md describes it, on both sides of its bound.
import { describe, expect, test } from "vitest";
import type { Bound, DriveRule, Policy } from "../../mod.ts";
import {
  brief,
  type Capture,
  disk,
  expectFindings,
  numbersIn,
  nvme,
  reportOf,
  ssd,
  withPlugin,
} from "../support/judging.ts";
import { kelvin } from "../support/pages.ts";
import { row, textReport } from "../support/reports.ts";
import { farmLog } from "../support/whole_reports.ts";

function cases(subject: string, table: [string, Policy, Capture | string, string[]][]) {
  describe(
    subject,
    () => test.each(table)("%s", (name, policy, dump, found) => expectFindings(name, dump, found, { policy })),
  );
}

const forAll = (rule: DriveRule): Policy => ({ drives: [{ model: "*", ...rule }] });
const LIMITS = {
  limits: {
    maxTemperatureCelsius: 55,
    minLifeRemainingPercent: 20,
    minSpareRemainingPercent: 5,
    maxReallocatedSectors: 100,
  },
};
const ratedFor50 = (celsius: number) => nvme({ celsius }, {}, { 266: kelvin(50) });

cases("limits", [
  ["55 °C", LIMITS, disk({ 194: 55 }), []],
  ["56 °C", LIMITS, disk({ 194: 56 }), ["warning too-hot 194"]],
  ["over the drive's limit alone", LIMITS, ratedFor50(55), []],
  ["over both limits", LIMITS, ratedFor50(56), ["warning too-hot"]],
  ["21% of life", LIMITS, nvme({ used: 79 }), []],
  ["20% of life", LIMITS, nvme({ used: 80 }), ["warning worn-out"]],
  ["6% of spares", LIMITS, nvme({ spare: 6 }), []],
  ["5% of spares", LIMITS, nvme({ spare: 5 }), ["warning low-spares"]],
  ["100 sectors", LIMITS, disk({ 5: 100 }), ["note reallocated-sectors 5"]],
  ["101 sectors", LIMITS, disk({ 5: 101 }), ["warning reallocated-sectors 5"]],
  ["a limit of 0", { limits: { maxReallocatedSectors: 0 } }, disk({ 5: 1 }), ["warning reallocated-sectors 5"]],
  ["the defaults stay", { limits: { minLifeRemainingPercent: undefined } }, nvme({ used: 90, spare: 10 }), [
    "warning worn-out",
    "warning low-spares",
  ]],
  ["the drive's own limit stays", {}, ratedFor50(51), ["warning too-hot"]],
]);

const HOT = 2, DEGRADED = 4;
const AGE: Policy = { warnOnly: ["age"] }, HEAT: Policy = { warnOnly: ["temperature"] };
const BOTH: Policy = { warnOnly: ["age", "temperature"] };
const FAILING = "failing self-assessment-failed", LOWERED = "warning self-assessment-failed", WORN = "warning worn-out";

cases("warnOnly", [
  ["hot", HEAT, nvme({ warning: HOT }), [LOWERED]],
  ["hot, where only age is allowed", AGE, nvme({ warning: HOT }), [FAILING]],
  ["100% used", AGE, nvme({ warning: DEGRADED, used: 100 }), [LOWERED, WORN]],
  ["99% used", AGE, nvme({ warning: DEGRADED, used: 99 }), [FAILING, WORN]],
  ["old, where only heat is allowed", HEAT, nvme({ warning: DEGRADED, used: 100 }), [FAILING, WORN]],
  ["old, with a media error", AGE, nvme({ warning: DEGRADED, used: 100, mediaErrors: 1 }), [
    FAILING,
    WORN,
    "warning uncorrectable-errors",
  ]],
  ["old and hot", BOTH, nvme({ warning: DEGRADED | HOT, used: 100 }), [LOWERED, WORN]],
  ["old and hot, where only age is allowed", AGE, nvme({ warning: DEGRADED | HOT, used: 100 }), [FAILING, WORN]],
  ["hot and short of spares", BOTH, nvme({ warning: HOT | 1 }), [FAILING]],
  ["an ATA drive", BOTH, disk({}, { status: "failed" }), [FAILING]],
  ["an entry's list replaces the policy's", { ...HEAT, ...forAll({ warnOnly: [] }) }, nvme({ warning: HOT }), [
    FAILING,
  ]],
  ["an entry without a list leaves it", { ...HEAT, ...forAll({}) }, nvme({ warning: HOT }), [LOWERED]],
]);

const bound = (bound: Bound): Policy => ({ bounds: [bound] });
const CYCLES = bound({ metric: "powerCycles", min: 10, max: 20 });
const GAUGE = disk({ 194: { raw: 0x0100 + 35, value: 70, worst: 60 } });
const OUT = "warning out-of-bounds";

cases("bounds", [
  ["under min", CYCLES, disk({ 12: 9 }), [OUT]],
  ["at min", CYCLES, disk({ 12: 10 }), []],
  ["at max", CYCLES, disk({ 12: 20 }), []],
  ["over max", CYCLES, disk({ 12: 21 }), [OUT]],
  ["an unknown metric", CYCLES, disk({ 12: null }), []],
  ["an absent attribute", bound({ attribute: 77, min: 1 }), disk(), []],
  ["an absent field", bound({ attribute: 194, field: "other", min: 1 }), disk(), ["note bound-unchecked 194"]],
  ["a field that every object has", bound({ attribute: 194, field: "toString", min: 1 }), disk(), [
    "note bound-unchecked 194",
  ]],
  ...([[undefined, 291], ["raw", 291], ["value", 70], ["worst", 60], ["current", 35]] as const).flatMap((
    [field, reading],
  ): [string, Policy, Capture, string[]][] => [
    [`field ${field} at both ends`, bound({ attribute: 194, field, min: reading, max: reading }), GAUGE, []],
    [`field ${field} over max`, bound({ attribute: 194, field, max: reading - 1 }), GAUGE, [`${OUT} 194`]],
  ]),
  ["only a min", bound({ metric: "powerCycles", min: 10 }), disk(), []],
  ["only a max", bound({ metric: "powerCycles", max: 100 }), disk(), []],
  [
    "an entry's hold beside the policy's",
    { ...CYCLES, ...forAll(bound({ attribute: 199, max: 0 })) },
    disk({ 199: 1 }),
    [OUT, `${OUT} 199`],
  ],
]);

const KNOWN = forAll({ acknowledged: { reallocatedSectors: 5, pendingSectors: 6, uncorrectableErrors: 7 } });
const ignoring = (...ignoreAttributes: number[]) => forAll({ ignoreAttributes });
const IGNORED_AND_KNOWN = forAll({ ignoreAttributes: [187], acknowledged: { uncorrectableErrors: 2 } });
const resetHours = textReport({
  rows: [row(5, 0)],
  after: `Device Statistics (GP Log 0x04)
Page  Offset Size        Value Flags Description
0x01  0x010  4            1000  ---  Power-on Hours

${farmLog(20_000)}`,
});

cases("exceptions", [
  ["at the acknowledged counts", KNOWN, disk({ 5: 5, 197: 6, 187: 7 }), [
    "note pending-sectors 197",
    "note uncorrectable-errors 187",
    "note reallocated-sectors 5",
  ]],
  ["one more reallocated, though under the limit", KNOWN, disk({ 5: 6 }), ["warning reallocated-sectors 5"]],
  ["one more pending", KNOWN, disk({ 197: 7 }), ["warning pending-sectors 197"]],
  ["one more uncorrectable", KNOWN, disk({ 187: 8 }), ["warning uncorrectable-errors 187"]],
  ["nothing else is acknowledged", KNOWN, ssd({ 177: { value: 1 } }), ["warning worn-out 177"]],
  ["an ignored count", ignoring(197), disk({ 197: 1, 187: 1 }), [
    "warning uncorrectable-errors 187",
    "note pending-sectors 197",
  ]],
  ["hours from a log that disagree", ignoring(194), resetHours, ["warning hours-disagree"]],
  ["those are ignored with attribute 9", ignoring(9), resetHours, ["note hours-disagree"]],
  ["an ignored trip", ignoring(10), disk({ 10: { flags: 0x33, threshold: 100 } }), ["note prefail-tripped 10"]],
  ["an ignored counter hides no other", ignoring(187), disk({ 187: 9, 198: 1 }), [
    "warning uncorrectable-errors 198",
    "note uncorrectable-errors 187",
  ]],
  ["the other counter is at 0", ignoring(187), disk({ 187: 9 }), ["note uncorrectable-errors 187"]],
  ["the other counter is acknowledged", IGNORED_AND_KNOWN, disk({ 187: 9, 198: 2 }), ["note uncorrectable-errors 187"]],
  ["the other counter is past that", IGNORED_AND_KNOWN, disk({ 187: 9, 198: 3 }), [
    "warning uncorrectable-errors 198",
    "note uncorrectable-errors 187",
  ]],
  ["FAILED stands", ignoring(5, 197), disk({}, { status: "failed" }), [FAILING]],
]);

test.each([[6, "note"], [7, "warning"]])(
  "a plugin's finding of %i pending sectors, with 6 acknowledged, is a %s",
  async (count, severity) => {
    const plugin = withPlugin({
      interpret: () => ({ findings: [{ code: "pending-sectors", severity: "warning", message: "Mine." }] }),
    });
    const { health } = await reportOf(disk({ 197: count }), { ...plugin, policy: KNOWN });
    expect(brief(health.findings)).toEqual([`${severity} pending-sectors 197`, `${severity} pending-sectors`]);
  },
);

const COOL = { limits: { maxTemperatureCelsius: 30 } }, WARM = { limits: { maxTemperatureCelsius: 40 } };
const ON_NAS = disk({}, { serial: "Ab12", host: "nas" }), TOO_HOT = ["warning too-hot 194"];
const choosing = (rule: DriveRule): Policy => ({ drives: [{ ...rule, ...COOL }] });

cases("choosing drives at 35 °C", [
  ["by model", choosing({ model: "example d*" }), ON_NAS, TOO_HOT],
  ["another model", choosing({ model: "example" }), ON_NAS, []],
  ["by serial", choosing({ serial: "aB12" }), ON_NAS, TOO_HOT],
  ["by a pattern of serials", choosing({ serial: "A*2" }), ON_NAS, TOO_HOT],
  ["another serial", choosing({ serial: "Ab1" }), ON_NAS, []],
  ["by host", choosing({ host: "NAS" }), ON_NAS, TOO_HOT],
  ["every key must match", choosing({ serial: "Ab12", host: "other" }), ON_NAS, []],
  ["a drive without a serial", choosing({ model: "*" }), disk({}, { serial: "" }), TOO_HOT],
  ["an entry beats the top", { ...WARM, ...choosing({ host: "nas" }) }, ON_NAS, TOO_HOT],
  ["a later pattern wins", { drives: [{ serial: "Ab12", ...WARM }, { model: "*", ...COOL }] }, ON_NAS, TOO_HOT],
  ["a later serial wins", { drives: [{ model: "*", ...COOL }, { serial: "Ab12", ...WARM }] }, ON_NAS, []],
  [
    "an earlier entry still applies",
    { drives: [{ serial: "Ab12", ...COOL }, { serial: "Ab12", comment: "Later" }] },
    ON_NAS,
    TOO_HOT,
  ],
]);

test.each<[string, Policy, Capture, number]>([
  ["the policy's temperature", LIMITS, disk({ 194: 60 }), 55],
  ["the min that was passed", CYCLES, disk({ 12: 9 }), 10],
  ["the max that was passed", CYCLES, disk({ 12: 21 }), 20],
  ["the count that was acknowledged", KNOWN, disk({ 197: 9 }), 6],
])("a message gives %s", async (_, policy, dump, number) => {
  expect(numbersIn((await reportOf(dump, { policy })).health.findings[0])).toContain(number);
});

describe("a policy's own values", () => {
  const limit = (key: string) => (value: unknown) => ({ limits: { [key]: value } });
  const RANGES: [key: string, policy: (value: unknown) => unknown, valid: unknown[], invalid: unknown[]][] = [
    ["maxTemperatureCelsius", limit("maxTemperatureCelsius"), [0, 150], [-1, 151, "50"]],
    ["minLifeRemainingPercent", limit("minLifeRemainingPercent"), [0, 100], [-1, 101, "50"]],
    ["minSpareRemainingPercent", limit("minSpareRemainingPercent"), [0, 100], [-1, 101]],
    ["maxReallocatedSectors", limit("maxReallocatedSectors"), [0], [-1, 1.5]],
    ["ignoreAttributes", (id) => ignoring(id as number), [1, 255], [0, 256]],
    ["attribute", (attribute) => ({ bounds: [{ attribute, min: 0 }] }), [1, 255], [0, 256]],
    ["pendingSectors", (pendingSectors) => ({ drives: [{ host: "*", acknowledged: { pendingSectors } }] }), [0], [-1]],
    ["warnOnly", (cause) => ({ warnOnly: [cause] }), ["age", "temperature"], ["spares"]],
    ["drives", (rule) => ({ drives: [rule] }), [{ model: "A" }, { serial: "A" }, { host: "A" }], [{ comment: "A" }]],
    ["bounds", (bound) => ({ bounds: [bound] }), [{ metric: "powerCycles", min: 0 }], [
      { min: 0 },
      { metric: "powerCycles" },
      { metric: "powerCycles", attribute: 12, min: 0 },
      { metric: "powerCycles", field: "raw", min: 0 },
    ]],
  ];
  test.each(RANGES)("%s", async (key, policyWith, valid, invalid) => {
    const judge = (value: unknown) => reportOf(nvme(), { policy: policyWith(value) as Policy });
    for (const value of valid) await expect(judge(value)).resolves.toHaveProperty("health");
    for (const value of invalid) {
      await expect(judge(value)).rejects.toMatchObject({ kind: "usage", message: expect.stringContaining(key) });
    }
  });
});
