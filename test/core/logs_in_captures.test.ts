// What the verdict and the metrics take from log pages, on made-up ones laid out as in ATA.
import { expect, test } from "vitest";
import type { LogPages } from "../../core/capture.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { ataLog, le } from "../support/pages.ts";
import { one } from "../support/reports.ts";
import { HEALTHY, sectorsOf } from "../support/sectors.ts";

const [SHORT, EXTENDED, PASSED, ABORTED, READ_FAILURE] = [1, 2, 0x00, 0x10, 0x70];

// The status byte says nothing here, as after a power cycle.
const withLogs = (...logs: LogPages[]) => one(encodeCapture({ ...sectorsOf(HEALTHY, { words: { 217: 1 } }), logs }));

test.each([[PASSED, "ok"], [ABORTED, "warning"]])(
  "log 06h, wrapped round: a failure and then %i is %s",
  async (newest, verdict) => {
    const log = ataLog(6, { 0: [1], 2: [EXTENDED, newest], [2 + 20 * 24]: [SHORT, READ_FAILURE], 508: [1] });
    expect((await withLogs(log)).health.verdict).toBe(verdict);
  },
);

test("log 07h, with the newest entry on a later page", async () => {
  const first = ataLog(7, { 0: [1, 0, 2 * 19 + 2, 0], 4: [SHORT, PASSED] });
  const third = ataLog(7, { 4: [SHORT, PASSED], [4 + 26]: [SHORT, READ_FAILURE] }, 2);
  expect((await withLogs(first, third)).health.findings).toMatchObject([{ code: "self-test-failed" }]);
});

test("a self-test log that fails its checksum is reported, and raises no alarm", async () => {
  const log = ataLog(6, { 0: [1], 2: [SHORT, READ_FAILURE], 508: [1] });
  log.bytes[300] = 1;
  expect(await withLogs(log)).toMatchObject({
    health: { verdict: "ok" },
    warnings: [expect.stringContaining("checksum")],
  });
});

test("Device Statistics fills the metrics that no attribute gives, from valid entries alone", async () => {
  const general = ataLog(4, {
    0: [1, 0, 1],
    0x18: [...le(2 ** 38, 7), 0xc0],
    0x28: [...le(5, 7), 0x80],
  }, 1);
  const { metrics } = await withLogs(general, ataLog(4, { 0: [1, 0, 7], 8: [...le(12, 7), 0xe0] }, 7));
  expect(metrics).toMatchObject({ bytesWritten: 2 ** 47, bytesRead: null, lifeRemainingPercent: 88 });
});

test.each([
  ["01h", ataLog(1, { 0: [1, 1], 63: [0x40], 69: [0x51], 90: le(1190, 2), 452: [1] })],
  ["03h", ataLog(3, { 0: [1, 0, 1], 95: [0x40], 105: [0x51], 126: le(1190, 2), 500: [1] })],
])("an unreadable sector in log %s", async (_, log) => {
  const { health, logs } = await withLogs(log);
  expect(logs.errors).toMatchObject([{ powerOnHours: 1190, causes: ["uncorrectable"] }]);
  expect(health.findings).toMatchObject([{
    code: "logged-read-error",
    message: expect.stringContaining("10 power-on"),
  }]);
});
