import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { decode } from "../../mod.ts";
import { decodeAll, one } from "../support/reports.ts";
import { HEALTHY, joined, sectorsOf } from "../support/sectors.ts";
import fc from "fast-check";

const record = (serial: string) =>
  encodeCapture({ ...sectorsOf(HEALTHY, { serial }), status: "passed", time: 1e12, host: "h" });
const serials = async (bytes: Uint8Array) => {
  const { reports, problems } = await decodeAll(bytes);
  return [reports.map(({ drive }) => drive.serial).join(), problems.length];
};

test("the CRC is zlib's, at any length", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 5000, size: "max" }), (reply) => {
      const bytes = Buffer.from(encodeCapture({ replies: { reply } }));
      expect(bytes.readUInt32LE(8)).toBe(crc32(bytes.subarray(12)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a record written from the documented layout is read, and a section of an unknown kind is passed over", async () => {
  const section = (kind: number, body: Uint8Array) =>
    joined(Uint8Array.of(kind, 0, 0, 0, body.length, body.length >> 8, 0, 0), body, new Uint8Array(-body.length & 7));
  const bytes = Buffer.from(
    joined(
      new Uint8Array(32),
      section(99, joined("later")),
      section(7, joined("nas")),
      section(2, sectorsOf(HEALTHY).data),
    ),
  );
  bytes.write("\x89SLENS\r\n", "latin1");
  bytes.writeUInt32LE(bytes.length, 12);
  bytes.set([1, 0, 2], 16);
  bytes.writeBigInt64LE(86_400_000n, 24);
  const seal = () => (bytes.writeUInt32LE(crc32(bytes.subarray(12)), 8), bytes);
  expect(await one(seal())).toMatchObject({
    source: { host: "nas" },
    capturedAt: "1970-01-02T00:00:00Z",
    health: { selfAssessment: "failed" },
  });
  bytes[16] = 2;
  expect((await decodeAll(seal())).problems).toMatchObject([{
    message: expect.stringContaining("newer capture format"),
  }]);
});

test("any one damaged byte, in any record, costs that record only", async () => {
  const records = ["A1", "B2", "C3"].map(record);
  for (const [index, rest] of ["B2,C3", "A1,C3", "A1,B2"].entries()) {
    for (let at = 0; at < records[0].length; at += at < 40 ? 1 : 53) {
      const bytes = joined(...records);
      bytes[index * records[0].length + at] ^= 0x41;
      expect(await serials(bytes)).toEqual([rest, 1]);
    }
  }
});

test("a torn record costs that record only, wherever a long archive is split", async () => {
  const many = joined(...Array(700).fill(record("A1")));
  for (const length of [3, 20, 900]) {
    const { reports, problems } = await decodeAll(joined(many, record("B2").subarray(0, length), many, many));
    expect([reports.length, problems.map(({ message }) => message)]).toEqual([2100, [
      expect.stringContaining(`skipped ${length} bytes at byte ${many.length.toLocaleString("en")}`),
    ]]);
  }
});

test("a record can be as long as the limit, and no longer", async () => {
  const long = encodeCapture({ ...sectorsOf(HEALTHY, { serial: "L1" }), replies: { big: new Uint8Array(1_040_000) } });
  expect(await serials(joined(record("A1"), long, long, record("B2")))).toEqual(["A1,L1,L1,B2", 0]);
  expect(() => encodeCapture({ replies: { big: new Uint8Array(1 << 20) } })).toThrow("at most 1048576");
});

// Never write this file again: it stands for what users have stored.
test("the archive of format 1 opens, whole", async () => {
  const { reports, problems } = await decodeAll(
    readFileSync(new URL("../fixtures/simulated-format-1.smartlens", import.meta.url)),
  );
  expect(problems).toEqual([]);
  expect(reports).toMatchObject([
    {
      source: { host: "example", device: "/dev/sda" },
      capturedAt: "2026-01-01T00:00:00Z",
      plugin: { id: "micron-p400e" },
      drive: { serial: "FIXTURE1" },
      health: { verdict: "warning", selfAssessment: "passed" },
      metrics: { powerOnHours: 1000, lifeRemainingPercent: 5 },
      logs: { statistics: expect.any(Array), selfTests: [], errorCount: 0 },
    },
    { plugin: { id: "micron-eu500" }, metrics: { lifeRemainingPercent: 80 }, health: { verdict: "ok" } },
    { plugin: { id: "smart-xceedlite" }, metrics: { powerOnHours: 23 } },
    { plugin: { id: "micron-realssd-eusb" }, vendor: expect.any(Object), health: { verdict: "ok" } },
    { health: { findings: [{ code: "smart-disabled" }] } },
  ]);
});

// Never write this file again either. Its figures are the settings that the simulated drives were given.
test("the archive of an NVMe and a SAS drive opens, whole", async () => {
  const { reports, problems } = await decodeAll(
    readFileSync(new URL("../fixtures/simulated-nvme-and-sas.smartlens", import.meta.url)),
  );
  const metrics = { powerOnHours: 1000, temperatureCelsius: 41 };
  expect([reports, problems]).toMatchObject([[
    {
      drive: { protocol: "nvme", serial: "FIXTURE6" },
      metrics: { ...metrics, lifeRemainingPercent: 5 },
      health: { verdict: "warning" },
    },
    {
      drive: { protocol: "scsi", serial: "FIXTURE7" },
      metrics: { ...metrics, reallocatedSectors: 3 },
      health: { verdict: "ok" },
    },
  ], []]);
});

test("the archive of faults, eMMC and smartctl's JSON still opens", async () => {
  const reports = await decode(readFileSync(new URL("../fixtures/simulated-faults.smartlens", import.meta.url)));
  expect(reports.map(({ drive, health }) => [drive.serial, health.verdict, ...health.findings.map(({ code }) => code)]))
    .toEqual([
      ["DEAD", "failing", "drive-fault", "partly-read"],
      ["NOLIST", "failing", "drive-fault", "partly-read"],
      ["PREDICTS", "failing", "self-assessment-failed"],
      ["STOPPED", "unknown", "asleep"],
      ["VOLUME", "unknown", "smart-unsupported", "raid-volume"],
      ["HANGS", "unknown", "partly-read"],
      ["PAGE80", "ok"],
      ["USB0001", "ok"],
      ["0x1a2b3c4d", "warning", "worn-out"],
      ["EXAMPLE00003", "ok"],
    ]);
});
