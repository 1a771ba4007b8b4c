// A program that follows the manual of release 2c55201 still compiles and runs. Do not change it to suit the code.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchFolder } from "../support/programs.ts";
import { shell } from "./shell.ts";

const folder = scratchFolder();

const PROGRAM = `
import { decode, definePlugin, exportReports, type FleetSummary, loadPolicy, openDrive, readBatches, readReports,
  type Report, scanDrives, summarizeFleet, type Transport } from "smartlens";
import { SimulatedDrive } from "smartlens/simulator";
const inputs: string[] = ["${ROOT}examples/dumps"];
const reports: Report[] = [];
for await (const report of readReports(inputs)) reports.push(report);
const policy = await loadPolicy("policy.json");
const byPolicy: string[] = [];
for await (const { health } of readReports([inputs[0] + "/healthy-nvme.json"], { policy })) byPolicy.push(health.verdict);
const hours: number[] = [];
for await (const batch of readBatches(inputs)) hours.push(...batch.metrics.powerOnHours);
const fleet: FleetSummary = await summarizeFleet(inputs, { details: true });
let csv = "";
await exportReports(inputs, { format: "csv", output: (bytes) => void (csv += new TextDecoder().decode(bytes)) });
const transport: Transport = new SimulatedDrive("p400e", { seed: 1 });
const live = await (await openDrive(transport)).read();
const plugin = definePlugin({
  id: "acme-x100",
  name: "Acme X100",
  match: { model: /^ACME X100/ },
  attributes: [{ id: 233, name: "Life used", fields: { used: { unit: "percent-used", metric: "lifeRemainingPercent" } } }],
});
const [pasted] = await decode("Device Model: ACME X100\\n233 Life -O--CK 100 100 000 - 42", { plugins: [plugin] });
console.log(JSON.stringify({
  verdicts: reports.map(({ health }) => health.verdict),
  byPolicy,
  hasSameHours: hours.join() === reports.map(({ metrics }) => metrics.powerOnHours).join(),
  attention: fleet.attention.map(({ serial }) => serial).sort(),
  csvLines: csv.trim().split("\\n").length,
  live: live.plugin.id,
  scanned: (await scanDrives({ devices: ["sim:nvme"] })).map(({ status }) => status),
  life: pasted?.metrics.lifeRemainingPercent,
}));
`;

test("a program, a plugin and a policy that follow the manual work", () => {
  shell(ROOT, "node scripts/build.mjs");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/smartlens"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "policy.json"), '{ "limits": { "maxTemperatureCelsius": 20 } }');
  writeFileSync(join(folder, "program.ts"), PROGRAM);
  shell(folder, `${ROOT}node_modules/.bin/tsc --strict --target es2022 --module nodenext program.ts`);
  expect(JSON.parse(shell(folder, "node program.js"))).toEqual({
    verdicts: ["failing", "ok", "warning"],
    byPolicy: ["warning"],
    hasSameHours: true,
    attention: ["EXAMPLE00001", "EXAMPLE00002"],
    csvLines: 4,
    live: "micron-p400e",
    scanned: ["ready"],
    life: 58,
  });
});
