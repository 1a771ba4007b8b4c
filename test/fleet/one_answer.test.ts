// Every output gives a drive the same action, and none works it out for itself.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkResultOf } from "../../cli/render/check.ts";
import { fleetLines } from "../../cli/render/fleet.ts";
import { historyText } from "../../cli/render/history.ts";
import { reportText } from "../../cli/render/report.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { CAPTURE_RULES, HISTORY_RULES, PRESENCE_RULES } from "../../core/health/rules/mod.ts";
import {
  captureDrives,
  definePlugin,
  exportReports,
  type FleetDrive,
  listPlugins,
  readReports,
  readTimelines,
  summarizeFleet,
  watchDrives,
  writeFleetList,
} from "../../mod.ts";
import { Drive } from "../../output/page/client/drive.ts";
import { fleetJson } from "../../output/page/fleet_json.ts";
import { disk } from "../support/judging.ts";
import { NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";
import { row, soundReport, textReport } from "../support/reports.ts";

const scratch = scratchFolder(), SHARED = join(ROOT, "../shared");
const WORDS = {
  replace: "Replace now",
  watch: "Watch",
  look: "Look into",
  missing: "Not seen lately",
  unknown: "Not judged",
  asleep: "Asleep",
  ok: "OK",
  ignored: "Ignored",
  gone: "Gone",
};
const filesIn = (folder: string) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true }).map((name) => join(folder, `${name}`)).filter((path) =>
      statSync(path).isFile()
    )
    : [];
const SAMPLES = [
  join(ROOT, "examples/fleet"),
  ...[join(ROOT, "examples/dumps"), join(ROOT, "test/fixtures")].flatMap(filesIn),
  ...(existsSync(SHARED) ? readdirSync(SHARED) : []).filter((name) => name.endsWith("cases")).flatMap((name) =>
    filesIn(join(SHARED, name))
  ),
];
const FAULTS = ["p400e", "eu500", "xceedlite", "realssd-eusb", "hard-disk", "nvme", "sas"].flatMap((family) =>
  [
    "",
    ",wear=95",
    ",wear=130",
    ",badBlocks=500",
    ",uncorrectableErrors=9",
    ",failingLba=5",
    ",smartEnabled=false",
    ",asleep=true",
    ",temperature=95",
  ].map((fault) => `sim:${family}${fault}`)
);

async function textOf(write: (sink: (bytes: Uint8Array) => void) => Promise<unknown>) {
  let text = "";
  await write((bytes) => void (text += new TextDecoder().decode(bytes)));
  return text;
}

/** Takes an input through every output. Returns its drives' actions. */
async function compare(input: string, index: number): Promise<string[]> {
  const options = { onProblem() {}, maxAge: "never" },
    fleet = await summarizeFleet([input], { ...options, details: true });
  const drives = [...fleet.attention, ...fleet.others!], actions = drives.map(({ action }) => action);
  if (drives.length === 0 || drives.length > 20) return [];
  const same = (output: string, found: string[], wanted: string[] = actions) =>
    expect({ input, output, actions: found.toSorted() }).toEqual({ input, output, actions: wanted.toSorted() });
  const titles = (some: FleetDrive[]) => some.map(({ action }) => WORDS[action].toUpperCase());
  const counted = (counts: object) => Object.entries(counts).flatMap(([action, count]) => Array(count).fill(action));
  const inWords = (line: string) =>
    counted(
      Object.fromEntries(
        Object.entries(WORDS).map((
          [action, words],
        ) => [action, Number(new RegExp(`(\\d+) ${words.toLowerCase()}`).exec(line)?.[1] ?? 0)]),
      ),
    );

  same("the totals", counted(fleet.actions));
  same("a plain summary", counted((await summarizeFleet([input], options)).actions));
  same("fleet", inWords([...fleetLines(fleet, true)][1]));
  const check = checkResultOf(fleet);
  same("check", inWords(check.text.split(".")[0]));
  const isQuiet = actions.every((action) => ["ok", "asleep", "gone", "ignored"].includes(action));
  expect([input, check.status === "OK"]).toEqual([input, isQuiet && fleet.unreadable === 0]);
  const list = await textOf((sink) => writeFleetList(fleet, sink));
  same(
    "the list",
    list.trim().split("\n").slice(1).map((line) => line.split(",").at(-1)!),
    fleet.attention.map(({ action }) => action),
  );
  const metrics = await textOf((output) => exportReports([input], { ...options, format: "prometheus", output }));
  same(
    "Prometheus",
    [...metrics.matchAll(/action="(\w+)"\} 1/g)].map(([, action]) => action),
    actions.filter((action) => action !== "gone"),
  );
  expect(metrics).toContain(`smartlens_unreadable_inputs ${fleet.unreadable}\n`);
  const page = JSON.parse([...fleetJson(fleet, listPlugins())].join(""));
  same("the page", page.rows.map((_: unknown, rank: number) => new Drive(page, rank).action));
  expect(page.unreadable).toBe(fleet.unreadable);

  const histories = [];
  for await (const timeline of readTimelines([input], options)) {
    histories.push(historyText(timeline).split("\n").at(-1)!.replace(/^Now +/, ""));
  }
  same("history", histories, titles(drives));
  if (fleet.captures === fleet.drives && !actions.includes("missing")) {
    const shown = [];
    for await (const report of readReports([input], options)) shown.push(reportText(report).split("  ")[0]);
    same("show", shown, titles(drives));
  }
  await watchDrives([input], {
    dir: join(scratch, `watch${index}`),
    once: true,
    maxAge: "never",
    onRound({ events }) {
      const told = events.filter(({ action }) => action);
      for (const { title, action } of told) {
        expect(title.startsWith(`${WORDS[action!].toUpperCase()} `), title).toBe(true);
      }
      const wanted = fleet.attention.filter(({ action, silence }) => action !== "asleep" && !silence);
      same("watch", told.map(({ action }) => action!), wanted.map(({ action }) => action));
    },
  });
  return actions;
}

test("every sample, case and simulated fault has one action in every output", async () => {
  const inputs = [...SAMPLES], seen = new Set<string>();
  for (const [index, device] of FAULTS.entries()) {
    const output = join(scratch, `fault${index}.cap`);
    await captureDrives([device], output);
    inputs.push(output);
  }
  inputs.push(join(scratch, "reset.txt"));
  const tests =
    "SMART Self-test log structure revision number 1\n# 1  Short offline       Completed without error       00%      9000         -\n";
  writeFileSync(inputs.at(-1)!, soundReport({ after: tests }));
  for (const [index, input] of inputs.entries()) for (const action of await compare(input, index)) seen.add(action);
  expect([...seen]).toEqual(expect.arrayContaining(["replace", "watch", "look", "missing", "unknown", "asleep", "ok"]));
});

test("no output names a finding's code to classify a drive, or cuts a message", () => {
  const codes = [...CAPTURE_RULES, ...HISTORY_RULES, ...PRESENCE_RULES].map(({ code }) => code).filter((code) =>
    code.includes("-")
  );
  const test = new RegExp(`code\\b[^\\n]*[=!]== "(${codes.join("|")})"|message\\.(slice|indexOf|split\\(("|/\\())`);
  const sources = ["cli", "output", "watch", "serve"].flatMap((room) => filesIn(join(ROOT, room))).filter((path) =>
    /(?<!generated)\.ts$/.test(path)
  );
  expect(sources.filter((path) => test.test(readFileSync(path, "utf8")))).toEqual([]);
});

test("a plugin's sentence reaches check whole", async () => {
  const message = "It is approx. five years old.", path = join(scratch, "old.txt");
  const plugins = [
    definePlugin({
      id: "age",
      name: "Age",
      rules: [{
        code: "old",
        severity: "warning",
        message,
        advice: "Order one.",
        when: () => true,
      }],
    }),
  ];
  writeFileSync(path, soundReport());
  const fleet = await summarizeFleet([path], { plugins, others: true });
  expect(checkResultOf(fleet).text).toContain(message);
  expect(fleet.attention[0].findings[0]).toMatchObject({
    summary: message,
    advice: "Order one.",
    message: `${message} Order one.`,
  });
});

test("`show --latest` weighs the history, as `watch` does", () => {
  const path = join(scratch, "growing.cap"), time = Date.now();
  writeFileSync(
    path,
    Buffer.concat(
      [0, 1].map((day) =>
        encodeCapture(disk({ 9: 100 + 24 * day, 187: 1 + day }, { time: time - (1 - day) * 86_400_000 }))
      ),
    ),
  );
  expect(run([...NODE_CLI, "show", path, "--latest"]).stdout).toMatch(/^REPLACE NOW /);
});

test("the command that a warning gives clears it, whatever the drive is called", () => {
  const path = join(scratch, "steady dump.txt"), policy = join(scratch, "policy.json");
  writeFileSync(path, textReport({ serial: "A'$(touch${IFS}x)", rows: [row(5, 40)] }));
  writeFileSync(policy, "{}");
  const check = () => run([...NODE_CLI, "check", path, "--policy", policy]);
  const [, words] = /run `smartlens (.*)`/.exec(check().stdout)!;
  expect(run(["sh", "-c", `cd "$0" && "$@" ${words}`, scratch, ...NODE_CLI]).code).toBe(0);
  expect([check().code, existsSync(join(scratch, "x"))]).toEqual([0, false]);
});
