// The files here are made by xz and pixz themselves.
import { execSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { lacks, ROOT } from "../support/programs.ts";
import { decodeAll } from "../support/reports.ts";

const sh = (script: string): Uint8Array => new Uint8Array(execSync(script, { cwd: `${ROOT}examples/dumps` }));
const TAR = "tar c worn-ssd.txt failing-disk.txt";

async function outcomeOf(bytes: Uint8Array): Promise<string[]> {
  const { reports, problems } = await decodeAll(bytes);
  return [...reports.map(({ health }) => health.verdict), ...problems.map(({ message }) => message)];
}

describe.skipIf(lacks("xz", "tar"))("xz", () => {
  test.each([
    `${TAR} | xz -Csha256`,
    `${TAR} | xz -Csha256 -T2 --block-size=3000`,
    `${TAR} | xz --lzma2=dict=128MiB,mf=hc3`,
    "xz -c -Csha256 worn-ssd.txt; head -c 8 /dev/zero; xz -Csha256 </dev/null; xz -c -Ccrc32 failing-disk.txt",
    "xz -c worn-ssd.txt; xz -c -Csha256 failing-disk.txt",
  ])("%s", async (script) => expect(await outcomeOf(sh(script))).toEqual(["warning", "failing"]));

  test("with SHA-256, a cut anywhere is damage, and so is a change to any byte that counts", async () => {
    const whole = sh("tail -n 12 failing-disk.txt | xz -Csha256");
    const damageIn = async (bytes: Uint8Array) =>
      (await decodeAll(bytes)).problems.map(({ message }) => message).join();
    expect(await damageIn(whole)).not.toMatch(/compressed|xz/);
    for (let at = 6; at < whole.length; at++) {
      // The range coder's first byte is never used.
      if (at !== 30) expect(await damageIn(whole.with(at, whole[at] ^ 1)), `byte ${at}`).toMatch(/compressed|xz/);
      expect(await damageIn(whole.subarray(0, at)), `cut at ${at}`).toMatch(/cut short/);
    }
  });

  test.skipIf(lacks("pixz"))("pixz's list of files is no part of its archive", async () => {
    expect(await outcomeOf(sh(`${TAR} | pixz`))).toEqual(["warning", "failing"]);
    expect(await outcomeOf(sh(`${TAR} | pixz; ${TAR} | pixz`))).toEqual(["warning", "failing", "warning", "failing"]);
  });
});
