import { expect, test } from "vitest";
import { decode, definePlugin, listPlugins, type Plugin } from "../../mod.ts";
import { attribute, codes, one } from "../support/reports.ts";
import { HEALTHY, rawDump } from "../support/sectors.ts";

const base = { id: "acme", name: "Acme", match: { model: /^ACME/ }, attributes: [] };
const withField = (field: object) => ({ ...base, attributes: [{ id: 1, name: "One", fields: { x: field } }] });
const acme = (rows = HEALTHY, firmware = "1.0") => rawDump(rows, { model: "ACME X1", firmware });

test.each([
  [{ ...base, id: "Acme X" }, "id must be lower-case"],
  [{ ...base, name: undefined }, "name is missing"],
  [{ ...base, match: {} }, "match must have at least one condition"],
  [{ ...base, match: { model: "ACME" } }, "match.model must be a regular expression"],
  [{ ...base, match: [{ model: /a/g }] }, "match[0].model must be a regular expression without the g"],
  [{ ...base, atributes: [] }, "atributes is not a known key"],
  [{ ...base, attributes: [{ id: 256, name: "x" }] }, "attributes[0].id must be a whole number from 1 to 255"],
  [{ ...base, attributes: [{ id: 1, name: "x" }, { id: 1, name: "y" }] }, "attributes[1].id 1 is defined twice"],
  [withField({ offset: 4, width: 4 }), "attributes[0].fields.x.width 4 from offset 4 runs past"],
  [withField({ metric: "life" }), "attributes[0].fields.x.metric must be one of"],
  [withField({ metric: "bytesWritten" }), "attributes[0].fields.x.unit must be one of bytes, sectors"],
  [null, "it must be an object"],
])("a wrong definition names the field: %#", (plugin, message) => {
  expect(() => definePlugin(plugin as Plugin)).toThrow(message);
});

test("the built-in plugins pass the checks that any other must", () => {
  for (const plugin of listPlugins()) expect(definePlugin(plugin)).toBe(plugin);
});

test("fields have an offset, a width, a sign, a scale and a unit that converts", async () => {
  const fields = {
    tenths: { width: 2, signed: true, scale: 0.1, unit: "celsius", metric: "temperatureCelsius" },
    minutes: { offset: 2, width: 3, unit: "minutes", metric: "powerOnHours" },
    used: { from: "value", add: -1, unit: "percent-used", metric: "lifeRemainingPercent" },
  } as const;
  const plugins = [{ ...base, attributes: [{ id: 77, name: "Packed", fields }] }];
  const report = await one(acme([...HEALTHY, { id: 77, value: 31, raw: [0xfd, 0xff, 0xb9, 0, 0] }]), { plugins });
  expect(attribute(report, 77)).toMatchObject({
    fields: { tenths: -0.3, minutes: 185, used: 30 },
    units: { minutes: "minutes" },
  });
  expect(report.metrics).toMatchObject({
    temperatureCelsius: -0.3,
    powerOnHours: 3,
    lifeRemainingPercent: 70,
    powerCycles: 34,
  });
  expect(report.metricSources).toMatchObject({ powerOnHours: "attribute-77", powerCycles: "attribute-12" });
});

test("precedence: forced, then the caller's by model, then by signature, then the built-in ones", async () => {
  const p400e = rawDump(HEALTHY, { model: "Micron_P400e" });
  const bySignature = { ...base, id: "by-signature", match: { hasAttributes: [9] } };
  const byModel = { ...base, id: "by-model", match: { model: /P400e/ } };
  const chosen = async (options: object) => Object.values((await one(p400e, options)).plugin).join(" ");
  expect(await chosen({})).toBe("micron-p400e model");
  expect(await chosen({ plugins: [bySignature] })).toBe("by-signature signature");
  expect(await chosen({ plugins: [bySignature, byModel, { ...byModel, id: "later" }] })).toBe("by-model model");
  expect(await chosen({ plugins: [byModel], as: "generic-ata" })).toBe("generic-ata forced");
  await expect(decode(p400e, { as: "nope" })).rejects.toThrow('There is no plugin "nope"');
});

test("a plugin replaces the built-in one of its id, and two of one id are refused", () => {
  expect(listPlugins({ plugins: [{ ...base, id: "micron-p400e" }] }).filter(({ id }) => id === "micron-p400e"))
    .toMatchObject([{ name: "Acme" }]);
  expect(() => listPlugins({ plugins: [base, { ...base }] })).toThrow('Two plugins have the id "acme"');
});

test("a variant applies by firmware, although the match is cached by model", async () => {
  const variants = [{ when: { firmware: /^2/ }, attributes: [{ id: 12, name: "Other" }] }];
  const reports = await decode(Buffer.concat([acme(), acme(HEALTHY, "2.0"), acme()]), {
    plugins: [{ ...base, variants }],
  });
  expect(reports.map(({ metrics }) => metrics.powerCycles)).toEqual([34, null, 34]);
});

test("interpret adds metrics, findings and vendor data", async () => {
  const interpret: Plugin["interpret"] = ({ metrics }) => ({
    metrics: { lifeRemainingPercent: 100 - metrics.powerCycles!, temperatureCelsius: 900, powerOnHours: null },
    findings: [{ code: "recall", severity: "warning", message: "Recalled." }],
    vendor: { batch: 7 },
  });
  const report = await one(acme(), { plugins: [{ ...base, interpret }] });
  expect(report).toMatchObject({
    health: { verdict: "warning", findings: [{ code: "recall", attributeId: null }] },
    metrics: { lifeRemainingPercent: 66, temperatureCelsius: 35, powerOnHours: null },
    metricSources: { lifeRemainingPercent: "plugin" },
    vendor: { batch: 7 },
    warnings: [expect.stringMatching(/impossible temperatureCelsius of 900/)],
  });
});

test.each([
  ["throws", (decoded: { attributes: unknown[] }) => {
    decoded.attributes.length = 0;
    throw new Error("oops");
  }],
  ["returns nonsense", () => ({ findings: [{ severity: "bad" }] })],
  ["is async", () => Promise.reject(new Error("late"))],
])("a plugin that %s is a finding, and hides no other", async (_, interpret) => {
  const report = await one(acme([...HEALTHY.slice(0, 4), { id: 197, raw: 2 }]), {
    plugins: [{ ...base, interpret } as unknown as Plugin],
  });
  expect([codes(report), report.attributes.length]).toEqual([["pending-sectors", "plugin-failed"], 5]);
  expect(report.warnings).toEqual([expect.stringMatching(/plugin acme failed/)]);
});
