// A large compressed file reads the same whether or not its program is installed, and a program that fails is reported.
import { execSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readBatches } from "../../mod.ts";
import { DENO_CLI, DENO_RUN, lacks, NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";
import { ataReport } from "../support/whole_reports.ts";

const REPORTS = 300;
const folder = scratchFolder();
/** The notes between the reports do not compress, which makes the file large enough for a program. */
const text = Array.from({ length: REPORTS }, (_, index) => {
  const note = createHash("shake256", { outputLength: 600 }).update(`${index}`).digest("base64");
  return `${ataReport({ pending: index })}\nNote ${note}\n`;
}).join("");
let count = 0;

/** Exports a file with nothing on the path but a stand-in for the program, if it is given a script. */
function exported(bytes: Uint8Array, name: string, script?: string, cli = NODE_CLI) {
  const cwd = join(folder, `${count++}`), real = execSync(`command -v ${name}`).toString().trim();
  mkdirSync(cwd);
  writeFileSync(join(cwd, "dumps"), bytes);
  const standIn = `#!/bin/sh\nPATH=/usr/bin:/bin\ntouch ${cwd}/ran\n${script?.replace("REAL", real)}\n`;
  if (script) writeFileSync(join(cwd, name), standIn, { mode: 0o755 });
  const result = run([...cli, "export", "--format", "csv", "dumps"], { cwd, env: { PATH: cwd } });
  return { result, hasRun: existsSync(join(cwd, "ran")) };
}

const lacksPrograms = lacks("xz", "zstd");
const packedBy = (name: string, input: string | Uint8Array = text) => execSync(`${name} -1c`, { input });

describe.skipIf(lacksPrograms).each(["xz", "zstd"])("%s", (name) => {
  test.each([
    ["whole", 0, (bytes: Buffer) => bytes],
    ["cut", 1, (bytes: Buffer) => bytes.subarray(0, -5)],
    ["followed by other data", 1, (bytes: Buffer) => Buffer.concat([bytes, Buffer.from("something else entirely")])],
  ])("%s", (_, code, change) => {
    const bytes = change(packedBy(name)), { result } = exported(bytes, name);
    expect(result.code).toBe(code);
    if (code === 0) expect(result.stdout.trimEnd().split("\n")).toHaveLength(1 + REPORTS);
    const { result: withProgram, hasRun } = exported(bytes, name, 'REAL "$@"');
    expect([hasRun, withProgram.code]).toEqual([true, code]);
    expect(withProgram.stderr).toMatch(code ? /dumps: its compressed data is (cut short|damaged)/ : /^$/);
    // Either may give a little more of a damaged file than the other.
    expect(withProgram.stdout.slice(0, code ? 10_000 : undefined)).toBe(
      result.stdout.slice(0, code ? 10_000 : undefined),
    );
  });
});

describe.skipIf(lacksPrograms)("any program", () => {
  const name = "zstd", packed = (input?: string | Uint8Array) => packedBy(name, input);

  test.each(['REAL "$@" | head -c 300000; exit 1', "exit 0", "kill -9 $$"])(
    "`%s` is an error that names the file and the program",
    (script) => {
      expect(exported(packed(), name, script).result).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/dumps: .*zstd/),
      });
    },
  );

  test("a caller that pauses still gets every capture", async () => {
    const path = join(folder, "paused.zst");
    writeFileSync(path, Buffer.concat(Array(20).fill(packed())));
    let captures = 0;
    for await (const { length } of readBatches([path])) {
      if (captures === 0) await new Promise((resolve) => setTimeout(resolve, 1000));
      captures += length;
    }
    expect(captures).toBe(20 * REPORTS);
  });

  test("a small file starts no program", () => {
    const small = packed(readFileSync(join(ROOT, "examples/dumps/worn-ssd.txt")));
    expect(exported(small, name, 'REAL "$@"')).toMatchObject({ result: { code: 0 }, hasRun: false });
  });

  test("a caller that drops its iterator still exits", () => {
    const path = join(folder, "long.zst");
    writeFileSync(path, Buffer.concat(Array(20).fill(packed())));
    const script = `await (await import("./dist/mod.js")).readBatches([process.argv[1]]).next();`;
    const { status } = spawnSync(process.execPath, ["--input-type=module", "-e", script, path], {
      cwd: ROOT,
      timeout: 30_000,
    });
    expect(status).toBe(0);
  });

  test("Deno runs it only if it may", () => {
    const { result } = exported(packed(), name), onlyReading = [...DENO_RUN, "--allow-read", DENO_CLI.at(-1)!];
    expect(exported(packed(), name, 'REAL "$@"', DENO_CLI)).toEqual({ result, hasRun: true });
    expect(exported(packed(), name, 'REAL "$@"', onlyReading)).toEqual({ result, hasRun: false });
  });
});
