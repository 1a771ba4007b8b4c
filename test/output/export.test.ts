import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { beforeAll, describe, expect, test } from "vitest";
import { writeSimulatedArchive } from "../../bench/simulated_archive.ts";
import { decode, readBatches, readReports } from "../../mod.ts";
import { lacks, NODE_CLI, ROOT, run, RUNTIMES, scratchFolder, start } from "../support/programs.ts";
import { withoutSource } from "../support/reports.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";

const scratch = scratchFolder();
const file = (name: string) => join(scratch, name);
const ARCHIVE = file("fleet.smartlens");
const duckdb = await (await DuckDBInstance.create()).connect();
const query = async (sql: string) => (await duckdb.runAndReadAll(sql)).getRowObjectsJson();
const exported = (format: string, name: string, ...rest: string[]) => {
  expect(run([...NODE_CLI, "export", "--format", format, "-o", file(name), ...rest])).toMatchObject({
    code: 0,
    stderr: "",
  });
  return `'${file(name)}'`;
};

// Large enough for threads to start and take part.
beforeAll(() => writeSimulatedArchive(ARCHIVE, 500, 60));

test("Parquet has typed columns, and the Reports' values in input order", async () => {
  const table = exported("parquet", "small.parquet", "examples/dumps");
  const types = Object.fromEntries(
    (await query(`describe from ${table}`)).map((row) => [row.column_name, row.column_type]),
  );
  expect(types).toMatchObject({
    path: "VARCHAR",
    capturedAt: "TIMESTAMP",
    bytesWritten: "BIGINT",
    lifeRemainingPercent: "DOUBLE",
    rotationRpm: "INTEGER",
  });
  expect(await query(`select serial, verdict, capturedAt, lifeRemainingPercent, bytesWritten from ${table}`)).toEqual([
    {
      serial: "EXAMPLE00002",
      verdict: "failing",
      capturedAt: "2026-03-02 09:15:02",
      lifeRemainingPercent: null,
      bytesWritten: null,
    },
    {
      serial: "EXAMPLE00003",
      verdict: "ok",
      capturedAt: "2026-03-02 09:15:04",
      lifeRemainingPercent: 88,
      bytesWritten: `${148220934 * 512000}`,
    },
    {
      serial: "EXAMPLE00001",
      verdict: "warning",
      capturedAt: "2026-03-02 09:15:00",
      lifeRemainingPercent: 0,
      bytesWritten: null,
    },
  ]);
});

test.each([[[], 30_003], [["--attributes"], 60 * (250 * 24 + 125 * 12 + 125 * 5) + 17]])(
  "CSV and Parquet hold the same rows %j",
  async (flags, count) => {
    const [csv, parquet] = ["csv", "parquet"].map((format) =>
      exported(format, `same.${format}`, ARCHIVE, "examples/dumps", ...flags)
    );
    await query(`create or replace table from_csv as from ${parquet} limit 0; copy from_csv from ${csv} (header)`);
    expect(await query(`select count(*)::int n from ${parquet}`)).toEqual([{ n: count }]);
    expect(await query(`from from_csv except all from ${parquet} limit 3`)).toEqual([]);
  },
);

test("the DuckDB queries of the docs run, and each finds something", async () => {
  exported("parquet", "fleet.parquet", ARCHIVE, "examples/dumps");
  exported("parquet", "attributes.parquet", "examples/dumps", "--attributes");
  const queries = [...readFileSync(join(ROOT, "docs/formats.md"), "utf8").matchAll(/```sql\n([^`]*)```/g)].map((
    [, sql],
  ) => sql);
  expect(queries.length).toBeGreaterThan(1);
  for (const sql of queries) {
    expect(await query(sql.replace(/'(\w+\.parquet)'/g, `'${scratch}/$1'`)), sql).not.toEqual([]);
  }
});

test("the capture format keeps what has sectors, and says what has none", async () => {
  writeFileSync(file("trace.txt"), TEXT_SAMPLES["smartctl -r"]);
  const { code, stderr } = run([
    ...NODE_CLI,
    "export",
    file("trace.txt"),
    "examples/dumps/worn-ssd.txt",
    "--format",
    "capture",
    "-o",
    file("out"),
  ]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/worn-ssd.txt as a capture: smartctl-text holds no sectors/),
  ]);
  expect((await decode(readFileSync(file("out")))).map(withoutSource)).toEqual(
    (await decode(TEXT_SAMPLES["smartctl -r"])).map(withoutSource),
  );
});

test("batches can be kept, and a reader that stops early leaves no file open", async () => {
  const batches = [];
  for await (const batch of readBatches([ARCHIVE])) batches.push(batch);
  expect(batches.reduce((sum, { length }) => sum + length, 0)).toBe(30_000);
  expect(batches[0].report(1)).toMatchObject({
    drive: { serial: "SIM00000001" },
    metrics: { powerOnHours: batches[0].metrics.powerOnHours[1] },
  });
  expect(() => batches[0].report(-1)).toThrow(RangeError);

  const before = readdirSync("/dev/fd").length;
  for await (const _ of readReports([ARCHIVE], { jobs: 1 })) break;
  expect(readdirSync("/dev/fd")).toHaveLength(before);
});

describe.each(RUNTIMES)("on %s", (runtime, cli) => {
  const plugin = (name: string, body: string) => {
    const source = `import { isMainThread } from "node:worker_threads";
      export default { id: "mine", name: "Mine", match: { model: /P400e/ }, attributes: [], interpret({ metrics }) { ${body} } };`;
    writeFileSync(file(name), source);
    return ["--plugin", file(name)];
  };

  test("results are the same for any --jobs, from a file or a pipe, with damage and a third party's plugin", () => {
    const bytes = readFileSync(ARCHIVE);
    for (let at = 5_000_000; at < bytes.length; at += 9_000_000) bytes[at] ^= 1;
    writeFileSync(file("damaged"), bytes);
    const mine = plugin("same.mjs", "return { metrics: { lifeRemainingPercent: metrics.powerOnHours % 100 } };");
    for (const command of [["export", "--format", "csv"], ["fleet", "--json"]]) {
      const [one, three] = ["1", "3"].map((jobs) =>
        run([...cli, ...command, file("damaged"), ...mine, "--jobs", jobs])
      );
      const piped = run([...cli, ...command, "-", ...mine, "--jobs", "2"], { input: bytes });
      expect([one.code, one.stderr.match(/record is damaged/g)!.length]).toEqual([1, 6]);
      expect([three.stdout === one.stdout, three.stderr]).toEqual([true, one.stderr]);
      expect(piped.stdout.replace(/^'-,/gm, "-,") === one.stdout.replaceAll(file("damaged"), "-")).toBe(true);
    }
  });

  test("a third party's plugin runs in the workers", () => {
    const { stdout } = run([
      ...cli,
      "export",
      ARCHIVE,
      "--format",
      "ndjson",
      "-j",
      "2",
      ...plugin("where.mjs", "return { vendor: { isMainThread } };"),
    ]);
    expect(stdout.includes('"isMainThread":false')).toBe(true);
  });

  describe("the old file stays, and no draft is left", () => {
    const output = file(`${runtime}-kept.ndjson`);
    const command = [...cli, "export", "--format", "ndjson", "-o", output];
    const drafts = () => readdirSync(scratch).filter((name) => name.endsWith("-part"));
    const expectUntouched = () => expect([readFileSync(output, "utf8"), drafts()]).toEqual(["old", []]);
    beforeAll(() => writeFileSync(output, "old"));

    test("when a worker dies", () => {
      const { code, stderr } = run([
        ...command,
        ARCHIVE,
        "-j",
        "2",
        ...plugin("dies.mjs", "if (!isMainThread) process.exit(9);"),
      ]);
      expect([code, stderr]).toEqual([1, expect.stringMatching(/^smartlens: Cannot go on: a worker thread died.*\n$/)]);
      expectUntouched();
    });

    test.skipIf(lacks("prlimit"))("when the disk is full", () => {
      const { code, stderr } = run([
        "sh",
        "-c",
        'trap "" XFSZ; exec "$@"',
        "sh",
        "prlimit",
        "--fsize=30000000",
        ...command,
        ARCHIVE,
      ]);
      expect([code, stderr]).toEqual([
        1,
        expect.stringMatching(/^smartlens: Cannot write .*kept.ndjson: file too large.*\n$/i),
      ]);
      expectUntouched();
    });

    test("on Ctrl-C", async () => {
      const { child, result } = start([...command, ...Array(20).fill(ARCHIVE)]);
      await expect.poll(() => drafts().some((name) => statSync(file(name)).size > 0)).toBe(true);
      child.kill("SIGINT");
      expect(await result).toMatchObject({ code: 130, stderr: "" });
      expectUntouched();
    });

    test("when no input can be read, or the output is an input", () => {
      expect(run([...command, "misspelt"])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining("Did not write"),
      });
      expect(run([...command, output])).toMatchObject({ code: 2, stderr: expect.stringContaining("also an input") });
      expectUntouched();
    });

    test("until an export is complete, which keeps its permissions", () => {
      chmodSync(output, 0o640);
      expect(run([...command, "misspelt", "examples/dumps"]).code).toBe(1);
      expect([readFileSync(output, "utf8").split("\n").length, statSync(output).mode & 0o777]).toEqual([4, 0o640]);
    });
  });

  test("a closed pipe ends quietly, and a full one says so", () => {
    const shell = (tail: string) =>
      run(["bash", "-c", `set -o pipefail; "$@" ${tail}`, "bash", ...cli, "export", ARCHIVE, "--format", "ndjson"]);
    expect(shell("| head -c 1")).toEqual({ code: 0, stdout: "{", stderr: "" });
    expect(shell("> /dev/full")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^smartlens: Cannot write the output: .*space.*\n$/i),
    });
  });
});
