// What other tools say of a drive is read or reported, and what says nothing of one is skipped.
import { describe, expect, test } from "vitest";
import {
  CHECKMK,
  megaCliDrive,
  OTHER_TOOL_SAMPLES,
  smartdLines,
  smartdMail,
  smartdState,
  storcliJson,
  storcliText,
} from "../support/other_tools.ts";
import { codes, decodeAll, one } from "../support/reports.ts";
import { ataReport } from "../support/whole_reports.ts";

describe.each([
  ["MegaCli", (values: object = {}) => `Adapter #1\n\n${megaCliDrive(values)}`],
  ["storcli", storcliText],
  ["storcli's JSON", storcliJson],
])("%s", (_, output) => {
  test("names the drive and its slot", async () => {
    expect(await one(output())).toMatchObject({
      source: { device: "/c1/e32/s3" },
      drive: {
        model: "EXAMPLE SAS600",
        serial: "SERIAL03",
        firmware: "E003",
        protocol: "scsi",
        capacityBytes: 600_127_266_816,
      },
      metrics: { temperatureCelsius: 34, uncorrectableErrors: 0 },
      health: { verdict: "ok", selfAssessment: "passed" },
    });
  });

  test.each([
    [{ media: "1" }, "warning", "uncorrectable-errors"],
    [{ predictive: "1" }, "warning", "tool-alarm"],
    [{ alert: "Yes" }, "failing", "self-assessment-failed"],
    [{ state: "Failed" }, "failing", "controller-failed"],
    [{ state: "Offln" }, "warning", "tool-alarm"],
    [{ media: "N/A", predictive: "N/A", alert: "N/A" }, "unknown", "no-health-data"],
    [{ media: "3 <-- here" }, "unknown", "cut-short"],
    [{ alert: "**Yes**" }, "failing", "self-assessment-failed"],
    [{ alert: "*Yes*" }, "failing", "self-assessment-failed"],
    [{ state: "_Failed_" }, "failing", "controller-failed"],
    [{ state: "[b]Failed[/b]" }, "failing", "controller-failed"],
  ])("%j is %s", async (values, verdict, code) => {
    const report = await one(output(values));
    expect([report.health.verdict, codes(report)[0]]).toEqual([verdict, code]);
  });
});

test("MegaCli: a SATA drive's inquiry data, and a controller's number above a long list", async () => {
  const inquiry = `${"K1".padStart(20)}${"EXAMPLE HD4000".padEnd(40)}EX01    `;
  const drive = megaCliDrive().replace("Type: SAS", "Type: SATA").replace(/(?<=Inquiry Data: ).*/, inquiry);
  const { reports } = await decodeAll(`Adapter #2\n${drive.repeat(300)}`);
  expect(reports).toHaveLength(300);
  expect(reports[299]).toMatchObject({
    source: { device: "/c2/e32/s3" },
    drive: { model: "EXAMPLE HD4000", serial: "K1", firmware: "EX01" },
  });
});

test.each([
  "Media Error Count: 0\nPredictive Failure Count: 423\n",
  "Media Error Count = 0\nPredictive Failure Count = 423\n",
])(
  "counts without their slots are reported: %j",
  async (text) => expect((await decodeAll(text)).problems).toMatchObject([{ kind: "damaged" }]),
);

test.each([
  ["Slot Number: 0\nFirmware state: Online, Spun Up\nSlot Number: 1\nFirmware state: Failed\n", "failing"],
  ["Firmware state: Online, Spun Up\n", ""],
  ["Firmware state: Failed\n", "damaged"],
  ["Media Error Count: 55\n", "damaged"],
  ["Media Error Count = 55\n", "damaged"],
  ["EID:Slt DID State\n252:1 9 Failed 0 446.625 GB SATA SSD N N 512B EXAMPLE\nSSD480 U -\n", "damaged"],
  ["CLI Version = 007\nController = 0\nStatus = Failure\nDescription = Controller 0 not found\n", "damaged"],
  ["252:1     9 Failed  0 558.406 GB SAS  HDD N   N  512B EXAMPLE SAS600 U  -\n", "failing"],
  ["252:1     9 UBad    - 446.625 GB SATA SSD N   N  512B EXAMPLE SSD480 U  -\n", "failing"],
  ["252:1     9 Onln    0 446.625 GB SATA SSD N   N  512B EXAMPLE SSD480 U  -\n", ""],
  ["EID:Slt PID State Status\n320:1 275 Conf Failed 0 893.75 GiB SATA SSD - 512B EXAMPLE U 1 -\n", "damaged"],
  ["EID:Slt PID State Status\n320:1 275 Conf Online 0 893.75 GiB SATA SSD - 512B EXAMPLE U 1 -\n", ""],
  [megaCliDrive({ alert: "Yes" }).replace("Drive has flagged", "--> Drive has flagged"), "ok,damaged"],
  ["Mar  2 03:12:46 nas smartd[1]: Device: /dev/sda,\n1 Currently unreadable (pending) sectors\n", "warning"],
  ["Mar  2 03:12:46 nas smartd[1]: Device: /dev/sda [SAT], 1 Currently\nunreadable (pending) sectors\n", "warning"],
  ["CRITICAL: Device: /dev/ada2, 8 Offline uncorrectable sectors.\n", "warning"],
  ["* Device: /dev/ada2, Self-Test Log error count increased from 0 to 1.\n", "warning"],
  [`${"sosreport/".repeat(14)}messages:${smartdLines("8 Offline uncorrectable sectors")}`, "warning"],
  [smartdLines("8 Offline uncorrectable sectors").replace("sdb", `disk/by-id/nvme-${"41".repeat(40)}`), "warning"],
  [smartdState("**self-test-errors = 1**\n"), "warning"],
  [smartdState("--> self-test-errors = 1\n"), "damaged"],
  [`${storcliText({ predictive: "4" })}Predictive Failure Count = 0\n`, "ok,damaged"],
  ["Boot Device: /dev/sda1, mounted\n", ""],
  [
    ["DEVICE_LIFE_TIME_EST_TYP_A", "DEVICE_LIFE_TIME_EST_TYP_B", "PRE_EOL_INFO"].map((name) =>
      `eMMC [EXT_CSD_${name}]:\n**0x03**\n`
    ).join(""),
    "failing",
  ],
])("grepped, wrapped or marked, %j after a clean report gives %j", async (text, outcome) => {
  const { reports, problems } = await decodeAll(`${ataReport()}\n${text}`);
  const [first, ...rest] = [...reports.map(({ health }) => health.verdict), ...problems.map(({ kind }) => kind)];
  expect([first, rest.join()]).toEqual(["ok", outcome]);
});

test("storcli's list of drives gives only those in a bad state", async () => {
  const rows = ["Onln", "UBad", "UGood"].map((state, slot) =>
    `32:${slot} 8 ${state} - 558.406 GB SAS HDD N N 512B EXAMPLE SAS600 U -\n`
  );
  expect(await one(`CLI Version = 007\nController = 0\n\nPD LIST :\nEID:Slt DID State\n${rows.join("")}`))
    .toMatchObject({ source: { device: "/c0/e32/s1" }, health: { verdict: "failing" } });
});

test("storcli's runs on two hosts stay apart without their first lines", async () => {
  const text = storcliText({ alert: "Yes" }) + storcliText().replace("SERIAL03", "OTHER");
  const { reports, problems } = await decodeAll(text.replace(/^CLI.*\n/gm, ""));
  expect([reports.map(({ drive, health }) => [drive.serial, health.verdict]), problems])
    .toEqual([[["SERIAL03", "failing"], ["OTHER", "ok"]], []]);
});

describe("smartd", () => {
  test.each([
    ["8 Currently unreadable (pending) sectors", "warning", "pending-sectors"],
    ["2 Offline uncorrectable sectors (changed +1)", "warning", "uncorrectable-errors"],
    ["FAILED SMART self-check. BACK UP DATA NOW!", "failing", "self-assessment-failed"],
    ["SMART Failure: HARDWARE IMPENDING FAILURE", "failing", "self-assessment-failed"],
    ["Self-Test Log error count increased from 0 to 1", "warning", "self-test-failed"],
    ["Failed SMART usage Attribute: 184 End-to-End_Error.", "warning", "tool-alarm"],
    ["Critical Warning (0x04): Reliability", "warning", "tool-alarm"],
    ["ATA error count increased from 0 to 6", "warning", "tool-alarm"],
  ])("%s is %s, in a log and in a mail", async (message, verdict, code) => {
    for (const report of [await one(smartdLines(message)), await one(smartdMail(message))]) {
      expect([report.health.verdict, codes(report)[0], report.source.host]).toEqual([verdict, code, "nas"]);
    }
  });

  test("a mail names its drive", async () => {
    expect(await one(OTHER_TOOL_SAMPLES["smartd's mail"])).toMatchObject({
      source: { device: "/dev/bus/0@megaraid,7" },
      drive: { model: "EXAMPLE HD4000", serial: "K1", firmware: "EX01" },
    });
  });

  test("a log gives each drive's latest news, wherever in the log that stands", async () => {
    const { reports } = await decodeAll(
      "Mar  2 09:00:00 nas kernel: usb 1-1: new device\n".repeat(2000) + smartdLines(
        "EXAMPLE HD4000, S/N:K1, FW:EX01, 4.00 TB",
        "8 Currently unreadable (pending) sectors",
        "16 Currently unreadable (pending) sectors (changed +8)",
        "EXAMPLE HD4000, S/N:K2, FW:EX01, 4.00 TB",
        "1 Currently unreadable (pending) sectors",
        "No more Currently unreadable (pending) sectors, warning condition reset after 1 email",
      ),
    );
    expect(reports.map(({ drive, metrics, capturedAt }) => [drive.serial, metrics.pendingSectors, capturedAt]))
      .toEqual([
        ["K1", 16, "2026-03-02T08:12:00Z"],
        ["K2", 0, "2026-03-02T08:15:00Z"],
      ]);
  });

  test("routine lines are no dump", async () => {
    expect(
      await decodeAll(smartdLines("opened", "SMART Usage Attribute: 194 Temperature_Celsius changed from 116 to 115")),
    )
      .toMatchObject({ reports: [], problems: [{ kind: "foreign" }] });
  });

  test("a state file leaves out its zeros, and is named for its drive", async () => {
    expect(await one(smartdState(), { path: "smartd.EXAMPLE_HD4000-K1.ata.state" })).toMatchObject({
      drive: { model: "EXAMPLE HD4000", serial: "K1" },
      metrics: { powerOnHours: 9000, pendingSectors: 0 },
      health: { verdict: "ok" },
    });
    expect(codes(await one(smartdState("self-test-errors = 1\n")))).toContain("self-test-failed");
    expect(codes(await one(smartdState("mail.1.count = 3\n")))).toContain("tool-alarm");
  });
});

test("Checkmk's section gives each drive", async () => {
  expect(await decodeAll(CHECKMK)).toMatchObject({
    problems: [],
    reports: [
      {
        source: { device: "/dev/sda" },
        drive: { model: "EXAMPLE HD4000" },
        metrics: { temperatureCelsius: 34, pendingSectors: 5 },
      },
      { drive: { model: "EXAMPLE HD4000 PLUS", serial: "K2" }, metrics: { powerOnHours: 9000 } },
      {
        drive: { model: "EXAMPLE NV1000" },
        metrics: { temperatureCelsius: 41, lifeRemainingPercent: 93, uncorrectableErrors: 1200 },
      },
    ],
  });
  const { reports, problems } = await decodeAll(CHECKMK.replace("       -       5", ""));
  expect([reports[0].health.verdict, problems[0].kind]).toEqual(["unknown", "damaged"]);
});

test("Checkmk's piggyback heading names the host, until an empty one ends it", async () => {
  const { reports } = await decodeAll(`${CHECKMK}<<<<nas>>>>\n${CHECKMK}<<<<>>>>\n${CHECKMK}`);
  expect(reports.map(({ source }) => source.host)).toEqual([null, "nas", null].flatMap((host) => Array(3).fill(host)));
});

test("in Checkmk's section, the size after a count is no part of it", async () => {
  const { reports } = await decodeAll(CHECKMK.replace("Media and", "Data Units Written: 1,234,567 [632 GB]\n$&"));
  expect(reports[2].metrics.bytesWritten).toBe(1_234_567 * 512_000);
});

test("the asterisks of a masked serial number are no emphasis", async () => {
  expect((await one(storcliText().replace("SERIAL03", "SERI****"))).drive.serial).not.toBe("SERI");
});

const asAnsibleJson = (stdout: string) => `nas | CHANGED => ${JSON.stringify({ rc: 0, stdout }, null, 4)}\n`;

test.each(Object.entries(OTHER_TOOL_SAMPLES))("%s is found in a collector's JSON", async (_, text) => {
  const healthIn = async (text: string) => (await decodeAll(text)).reports.map(({ health }) => health);
  expect(await healthIn(asAnsibleJson(text))).toEqual(await healthIn(text));
});

test.each(Object.entries(OTHER_TOOL_SAMPLES))("%s is found between two clean reports", async (_, text) => {
  const alone = await decodeAll(text), among = await decodeAll(`${ataReport()}${text}\n${ataReport()}`);
  expect(among.problems).toEqual([]);
  expect(among.reports.slice(1, -1)).toEqual(alone.reports);
});

test.each([
  ["arcconf", "      Device #0\n         Device is a Hard drive\n         S.M.A.R.T. warnings : 3\n"],
  ["ssacli", "      physicaldrive 1I:1:1 (port 1I:box 1:bay 1, SAS HDD, 600 GB, Predictive Failure)\n"],
  ["esxcli", "Parameter      Value  Threshold  Worst\nHealth Status  OK     N/A        N/A\n"],
  ["Hard Disk Sentinel", "Hard Disk Sentinel for LINUX console 0.19c.9986 (c) 2021\nHealth       : 9 %\n"],
  ["openSeaChest", " openSeaChest_SMART - openSeaChest drive utilities - NVMe Enabled\n\tModel Number: X\n"],
  ["sg_logs", "Read error counter page  [0x3]\n  Total uncorrected errors = 12\n"],
])("%s is named once, alone, after a clean report and in JSON", async (tool, text) => {
  for (const input of [text + text, ataReport() + text + text, asAnsibleJson(text)]) {
    const { problems } = await decodeAll(input);
    expect(problems).toMatchObject([{ kind: "damaged", message: expect.stringMatching(`${tool}.*run smartctl -x`) }]);
  }
});

test.each([
  ["lshw", "  *-cpu\n       product: Example CPU\n       vendor: Example Corp.\n  *-disk\n       vendor: Example\n"],
  ["dmidecode", "BIOS Information\n\tVendor: Example\n\tVersion: 1.40\n"],
  ["hdparm -I", "ATA device\n\tModel Number:       EXAMPLE HD4000\n\tSerial Number:      K1\n"],
  ["smart-log-add", "Additional Smart Log for NVME device:nvme0 namespace-id:ffffffff\nprogram_fail_count : 100% 0\n"],
  [
    "smartctl -c",
    "smartctl 7.4 2023-08-01\n\n=== START OF INFORMATION SECTION ===\nFirmware Updates (0x16): 3 Slots\n\nSupported Power States\n 0 + 6.50W\n\n",
  ],
])("%s is no dump, and no damage", async (_, text) => {
  expect(await decodeAll(text)).toMatchObject({ reports: [], problems: [{ kind: "foreign" }] });
  expect((await decodeAll(text + ataReport())).reports).toEqual((await decodeAll(ataReport())).reports);
});
