import { expect, test } from "vitest";
import { decode, type Policy } from "../../mod.ts";
import { codes, one } from "../support/reports.ts";
import { HEALTHY, rawDump, type Row } from "../support/sectors.ts";

const drive = (...rows: Row[]) =>
  rawDump([...HEALTHY.filter(({ id }) => !rows.some((row) => row.id === id)), ...rows], {
    model: "Micron_P400e-X",
    serial: "AB12",
  });
const verdict = async (dump: Uint8Array, policy: Policy) => (await one(dump, { policy })).health.verdict;

test("limits can be tighter or looser, and a drive's own come first", async () => {
  expect(await verdict(drive(), { limits: { maxTemperatureCelsius: 35 } })).toBe("ok");
  expect(codes(await one(drive(), { policy: { limits: { maxTemperatureCelsius: 34 } } }))).toEqual(["too-hot"]);
  expect(await verdict(drive({ id: 202, raw: 80 }), { limits: { minLifeRemainingPercent: 20 } })).toBe("warning");
  // It is old enough for the 8% that is left to last.
  expect(await verdict(drive({ id: 9, raw: 50_000 }, { id: 202, raw: 92 }), { limits: { minLifeRemainingPercent: 5 } }))
    .toBe("ok");
  expect(await verdict(drive({ id: 170, value: 40 }), { limits: { minSpareRemainingPercent: 50 } })).toBe("warning");
  const own = {
    limits: { maxTemperatureCelsius: 30 },
    drives: [{ serial: "ab12", limits: { maxTemperatureCelsius: 60 } }],
  };
  expect(await verdict(drive(), own)).toBe("ok");
});

test.each([
  ["micron*", "ok"],
  ["*P400e*X", "ok"],
  ["Micron_P400e-X", "ok"],
  ["P400e", "failing"],
  ["*P400e", "failing"],
  ["Micron.*", "failing"],
])(
  "ignoring an attribute for the model %s gives %s",
  async (model, expected) => {
    const tripped = drive({ id: 184, flags: 0x33, value: 1, threshold: 50 });
    expect(await verdict(tripped, { drives: [{ model, ignoreAttributes: [184] }] })).toBe(expected);
  },
);

test("ignoring one error counter does not hide the other", async () => {
  const policy = { drives: [{ model: "*", ignoreAttributes: [187] }] };
  expect(await verdict(drive({ id: 187, raw: 900 }), policy)).toBe("ok");
  expect((await one(drive({ id: 187, raw: 900 }, { id: 198, raw: 2 }), { policy })).health.findings[0]).toMatchObject({
    severity: "warning",
    attributeId: 198,
  });
});

test.each([[197, "pendingSectors"], [198, "uncorrectableErrors"], [5, "reallocatedSectors"]])(
  "an acknowledged count of %i alerts again only when it grows",
  async (id, metric) => {
    const policy = { drives: [{ serial: "AB12", acknowledged: { [metric]: 8 } }] };
    expect([await verdict(drive({ id, raw: 8 }), policy), await verdict(drive({ id, raw: 9 }), policy)]).toEqual([
      "ok",
      "warning",
    ]);
  },
);

test.each([
  [{ limit: {} }, "limit is not a known key"],
  [{ limits: { maxTemperatureCelsius: "55" } }, "limits.maxTemperatureCelsius must be a number"],
  [{ drives: [{ ignoreAttributes: [5] }] }, "drives[0] needs a model or a serial"],
  [{ drives: [{ serial: "a", acknowledged: { pending: 1 } }] }, "drives[0].acknowledged.pending is not a known key"],
])("a mistake names the key: %j", async (policy, message) => {
  await expect(decode(drive(), { policy: policy as Policy })).rejects.toThrow(message);
});
