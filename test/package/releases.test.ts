// Builds each release from the history, and checks that its users' programs and stored archives still work.
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { decode } from "../../mod.ts";
import { ROOT, scratchFolder } from "../support/programs.ts";
import { shell } from "./shell.ts";

/** The commits that were released. */
const FIRST = "56e80f8", SECOND = "e6d1101";
const scratch = scratchFolder();

const programFor = (old: string) => `
import { decode, exportReports, type FleetSummary, loadPlugins, loadPolicy, openDrive, readBatches, readReports,
  type Report, summarizeFleet, type Transport } from "smartlens";
import { SimulatedDrive } from "smartlens/simulator";
const inputs: string[] = ["${old}/drives.cap", "${old}/examples/dumps", "${old}/examples/acme-plugin/sample.txt"];
const options = { plugins: await loadPlugins("./plugin.js"), policy: await loadPolicy("${old}/examples/policy.json") };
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

/** Compiles and runs the program and the release's example plugin against a build. */
function resultWith(old: string, build: string) {
  const folder = mkdtempSync(join(scratch, "user-"));
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(build, join(folder, "node_modules/smartlens"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "program.ts"), programFor(old));
  writeFileSync(join(folder, "plugin.ts"), readFileSync(join(old, "examples/acme-plugin/index.js"), "utf8"));
  shell(folder, `${ROOT}node_modules/.bin/tsc --strict --target es2022 --module nodenext program.ts`);
  // The example is JavaScript, which is written for looser checks.
  shell(folder, `${ROOT}node_modules/.bin/tsc --strict false --target es2022 --module nodenext plugin.ts`);
  // A judgement may be corrected: its words, its severity, its risk, the order of the drives and the width of a forecast.
  return JSON.parse(shell(folder, "node program.js"), (key, value) => {
    if (key === "findings") return Object.fromEntries(value.map(({ code }) => [code, true]));
    if (key === "attention" || key === "others") return Object.fromEntries(value.map((drive) => [drive.plugin, drive]));
    return ["risk", "earliestDays", "latestDays"].includes(key) ? typeof value : value;
  });
}

beforeAll(() => void shell(ROOT, "node scripts/build.mjs"));

describe.each([FIRST, SECOND])("%s", (release) => {
  const old = join(scratch, release);
  const verdictsBy = (fixture: string) =>
    JSON.parse(shell(ROOT, `node ${old}/dist/cli.cjs show --json test/fixtures/${fixture}.smartlens`))
      .map(({ health }) => health.verdict);

  beforeAll(() => {
    shell(ROOT, `mkdir ${old}; git archive ${release} | tar x -C ${old}; ln -s ${ROOT}node_modules ${old}/`);
    shell(old, "node scripts/build.mjs");
    shell(old, "node dist/cli.cjs capture sim:p400e,wear=95 sim:eu500 sim:xceedlite sim:realssd-eusb -o drives.cap");
  });

  test("its program, plugin, policy and archive give all that they gave", () => {
    const before = resultWith(old, old);
    expect(before.reports).toHaveLength(8);
    expect(resultWith(old, ROOT)).toMatchObject(before);
  });

  test.runIf(release === SECOND)("its NVMe and SAS captures, and its acknowledgements, give what they gave", () => {
    shell(
      old,
      "node dist/cli.cjs capture sim:nvme,uncorrectableErrors=3 sim:sas,seed=2,badBlocks=30 sim:p400e,seed=3,uncorrectableErrors=2 -o more.cap",
    );
    shell(old, "node dist/cli.cjs acknowledge more.cap -o acknowledged.json");
    const [before, after] = [old, ROOT].map((build) =>
      JSON.parse(
        shell(old, `node ${build}/dist/cli.cjs show --json more.cap --policy acknowledged.json`),
        (key, value) => key === "message" ? undefined : value,
      )
    );
    expect(before.map(({ health }) => health.verdict)).toEqual(["ok", "ok", "ok"]);
    expect(after).toMatchObject(before);
  });

  test.runIf(release === FIRST)("it calls NVMe and SAS captures unknown", () => {
    expect(verdictsBy("simulated-nvme-and-sas")).toEqual(["unknown", "unknown"]);
  });

  test.runIf(release === SECOND)("it calls each newer kind of record unknown, or judges it rightly", async () => {
    const ours = await decode(readFileSync(join(ROOT, "test/fixtures/simulated-faults.smartlens")));
    const theirs = verdictsBy("simulated-faults");
    expect(theirs).toHaveLength(ours.length);
    ours.forEach(({ health }, index) => expect(["unknown", health.verdict]).toContain(theirs[index]));
  });
});
