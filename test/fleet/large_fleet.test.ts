// More drives than stay in memory, so that their captures and histories go through temporary files.
import { writeFileSync } from "node:fs";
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

test("a large fleet's history keeps its first day, the latest of each span, and every step of a count", async () => {
  const csv = join(scratchFolder(), "daily.csv"), drives = Array.from({ length: 19_000 }, (_, index) => `S${index}`);
  const rowsOf = (day: number) =>
    drives.map((serial) =>
      `${new Date(day * 86_400_000).toISOString().slice(0, 10)},${serial},Disk,${day},${day === 20_008 ? 9 : 1}\n`
    ).join("");
  const days = Array.from({ length: 20 }, (_, index) => 20_000 + index);
  writeFileSync(csv, `date,serial_number,model,smart_9_raw,smart_197_raw\n${days.map(rowsOf).join("")}`);
  const { attention } = await summarizeFleet([csv], { details: true });
  const kept = new Set(attention.map(({ history }) => history!.powerOnHours.join()));
  expect([...kept]).toEqual([days.filter((day) => day === 20_000 || day === 20_008 || day % 2 === 1).join()]);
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
