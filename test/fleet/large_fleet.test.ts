// More drives than stay in memory, so that their captures and histories go through temporary files.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { writeSimulatedArchive } from "../../bench/simulated_archive.ts";
import { readReports, summarizeFleet } from "../../mod.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";

const DRIVES = 24_000;
const archive = join(scratchFolder(), "large.smartlens");
beforeAll(() => writeSimulatedArchive(archive, DRIVES, 3));

test("each drive keeps its own latest capture", async () => {
  const serials = new Set();
  for await (const { drive, capturedAt } of readReports([archive], { latest: true })) {
    if (capturedAt!.startsWith("2025-01-03")) serials.add(drive.serial);
  }
  expect(serials.size).toBe(DRIVES);
});

test("a drive reads as it does alone, on any number of threads", async () => {
  const whole = await summarizeFleet([archive], { details: true, jobs: 3 });
  const [alone] = (await summarizeFleet([archive], { details: true, jobs: 1, serial: "SIM00023980" })).attention;
  expect(alone.history!.times).toHaveLength(3);
  expect(whole.attention.find(({ serial }) => serial === alone.serial)).toEqual(alone);
  const [one, three] = ["1", "3"].map((jobs) => run([...NODE_CLI, "fleet", "--json", "-j", jobs, archive]).stdout);
  expect([one === three, JSON.parse(one).drives]).toEqual([true, DRIVES]);
});

test("a heap that is too small is an error that says what to do, and check is not OK", () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=32" };
  expect(run([...NODE_CLI, "fleet", archive], { env }))
    .toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^smartlens: Cannot hold .* drives .*max-old-space-size=\d+.*\n$/),
    });
  expect(run([...NODE_CLI, "check", archive], { env }).code).toBe(3);
});
