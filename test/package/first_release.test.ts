// Both promises, against the first release as it is built from the history.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT, run, scratchFolder } from "../support/programs.ts";

const RELEASE = "56e80f8";
const scratch = scratchFolder();
const [OLD, STORE] = [join(scratch, "release"), join(scratch, "store")];

const PROGRAM = `
import { decode, exportReports, type FleetSummary, loadPlugins, loadPolicy, openDrive, readBatches, readReports,
  type Report, summarizeFleet, type Transport } from "smartlens";
import { SimulatedDrive } from "smartlens/simulator";
const inputs: string[] = ["${STORE}/drives.cap", "${OLD}/examples/dumps", "${OLD}/examples/acme-plugin/sample.txt"];
const options = { plugins: await loadPlugins("./plugin.js"), policy: await loadPolicy("${OLD}/examples/policy.json") };
const reports: Report[] = [];
for await (const report of readReports(inputs, options)) reports.push(report);
const hours: number[] = [];
for await (const batch of readBatches(inputs)) hours.push(...batch.metrics.powerOnHours);
const fleet: FleetSummary = await summarizeFleet(inputs, { ...options, details: true });
let csv = "";
await exportReports(inputs, { format: "csv", output: (bytes) => void (csv += new TextDecoder().decode(bytes)) });
const transport: Transport = new SimulatedDrive("p400e", { seed: 1 });
const { metrics } = await (await openDrive(transport)).read();
const [pasted] = await decode("9 Hours -O--CK 100 100 000 - 42");
const table = csv.split("\\n").map((line) => ({ ...line.split(",") }));
console.log(JSON.stringify({ reports, hours, fleet, table, metrics, pasted }));
`;

function sh(cwd: string, script: string) {
  const { code, stdout, stderr } = run(["bash", "-ec", script], { cwd });
  expect(code, `${script}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Compiles and runs the program and the release's example plugin against a build. */
function resultWith(name: string, build: string) {
  const folder = join(scratch, name);
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(build, join(folder, "node_modules/smartlens"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "program.ts"), PROGRAM);
  writeFileSync(join(folder, "plugin.ts"), readFileSync(join(OLD, "examples/acme-plugin/index.js"), "utf8"));
  sh(folder, `${ROOT}node_modules/.bin/tsc --strict --target es2022 --module nodenext program.ts`);
  // The example is JavaScript, which is written for looser checks.
  sh(folder, `${ROOT}node_modules/.bin/tsc --strict false --target es2022 --module nodenext plugin.ts`);
  // A judgement may be corrected: its words, its severity, the order of the drives and the width of a forecast.
  return JSON.parse(sh(folder, "node program.js"), (key, value) => {
    if (key === "findings") return Object.fromEntries(value.map(({ code }) => [code, true]));
    if (key === "attention" || key === "others") return Object.fromEntries(value.map((drive) => [drive.plugin, drive]));
    return key === "earliestDays" || key === "latestDays" ? typeof value : value;
  });
}

beforeAll(() => {
  sh(ROOT, `mkdir ${OLD} ${STORE}; git archive ${RELEASE} | tar x -C ${OLD}; ln -s ${ROOT}node_modules ${OLD}/`);
  sh(OLD, "node scripts/build.mjs");
  sh(ROOT, "node scripts/build.mjs");
  sh(
    STORE,
    `node ${OLD}/dist/cli.cjs capture sim:p400e,wear=95 sim:eu500 sim:xceedlite sim:realssd-eusb -o drives.cap`,
  );
});

test("a program, a plugin, a policy and an archive of the release give all that they gave", () => {
  const before = resultWith("before", OLD);
  expect(before.reports).toHaveLength(8);
  expect(resultWith("after", ROOT)).toMatchObject(before);
});

test("the release calls no newer kind of capture ok", () => {
  const shown = sh(ROOT, `node ${OLD}/dist/cli.cjs show --json test/fixtures/simulated-nvme-and-sas.smartlens`);
  expect(JSON.parse(shown).map(({ health }) => health.verdict)).toEqual(["unknown", "unknown"]);
});
