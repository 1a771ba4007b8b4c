// `smartctl -A` prints no model. The ids and names here are those of real reports, and the numbers are made up.
import { expect, test } from "vitest";
import { decode, definePlugin } from "../../mod.ts";
import { type MadeUp, textOf } from "./made_up.ts";

type Table = Omit<MadeUp, "model">;

const alone = (table: Table) =>
  textOf({ model: "", ...table }).replace(
    /^[^]*?(?=ID#)/,
    "smartctl 7.2 2020-12-30 r5155\n\n=== START OF READ SMART DATA SECTION ===\n",
  );
const remain = (value: number, raw: number) => ({ 202: { name: "Percent_Lifetime_Remain", value, raw } });
const MICRON = [173, 180, 206, 210, 246, 247, 248];

// deno-fmt-ignore
test.each<[string, Table, life: number | null, verdict: string]>([
  ["Micron's name", { ids: [173], rows: remain(3, 97) }, 3, "warning"],
  ["the same in a few rows", { ids: [9], rows: remain(3, 97) }, 3, "warning"],
  ["the m4's, past its life", { ids: [173], rows: { 202: { name: "Perc_Rated_Life_Used", value: 219, raw: 137 } } }, 0, "warning"],
  ["an early BX500, with life left in both", { ids: MICRON, rows: remain(97, 97) }, 97, "ok"],
  ["an MX500, whose value has wrapped", { ids: MICRON, rows: remain(230, 126) }, 0, "warning"],
  ["SanDisk's hundredths", { ids: [173, 174], rows: { 230: { name: "Perc_Write/Erase_Count", raw: 9783 } } }, 2.17, "warning"],
  ["the first SSD Plus", { ids: [166, 173, 233], rows: { 230: { name: "Life_Curve_Status", raw: 124 } } }, 0, "warning"],
  ["Apple's", { rows: { 169: { name: "Unknown_Apple_Attrib" }, 173: { name: "Wear_Leveling_Count", value: 108 } } }, 8, "warning"],
  ["Dell's", { rows: { 245: { name: "Percent_Life_Remaining", value: 40 } } }, 40, "ok"],
  ["a default name, which SandForce drives have at 0", { ids: [5], rows: { 233: { name: "Media_Wearout_Indicator", value: 0 } } }, null, "ok"],
  ["a hard disk's 202", { ids: [3, 5], rows: { 202: { name: "Data_Address_Mark_Errs", raw: 97 } } }, null, "ok"],
])("%s", async (_, table, life, verdict) => {
  expect(await decode(alone(table))).toMatchObject([{ metrics: { lifeRemainingPercent: life }, health: { verdict } }]);
});

test.each([[255, "warning", 101], [326, "warning", 30], [70, "ok", 30]])(
  "Micron's table at %i%% used is %s",
  async (used, verdict, value) => {
    expect(await decode(alone({ ids: MICRON, rows: remain(value, used) }))).toMatchObject([{ health: { verdict } }]);
  },
);

test("two tables with the same ids are told apart by their names", async () => {
  const unnamed = alone({ rows: { 202: { name: "Unknown_SSD_Attribute", value: 3, raw: 97 } } });
  const reports = await decode(unnamed + alone({ rows: remain(3, 97) }) + unnamed);
  expect(reports.map(({ metrics }) => metrics.lifeRemainingPercent)).toEqual([null, 3, null]);
});

test("a plugin can match by names, but only where there is no model", async () => {
  const plugins = [
    definePlugin({ id: "acme", name: "Acme", match: { attributeNames: { 77: /^Acme/ } }, attributes: [] }),
  ];
  const table = { rows: { 77: { name: "Acme_Wear" } } };
  const reports = await decode(alone(table) + textOf({ model: "ANY", ...table }), { plugins });
  expect(reports.map(({ plugin }) => plugin.id)).toEqual(["acme", "generic-ata"]);
});
