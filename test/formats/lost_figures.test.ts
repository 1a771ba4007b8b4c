// Figures that a dump holds must reach its Report, and those that it only seems to hold must not.
import { describe, expect, test } from "vitest";
import type { LogPages } from "../../core/capture.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { ATA_JSON, NVME_CLI_JSON } from "../support/json_samples.ts";
import { ataLog, errorLog, laidOut, le } from "../support/pages.ts";
import { codes, decodeAll, one, row, textReport } from "../support/reports.ts";
import { sectorsOf } from "../support/sectors.ts";
import { ataReport, nvmeReport } from "../support/whole_reports.ts";

const NO_REALLOCATIONS = { id: 5, value: 100, worst: 100, thresh: 0, raw: { value: 0 } };

describe("a SAS disk's FARM log", () => {
  const text = (heads: number[], actuators: number[], writes: number, celsius: string): string =>
    `smartctl 7.5 2025-04-30\n\nSeagate Field Access Reliability Metrics log (FARM) (SCSI Log page 0x3d, sub-page 0x3)\n` +
    `Device Interface: SAS\nPower on Hour: 900\nUnrecoverable Read Errors: 0\nUnrecoverable Write Errors: ${writes}\n` +
    `Current Temperature (Celsius): ${celsius}\nProduct ID: EXAMPLE SAS600  \n` +
    heads.map((count, head) => `Number of Reallocated Sectors ${head}: ${count}\n`).join("") +
    actuators.map((count) => `Number of Reallocated Sectors: ${count}\n`).join("");
  const json = (heads: number[], actuators: number[], writes: number, celsius: string): string =>
    JSON.stringify({
      seagate_farm_log: {
        drive_information: { device_interface: "SAS", power_on_hour: 900 },
        error_statistics: { unrecoverable_read_errors: 0, unrecoverable_write_errors: writes },
        environment_statistics: { "current_temperature_(celsius)": Number(celsius) },
        drive_information_continued: { product_id: "EXAMPLE SAS600  " },
        head_information: Object.fromEntries(
          heads.map((count, head) => [`number_of_reallocated_sectors_${head}`, count]),
        ),
        ...Object.fromEntries(
          actuators.map((
            count,
            index,
          ) => [`actuator_reallocation_information_${index}`, { number_of_reallocated_sectors: count }]),
        ),
      },
    });

  test.each([["text", text], ["JSON", json]])("as %s", async (_, log) => {
    expect(await one(log([1, 0, 2], [0, 0, 0, 0], 0, "43.9"))).toMatchObject({
      drive: { model: "EXAMPLE SAS600" },
      metrics: { reallocatedSectors: 3, temperatureCelsius: 44 },
      health: { verdict: "ok" },
    });
    expect((await one(log([3, 0], [3, 4, 0, 0], 0, "342"))).metrics).toMatchObject({
      reallocatedSectors: 7,
      temperatureCelsius: 34,
    });
    expect(codes(await one(log([0], [0], 1, "34.0")))).toContain("write-errors");
  });
});

test("an NVMe log of zeros was not read", async () => {
  const zeros = Object.fromEntries(Object.keys(NVME_CLI_JSON).map((key) => [key, 0]));
  const text = nvmeReport().replace("41 Celsius", "-").replace(/\d+%/g, "0%").replace("8,100", "0");
  const json = {
    nvme_smart_health_information_log: { critical_warning: 0, available_spare: 0, percentage_used: 0 },
    smart_status: { passed: true },
  };
  for (const dump of [JSON.stringify(zeros), text, JSON.stringify(json)]) {
    const report = await one(dump);
    expect([report.health.verdict, codes(report), report.metrics.lifeRemainingPercent]).toEqual(["unknown", [
      "read-failed",
    ], null]);
  }
  expect((await one(JSON.stringify({ ...zeros, power_cycles: 1 }))).health.verdict).toBe("ok");
  expect((await one(JSON.stringify({ ...zeros, temperature: 300 }))).health.verdict).toBe("ok");
});

test("a failed read of the NVMe log is told as that", async () => {
  const text = nvmeReport().replace(
    /SMART overall[^]*/,
    "Read NVMe SMART/Health Information failed: NVMe Status 0x02\n\n",
  );
  expect((await one(text)).health.findings).toMatchObject([{
    code: "read-failed",
    message: expect.stringContaining("refused"),
  }]);
});

test.each([[0, "ok"], [1, "warning"]])("smartd's JSON with %i failed self-tests is %s", async (count, verdict) => {
  const state = {
    smart_status: { passed: true },
    model_name: "X",
    ata_smart_attributes: { table: [NO_REALLOCATIONS] },
    smartd_self_test_errors: { count },
  };
  expect((await one(JSON.stringify(state))).health.verdict).toBe(verdict);
});

test("a wrapper's host loses its escapes", async () => {
  const { reports } = await decodeAll(`{"host":"m\\u00fcnchen","drives":${JSON.stringify([ATA_JSON, ATA_JSON])}}`);
  expect(reports.map(({ source }) => source.host)).toEqual(["münchen", "münchen"]);
});

describe("dates", () => {
  async function timesOf(...dates: string[]): Promise<[times: (string | null)[], problems: number]> {
    const { reports, problems } = await decodeAll(
      `serial_number,date,smart_9_raw\n${dates.map((date) => `K1,"${date}",1\n`).join("")}`,
    );
    return [reports.map(({ capturedAt }) => capturedAt), problems.length];
  }

  test.each([
    ["2026-02-28", "2026-02-28T00:00:00"],
    ["2026-02-29", null],
    ["2024-02-29", "2024-02-29T00:00:00"],
    ["2026-12-31", "2026-12-31T00:00:00"],
    ["31.04.2026", null],
    ["2026-03-02T09:15:00+02:00", "2026-03-02T07:15:00Z"],
    ["2026-03-02 23:15:00.250 -0330", "2026-03-03T02:45:00Z"],
    ["2026-03-02T09:15:00Z", "2026-03-02T09:15:00Z"],
    ["2 Mar 2026", "2026-03-02T00:00:00"],
    ["2-Mar-26", "2026-03-02T00:00:00"],
    ["March 2, 2026 6:30 PM", "2026-03-02T18:30:00"],
    ["2 Mrz 2026", null],
  ])("%s in a CSV is %s", async (date, time) => expect(await timesOf(date)).toEqual([[time], time ? 0 : 1]));

  test.each([
    [["3/14/2026"], "2026-03-02T00:00:00"],
    [["14/3/2026"], "2026-02-03T00:00:00"],
    [["3/12/2026"], null],
    [["3/14/2026", "14/3/2026"], null],
  ])(
    "3/2/2026 before %j is %s",
    async (others, time) => expect((await timesOf("3/2/2026", ...others))[0][0]).toBe(time),
  );

  test("31 February is no day in smartctl's text or smartd's log", async () => {
    expect((await one(textReport({ info: "Local Time is:    Tue Feb 31 09:15:02 2026 UTC" }))).capturedAt)
      .toBeNull();
    expect(await decodeAll("2026-02-31 09:15:00;\t5;100;0;\n")).toMatchObject({
      reports: [],
      problems: [{ kind: "damaged" }],
    });
  });
});

describe("a capture's logs", () => {
  const withLogs = (...logs: LogPages[]) =>
    one(
      encodeCapture({ ...sectorsOf([{ id: 9, raw: le(9000, 6) }], { words: { 217: 7200 } }), status: "passed", logs }),
    );
  const sctStatus = (celsius: number, limit: number): LogPages => ({
    address: 0xe0,
    page: 0,
    bytes: laidOut(512, { 0: [3], 200: [celsius], 205: [limit] }),
  });

  test("a read error in the comprehensive log counts, on its first page or a later one", async () => {
    const later = ataLog(0x02, { 63: [0x40], 69: [0x51], 90: le(8990, 2) }, 1);
    expect(codes(await withLogs({ ...errorLog([[0x40, 8990]]), address: 0x02 }))).toEqual(["logged-read-error"]);
    expect(codes(await withLogs({ ...errorLog([[0x04, 10]]), address: 0x02 }, later))).toEqual(["logged-read-error"]);
    expect(codes(await withLogs({ ...errorLog([]), address: 0x02 }, later))).toEqual([]);
  });

  test.each([[55, 55, []], [56, 55, ["too-hot"]], [56, 50, ["too-hot"]], [56, 49, []]])(
    "the SCT status at %i °C with a limit of %i gives %j, in a capture, in text and in JSON",
    async (celsius, limit, expected) => {
      const after = `Current Temperature: ${celsius} Celsius\nSpecified Max Operating Temperature: ${limit} Celsius\n`;
      const json = {
        model_name: "X",
        rotation_rate: 7200,
        ata_smart_attributes: { table: [NO_REALLOCATIONS] },
        ata_sct_status: { temperature: { current: celsius, op_limit_max: limit } },
      };
      for (
        const report of [
          await withLogs(sctStatus(celsius, limit)),
          await one(textReport({ info: "Rotation Rate: 7200 rpm", rows: [row(5, 0)], after })),
          await one(JSON.stringify(json)),
        ]
      ) {
        expect([report.metrics.temperatureCelsius, codes(report)]).toEqual([celsius, expected]);
      }
    },
  );

  test("an SSD's limit, and a status without a temperature, say nothing", async () => {
    const after = "Current Temperature: 60 Celsius\nSpecified Max Operating Temperature: 55 Celsius\n";
    expect(codes(await one(textReport({ info: "Rotation Rate: Solid State Device", rows: [row(5, 0)], after }))))
      .toEqual([]);
    expect((await withLogs(sctStatus(0x80, 55))).metrics.temperatureCelsius).toBeNull();
  });
});

test.each([["0x00", "ok"], ["0x10", "unknown"]])(
  "a report with capabilities %s that ends after its error log is %s",
  async (code, verdict) => {
    const text = ataReport().replace(/SMART Self-test log[^]*/, "").replace(
      "\nSMART Attributes",
      `capabilities: (${code})\n\nSMART Attributes`,
    );
    expect((await one(text)).health.verdict).toBe(verdict);
  },
);
