// The fields' numbers and the sizes that follow from them, for schemas other than the present one.
import { expect, test } from "vitest";
import * as schema from "../../core/schema.ts";
import { layOut } from "../../scripts/lay_out_fields.mjs";

const enumsOf = (changes = {}) =>
  Object.fromEntries(
    layOut({ ...schema, ...changes }).enums.map(([name, , members]) => [name, Object.fromEntries(members)]),
  );
const extra = { ...schema.METRICS[2], name: "loadCycles", cell: "LoadCycles" };

test("a further metric moves every later cell, and makes a fleet's rows longer", () => {
  const [before, after] = [enumsOf(), enumsOf({ METRICS: [...schema.METRICS, extra] })];
  const numbers = Object.values(after.Cell);
  expect(new Set(numbers).size).toBe(numbers.length);
  expect(Math.max(...numbers)).toBeLessThan(after.FieldCount.Cells);
  expect(after.Cell.ErrorCount).toBeGreaterThanOrEqual(after.FieldCount.Common);
  expect(after.Field.At - before.Field.At).toBe(1);
});

test("a field that is declared twice stops the build", () => {
  expect(() => enumsOf({ METRICS: [...schema.METRICS, { ...extra, cell: "ErrorCount" }] })).toThrow("ErrorCount twice");
  expect(() => enumsOf({ METRICS: [...schema.METRICS, { ...extra, name: "bytesRead" }] })).toThrow("bytesRead twice");
});

test("more flags than a word holds stop the build", () => {
  const flags = (length: number) => ({ FLAGS: Array.from({ length }, (_, index) => `Flag${index}`) });
  expect(enumsOf(flags(31)).Flag.Flag30).toBe(2 ** 30);
  expect(() => enumsOf(flags(32))).toThrow("32 flags");
});
