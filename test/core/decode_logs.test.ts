import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLogs } from "../../core/logs/decode_logs.ts";
import { ataLog, fromHex } from "../support/pages.ts";
import { DATA, lacksData } from "../support/shared_data.ts";

const EMULATED = join(DATA, "emulated-disk");

/** A page with a good checksum, from hex at offsets. */
const page = (address: number, parts: Record<number, string>, number = 0) => ataLog(address, fromHex(parts), number);

test.skipIf(lacksData)("reads QEMU's logs as smartctl did", () => {
  const read = (address) => ({ address, page: 0, bytes: readFileSync(join(EMULATED, `log0${address}.bin`)) });
  const theirs = readFileSync(join(EMULATED, "smartctl-x.txt"), "utf8");
  const { logs, warnings } = decodeLogs([read(1), read(6)]);
  expect([theirs.includes("No Errors Logged"), logs.errorCount, warnings]).toEqual([true, 0, []]);
  // The page was saved between the two tests that smartctl lists.
  const [, kind, hours] = /^# 2 +(\w+) offline +Completed without error +00% +(\d+)/m.exec(theirs);
  expect(logs.selfTests).toMatchObject([{ kind: kind.toLowerCase(), status: "passed", powerOnHours: Number(hours) }]);
});

test("an extended error entry has a 48-bit LBA in interleaved bytes", () => {
  const { logs } = decodeLogs([page(3, { 0: "01 00 01 00", 94: "00 40 08 00 01 04 02 05 03 06 40 51", 500: "01" })]);
  expect(logs.errors).toMatchObject([{ number: 1, lba: 0x060504030201, causes: ["uncorrectable"] }]);
});

test("an error that is not a sector's has no LBA", () => {
  const { logs } = decodeLogs([page(1, { 0: "01 01", 62: "00 84 08 01 02 03 e0 51", 452: "01" })]);
  expect(logs.errors).toMatchObject([{ lba: null, causes: ["interface-crc", "aborted"] }]);
});

test("reads an NCQ error", () => {
  expect(decodeLogs([page(0x10, { 0: "05 00 41 40 01 02 03 40 04 05 06" })]).logs.ncqError)
    .toEqual({ tag: 5, status: 0x41, error: 0x40, causes: ["uncorrectable"], lba: 0x060504030201 });
  expect(decodeLogs([page(0x10, {})]).logs).toEqual({ ncqError: null });
});

test("statistics are signed where they are temperatures, and left out where not valid", () => {
  const { logs } = decodeLogs([
    page(4, { 0: "01 00 05", 8: "f5 00 00 00 00 00 00 c0", 16: "20 00 00 00 00 00 00 80" }, 5),
  ]);
  expect(logs.statistics).toEqual([{ page: 5, offset: 8, name: "Temperature", value: -11 }]);
});

test("an empty extended self-test log gives way to the old one", () => {
  const { logs } = decodeLogs([page(7, { 0: "01" }), page(6, { 0: "01 00 02 73 10 00 00 39 30 00 00", 508: "01" })]);
  expect(logs.selfTests).toMatchObject([{
    kind: "extended",
    status: "failed-read",
    remainingPercent: 30,
    failingLba: 12345,
  }]);
});

test("an old entry never passes for the newest when that one's page is missing", () => {
  expect(decodeLogs([page(7, { 0: "01 00 30 00 01 00 10 00" })])).toEqual({
    logs: {},
    warnings: ["Log 07h lacks its newest entry."],
  });
});

test("a bad checksum is a warning", () => {
  const damaged = page(6, { 0: "01" });
  damaged.bytes[100]++;
  expect(decodeLogs([damaged]).warnings).toEqual(["Log 06h fails its checksum."]);
});

test("any bytes decode to plain data with no impossible number", () => {
  const run = fc.record({
    address: fc.constantFrom(0, 1, 2, 3, 4, 6, 7, 9, 0x10, 0x11, 0xe0, 0x80),
    page: fc.constantFrom(0, 0, 0, 1, 5, 65_535),
    bytes: fc.tuple(
      fc.constantFrom(0, 100, 512, 512, 1030),
      fc.uint8Array({ minLength: 1030, maxLength: 1030 }),
      fc.nat(5),
    )
      // Small leading bytes make valid versions and indexes likely.
      .map(([length, data, small]) => data.fill(small, 0, 3).fill(0, 3, 4).fill(small, 508, 509).slice(0, length)),
  });
  fc.assert(
    fc.property(fc.array(run, { maxLength: 5 }), (runs) => {
      const decoded = decodeLogs(runs);
      expect(JSON.parse(JSON.stringify(decoded))).toStrictEqual(decoded);
    }),
    { seed: 1, numRuns: 600 },
  );
});
