import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { decode, type Problem, readReports } from "../../mod.ts";
import { lacks, scratchFolder } from "../support/programs.ts";
import { codes, decodeAll, example, one, withoutSource } from "../support/reports.ts";
import { HEALTHY, joined, sectorsOf } from "../support/sectors.ts";
import { SECTORS, TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, FAILED_TEST } from "../support/whole_reports.ts";

const { identify, data, thresholds } = SECTORS;
const whole = withoutSource(await one(joined(identify, data, thresholds)));
const scratch = scratchFolder();

test.each([
  ["an empty file", new Uint8Array(), "foreign", /input: it is empty/],
  ["prose", "Dear all,\n9 of the 12 drives are fine.\n", "foreign", /not a SMART dump/],
  ["other JSON", '{"name": "x", "version": 1}', "foreign", /not a SMART dump/],
  [
    "512 other bytes",
    Uint8Array.from({ length: 512 }, (_, index) => index % 7 ? index * 131 : 0),
    "foreign",
    /not a SMART dump/,
  ],
  ["cut xz", joined(Uint8Array.of(0xfd), "7zXZ\0\0\0"), "damaged", /cut short/],
  ["7z", joined("7z", Uint8Array.of(0xbc, 0xaf, 0x27, 0x1c, 0, 4)), "damaged", /7z/],
  ["a cut sector", data.subarray(0, 300), "damaged", /300 bytes, but a SMART sector has 512/],
  ["thresholds alone", thresholds, "damaged", /without their data sector/],
  ["a cut blob", joined("IDFY\0\0\x02\0", identify.subarray(0, 99)), "damaged", /blob is cut short/],
  ["cut JSON", example("healthy-nvme.json").slice(0, 300), "damaged", /JSON is cut short/],
  ["a cut trace", TEXT_SAMPLES["smartctl -r"].slice(0, 4000), "damaged", /trace is cut short/],
  [
    "a cut CrystalDiskInfo export",
    TEXT_SAMPLES.CrystalDiskInfo.slice(0, 2500),
    "damaged",
    /block of drive 1 is cut short/,
  ],
  ["hex with a line missing", TEXT_SAMPLES.sg_raw.replace(/^ 100 .*\n/m, ""), "damaged", /line missing/],
])("%s gets an error that names it and the cause", async (_, input, kind, message) => {
  expect(await decodeAll(input)).toEqual({
    reports: [],
    problems: [{ path: "input", kind, message: expect.stringMatching(message) }],
  });
  await expect(decode(input, { path: "input" })).rejects.toThrow(message);
});

test("without onProblem, damage beside good captures goes to the console", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(await decode(`${example("healthy-nvme.json")}\n{"json_format_version": [1,`)).toHaveLength(1);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/JSON is cut short/)]]);
  warn.mockRestore();
});

test("sectors in any order, in a blob, a trace or an export are one Report", async () => {
  expect(withoutSource(await one(joined(thresholds, data, identify)))).toEqual(whole);
  const blob = joined(
    "IDFY\0\0\x02\0",
    identify,
    "SMST\0\0\0\x04\0\0\0\x01SMDT\0\0\x02\0",
    data,
    "SMTH\0\0\x02\0",
    thresholds,
  );
  expect(await one(blob)).toMatchObject({ ...whole, health: { selfAssessment: "passed" } });
  expect(await one(TEXT_SAMPLES["smartctl -r"])).toMatchObject({
    attributes: whole.attributes,
    health: { selfAssessment: "failed" },
  });
  expect(withoutSource(await one(TEXT_SAMPLES.CrystalDiskInfo))).toEqual({
    ...whole,
    capturedAt: "2026-03-02T09:15:00",
  });
});

test.skipIf(lacks("xxd", "hexdump", "od")).each(["xxd", "xxd -p", "xxd -g1", "hexdump -C", "hexdump", "od -Ax -tx1"])(
  "%s",
  async (command) => {
    const [program, ...args] = command.split(" ");
    expect(withoutSource(await one(execFileSync(program, args, { input: joined(identify, data, thresholds) }))))
      .toEqual(whole);
  },
);

describe("files side by side", () => {
  async function read(files: Record<string, Uint8Array | string>, how: "named" | "folder") {
    const folder = join(scratch, crypto.randomUUID());
    mkdirSync(folder);
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    const inputs = how === "named" ? Object.keys(files).map((name) => join(folder, name)) : [folder];
    const [reports, problems] = [[] as unknown[], [] as Problem[]];
    for await (const { drive, attributes } of readReports(inputs, { onProblem: (problem) => problems.push(problem) })) {
      reports.push([drive.serial, attributes[0]?.threshold, attributes[1]?.raw]);
    }
    expect(problems).toEqual([]);
    return reports;
  }
  const other = sectorsOf(HEALTHY.with(1, { id: 9, raw: 7 }), { serial: "S2" });

  test("are joined when named together, whatever they are called", async () => {
    expect(await read({ a: thresholds, b: TEXT_SAMPLES.hdparm, c: TEXT_SAMPLES.sg_raw }, "named")).toEqual([[
      "S1",
      10,
      1200,
    ]]);
  });

  test("are joined in a folder by their names", async () => {
    const files = {
      "data_sda.bin": data,
      "data_sdb.bin": other.data,
      "identify_sda.bin": identify,
      "identify_sdb.bin": other.identify,
      "notes.txt": example("worn-ssd.txt"),
      "thresholds_sdb.bin": thresholds,
    };
    expect(await read(files, "folder")).toEqual([["EXAMPLE00001", 10, 48211], ["S1", null, 1200], ["S2", 10, 7]]);
  });

  test.each(["named", "folder"] as const)("are not joined when their names are of two drives (%s)", async (how) => {
    expect(await read({ "sda-data.bin": data, "sdb-identify.bin": other.identify }, how)).toEqual([[null, null, 1200], [
      "S2",
      undefined,
      undefined,
    ]]);
  });
});

test("smartd's log gives a capture for each line, named by the file, and a torn line is an error", async () => {
  const path = "/var/lib/smartmontools/attrlog.Micron_P400e_MTFDDAK100MAR-AB_12.ata.csv";
  const { reports, problems } = await decodeAll(`${TEXT_SAMPLES.attrlog}2026-03-03 09:15:00;\t5;100;8;\t9;99;12`, {
    path,
  });
  expect(reports).toMatchObject([
    {
      capturedAt: "2026-03-01T09:15:00",
      plugin: { id: "micron-p400e" },
      drive: { serial: "AB-12" },
      metrics: { powerOnHours: 1200 },
    },
    {
      metrics: { reallocatedSectors: 8, temperatureCelsius: 36 },
      attributes: [{ flags: 0x33, worst: null, threshold: null }, {}, {}],
    },
  ]);
  expect(problems).toMatchObject([{ message: expect.stringContaining("2026-03-03") }]);
});

test("smartd's log as a spreadsheet saves it: other separators read the same, and other dates are named", async () => {
  const { attrlog } = TEXT_SAMPLES;
  for (const separator of [",", "\t"]) {
    expect(await decodeAll(attrlog.replaceAll(";", separator))).toEqual(await decodeAll(attrlog));
  }
  const { reports, problems } = await decodeAll(attrlog.replace(/2026-03-(\d\d)/g, "$1/03/2026"));
  expect([reports, problems]).toMatchObject([[], [{
    kind: "damaged",
    message: expect.stringContaining("yyyy-mm-dd"),
  }]]);
});

test("a failed self-test that stands only in a trace's text is read", async () => {
  const trace = TEXT_SAMPLES["smartctl -r"].replace("CHECK returned 1", "CHECK returned 0");
  const text = ataReport({ test: FAILED_TEST });
  expect(codes(await one(trace + text.slice(text.indexOf("=== START"))))).toEqual(["self-test-failed"]);
});

describe("nvme-cli's text", () => {
  const [identity, log] = TEXT_SAMPLES["nvme smart-log"].split(/(?=Smart Log)/);
  const unwell = log.replace("media_errors\t: 0", "media_errors\t: 9");
  const read = async (text: string) =>
    (await decodeAll(text)).reports.map(({ drive, metrics }) => [drive.serial, metrics.uncorrectableErrors]);

  test("gives each log that has no heading", async () => {
    expect(await read((log + unwell).replace(/^Smart Log.*\n/gm, ""))).toEqual([[null, 0], [null, 9]]);
  });

  test("gives no drive another's log", async () => {
    const second = identity.replace("N1", "N2");
    expect(await read(identity + unwell + second + log)).toEqual([["N1", 9], ["N2", 0]]);
    expect(await read(identity + second + unwell + log)).toEqual([["N1", null], ["N2", null], [null, 9], [null, 0]]);
  });
});
