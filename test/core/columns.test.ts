// A batch's columns come from one pass over many captures, and a Report from a second over one. They must agree.
import fc from "fast-check";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { decode, definePlugin, listPlugins, type Plugin, readBatches } from "../../mod.ts";
import { row, textReport } from "../support/reports.ts";
import { joined, type Row, sectorsOf } from "../support/sectors.ts";

const recordOf = (rows: Row[]) => encodeCapture(sectorsOf(rows));

/** Expects each capture's columns to be what its Report has, and returns the verdicts. */
async function agreedVerdicts(input: Uint8Array | string, plugin: Plugin) {
  const verdicts: number[] = [];
  for await (const batch of readBatches([Readable.from([input])], { plugins: [plugin], as: plugin.id })) {
    for (let index = 0; index < batch.length; index++) {
      const { metrics, health } = batch.report(index);
      expect(Object.values(batch.metrics).map((column) => column[index])).toEqual(
        Object.values(metrics).map((value) => value ?? NaN),
      );
      expect(["ok", "unknown", "warning", "failing"][batch.verdicts[index]]).toBe(health.verdict);
      verdicts.push(batch.verdicts[index]);
    }
  }
  return verdicts;
}

const raws = fc.oneof(
  { weight: 12, arbitrary: fc.constant(0) },
  { weight: 12, arbitrary: fc.nat(100) },
  { weight: 1, arbitrary: fc.constantFrom(0xff, 0xfffe, 0xffff, 0x10000, 0xffffffff, 2 ** 48 - 1) },
);

function tablesOf({ attributes, variants = [] }: Plugin) {
  const ids = [...new Set([attributes, ...variants.map((variant) => variant.attributes)].flat().map(({ id }) => id))];
  return fc.shuffledSubarray(ids, { minLength: 1, maxLength: Math.min(ids.length, 30) }).chain((chosen) =>
    fc.tuple(
      ...chosen.map((id) => fc.record({ id: fc.constant(id), value: fc.integer({ min: 1, max: 110 }), raw: raws })),
    )
  );
}

/** Every other normalised value is left out, as Drive Stats often has it. */
const asCsv = (rows: Row[]) =>
  `date,serial_number,model${rows.map(({ id }) => `,smart_${id}_normalized,smart_${id}_raw`).join("")}\n` +
  `2026-03-02,S1,Disk${rows.map(({ value, raw }) => `,${value! % 2 ? value : ""},${raw}`).join("")}\n`;

test.each(listPlugins().filter(({ attributes }) => attributes.length > 0))(
  "$id: the columns are the Reports'",
  async (plugin) => {
    const tables = fc.sample(tablesOf(plugin), { numRuns: 40, seed: 1 });
    expect(await agreedVerdicts(joined(...tables.map((rows) => recordOf(rows))), plugin)).toHaveLength(40);
    expect(await agreedVerdicts(tables.map(asCsv).join(""), plugin)).toHaveLength(40);
  },
);

const HOURS = { id: 9, name: "Hours", fields: { hours: { unit: "hours", metric: "powerOnHours" } } } as const;

test("a normalised value that a dump leaves out feeds no metric", async () => {
  const used = { from: "value", unit: "percent-used", metric: "lifeRemainingPercent" } as const;
  const attributes = [HOURS, { id: 101, name: "Wear", fields: { used } }];
  const plugin = definePlugin({ id: "wear", name: "Wear", match: { model: /X/ }, attributes });
  const csv = (value: number) => asCsv([{ id: 9, value: 1, raw: 5 }, { id: 101, value, raw: 0 }]);
  // Without its wear, the second has too little to be judged by.
  expect(await agreedVerdicts(csv(99) + csv(98), plugin)).toEqual([2, 1]);
});

test.each([1, 2, 7, 12])("each of %i alarms goes off at its own bounds, and only there", async (count) => {
  const ids = Array.from({ length: count }, (_, index) => 101 + index);
  const fields = { level: { alarm: { code: "odd-level", atMost: 10, above: 20, message: "Its level is {}." } } };
  const plugin = definePlugin({
    id: "alarms",
    name: "Alarms",
    match: { model: /X/ },
    attributes: [HOURS, ...ids.map((id) => ({ id, name: "Level", fields }))],
  });
  const dump = (odd: number, raw: number) =>
    recordOf([{ id: 9, raw: 5 }, ...ids.map((id) => ({ id, raw: id === odd ? raw : 15 }))]);
  const dumps = ids.flatMap((id) => [10, 11, 20, 21].map((raw) => dump(id, raw)));
  expect(await agreedVerdicts(joined(...dumps), plugin)).toEqual(ids.flatMap(() => [2, 0, 0, 2]));
});

test("drives with one shape of table each get the plugin that their own names call for, in any order", async () => {
  const plugin = (id: string, match: Plugin["match"]) => definePlugin({ id, name: id, match, attributes: [] });
  const plugins = [
    plugin("new-a", { model: /^A/, firmware: /^2/ }),
    plugin("any-a", { model: /^A/ }),
    plugin("b", { model: /^B/ }),
  ];
  const drives = [["A1", "1", "any-a"], ["A1", "2", "new-a"], ["A2", "2", "new-a"], ["B1", "2", "b"], [
    "C1",
    "2",
    "generic-ata",
  ]];
  for (const order of fc.sample(fc.shuffledSubarray(drives, { minLength: drives.length }), { numRuns: 10, seed: 1 })) {
    const text = order.map(([model, firmware]) =>
      textReport({ model, info: `Firmware Version: ${firmware}`, rows: [row(9, 1)] })
    );
    expect((await decode(text.join(""), { plugins })).map(({ plugin }) => plugin.id)).toEqual(
      order.map(([, , id]) => id),
    );
  }
});
