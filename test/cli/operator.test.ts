// From a folder of dumps to the drive to pull, on the made-up month in examples/fleet.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { acknowledgeCounts, listFleet, readReports, summarizeFleet, writeFleetList } from "../../mod.ts";
import { NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";

const FLEET = join(ROOT, "examples/fleet"), hostFrom = "fleet/(\\w+)/";
const scratch = scratchFolder();
const cli = (...args: string[]) => run([...NODE_CLI, ...args]);
const codesOf = (drives) =>
  drives.map(({ serial, findings }) => [serial.slice(-2), ...findings.map(({ code }) => code)]);

async function seen(options, input = FLEET) {
  const found: string[] = [];
  for await (const { drive, capturedAt } of readReports([input], { hostFrom, ...options })) {
    found.push(`${drive.serial!.slice(-2)}@${capturedAt!.slice(8, 10)}`);
  }
  return found.sort().join(" ");
}

test.each([
  [{ latest: true }, "11@30 12@30 21@30 22@02"],
  [{ serial: "example*22" }, "22@02"],
  [{ serial: "EXAMPLE0002" }, ""],
  [{ host: "web", until: "2026-03-09" }, "21@02 21@09 22@02"],
  [{ model: "*HD4000", serial: ["*11", "*21"], since: "2026-03-30" }, "11@30 21@30"],
  [{ serial: "*11", verdict: "warning" }, "11@23 11@30"],
  [{ latest: true, verdict: "ok" }, "21@30 22@02"],
])("selects %j", async (options, expected) => {
  expect(await seen({ ...options, onProblem() {} })).toBe(expected);
});

test.each([["--since", "March"], ["--verdict", "bad"], ["--host-from", "nas"]])(
  "%s %s is a wrong call",
  (...args) =>
    expect(cli("fleet", FLEET, ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(args[1]) }),
);

test("a selection that finds nothing is never OK", () => {
  expect(cli("check", FLEET, "--host", "typo")).toMatchObject({ code: 3 });
});

test("the path that fleet prints for a file in an archive opens that file, and stays on one line", async () => {
  const archive = join(scratch, `${"long-name-".repeat(9)}.tar.gz`);
  run(["tar", "czf", archive, "-C", join(ROOT, "examples"), "fleet"]);
  const [worst] = (await summarizeFleet([archive], { hostFrom })).attention;
  expect(worst).toMatchObject({ host: "nas", device: "/dev/sda" });
  expect(cli("fleet", archive).stdout).toContain(worst.path);
  expect(await seen({}, worst.path!)).toBe("11@30 12@30");
  expect(cli("show", `${worst.path}x`)).toMatchObject({ code: 1, stderr: expect.stringContaining(`${worst.path}x`) });
});

test("lists only what has got worse, and how", async () => {
  const changed = async (changedSince) =>
    (await summarizeFleet([FLEET], { changedSince })).attention.map(({ serial, changes }) => [serial, changes]);
  expect(await changed("2026-03-25")).toEqual([
    ["EXAMPLE00011", ["Reallocated sectors rose from 8 to 24.", "Pending sectors rose from 2 to 16."]],
  ]);
  expect(await changed("2026-04-01")).toEqual([]);
});

test("what has got worse is judged under the policy", async () => {
  const rows = (...days) =>
    Readable.from([Buffer.from(
      "date,serial_number,model,smart_5_normalized,smart_5_raw,smart_197_normalized,smart_197_raw\n" +
        days.map(([reallocated, pending], day) => `2026-03-0${day + 1},S1,DISK,100,${reallocated},100,${pending}\n`)
          .join(""),
    )]);
  const changes = async (rule, ...days) =>
    (await summarizeFleet([rows(...days)], {
      changedSince: "2026-03-02",
      policy: { drives: [{ model: "*", ...rule }] },
    }))
      .attention.flatMap(({ changes }) => changes);
  expect(await changes({ ignoreAttributes: [5] }, [100, 4], [200, 4])).toEqual([]);
  expect(await changes({ acknowledged: { reallocatedSectors: 200 } }, [100, 4], [200, 4])).toEqual([]);
  expect(await changes({ acknowledged: { reallocatedSectors: 200 } }, [200, 0], [201, 0]))
    .toEqual(["Reallocated sectors rose from 200 to 201."]);
  expect(await changes({ bounds: [{ attribute: 5, max: 1 }] }, [2, 0], [2, 0])).toEqual([]);
});

test("acknowledged scars are quiet until they grow, and growing counts are not acknowledged", async () => {
  const policy = acknowledgeCounts(await listFleet([FLEET]));
  expect(policy.drives).toMatchObject([{ serial: "EXAMPLE00012", acknowledged: { reallocatedSectors: 40 } }]);
  const verdictOf = async (input) => (await summarizeFleet([input], { policy, serial: "*12" })).verdicts;
  expect(await verdictOf(FLEET)).toMatchObject({ ok: 1 });
  const grown = join(scratch, "grown.json"), last = readFileSync(join(FLEET, "nas/2026-03-30.ndjson"), "utf8");
  writeFileSync(grown, last.replace('"value":40,"string":"40"', '"value":41,"string":"41"'));
  expect(await verdictOf(grown)).toMatchObject({ warning: 1 });
});

test("a drive that misses its rounds is not seen, and an old dump is not OK", async () => {
  expect(codesOf((await summarizeFleet([FLEET])).attention).at(-1)).toEqual(["22", "not-seen"]);
  expect(cli("check", FLEET, "--serial", "*21", "--max-age", "never").code).toBe(0);
  expect(cli("check", FLEET, "--serial", "*21", "--max-age", "2d").code).toBe(3);
  expect(cli("check", "sim:p400e", "--max-age", "2d").code).toBe(0);
});

test("a drive that left long ago is counted and not listed, and single reports are never missed", async () => {
  const days = (serial, from, to) =>
    Array.from(
      { length: to - from },
      (_, day) => `${new Date(Date.UTC(2025, 0, from + day)).toISOString().slice(0, 10)},${serial},M,0,0\n`,
    );
  const summarize = (rows) => {
    writeFileSync(join(scratch, "days.csv"), ["date,serial_number,model,failure,smart_5_raw\n", ...rows].join(""));
    return summarizeFleet([join(scratch, "days.csv")]);
  };
  const fleet = await summarize([...days("S01", 1, 300), ...days("S02", 1, 280), ...days("S03", 1, 30)]);
  expect([fleet.attention.map(({ serial }) => serial), fleet.states]).toMatchObject([["S02"], { gone: 1, ok: 1 }]);
  expect((await summarize([1, 100, 200, 300].flatMap((day) => days(`S${day}`, day, day + 1)))).attention).toEqual([]);
});

test("the list has what a ticket needs", async () => {
  let text = "";
  await writeFleetList(await listFleet([FLEET], { hostFrom }), (bytes) => void (text += Buffer.from(bytes)));
  const [header, first, ...rest] = text.trimEnd().split(/\r?\n/);
  expect([header, rest.length]).toEqual([
    expect.stringMatching(/^host,device,model,serial,capacity.*verdict,risk,reasons/),
    2,
  ]);
  expect(first).toMatch(
    /^nas,\/dev\/sda,EXAMPLE HD4000,EXAMPLE00011,4000787030016,warning,high,.*16 sectors.*2026-03-30/,
  );
});

test.each([
  [{ bounds: [{ metric: "powerOnHours", max: 40_000 }] }, ["EXAMPLE00012"]],
  [{ drives: [{ host: "w*", bounds: [{ attribute: 9, field: "value", min: 80 }] }] }, ["EXAMPLE00021", "EXAMPLE00022"]],
])("the policy %j", async (policy, serials) => {
  const { attention } = await summarizeFleet([FLEET], { policy, hostFrom });
  const outside = attention.filter(({ findings }) => findings.some(({ code }) => code === "out-of-bounds"));
  expect(outside.map(({ serial }) => serial).sort()).toEqual(serials);
});

test("log and show give a dump's self-tests", () => {
  const dump = "examples/dumps/failing-disk.txt";
  for (const args of [["log", dump, "self-tests"], ["show", dump]]) {
    expect(cli(...args).stdout).toMatch(/39,?590[^]*38,?876/);
  }
});
