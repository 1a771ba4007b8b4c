// A plugin's key `extends`.
import { expect, test } from "vitest";
import { decode, listPlugins } from "../../mod.ts";
import { example } from "../support/reports.ts";

const mine = { id: "mine", name: "Mine", match: { model: /P400e/ }, attributes: [{ id: 181, name: "My own" }] };

test.each(["mine", "micron-p400e"])("%s changes one attribute of its parent, and keeps the rest", async (id) => {
  const [before] = await decode(example("worn-ssd.txt"));
  const [after] = await decode(example("worn-ssd.txt"), { plugins: [{ ...mine, id, extends: "micron-p400e" }] });
  expect([after.plugin.id, after.health.verdict, after.metrics]).toEqual([id, "warning", before.metrics]);
  expect(after.attributes).toEqual(
    before.attributes.map((each) => each.id === 181 ? { ...each, name: "My own", fields: {}, units: {} } : each),
  );
});

test("a missing parent, and a circle, are refused", () => {
  expect(() => listPlugins({ plugins: [{ ...mine, extends: "nothing" }] })).toThrow(/"mine" extends "nothing"/);
  expect(() => listPlugins({ plugins: [{ ...mine, extends: "b" }, { ...mine, id: "b", extends: "mine" }] })).toThrow(
    /in turn/,
  );
});
