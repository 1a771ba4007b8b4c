// Each rule of docs/reports.md about one capture, on both sides of its bound.
import { describe, expect, test } from "vitest";
import {
  ata,
  type Capture,
  type Case,
  damaged,
  disk,
  expectFindings,
  expectVerdictColumn,
  numbersIn,
  nvme,
  reportOf,
  type Rows,
  sas,
  ssd,
  withPlugin,
} from "../support/judging.ts";
import {
  be,
  errorLog,
  grownDefects,
  kelvin,
  type LoggedError,
  type LoggedTest,
  logPage,
  selfTestLog,
  statistics,
  vitalPage,
} from "../support/pages.ts";
import { row, textReport } from "../support/reports.ts";
import { thresholdSector } from "../support/sectors.ts";
import { farmLog } from "../support/whole_reports.ts";

function cases(subject: string, table: Case[]) {
  describe(subject, () => {
    test.each(table)("%s", expectFindings);
    test("the columns agree", () => expectVerdictColumn(table));
  });
}

const driveStats = (failure: number) =>
  `date,serial_number,model,capacity_bytes,failure,smart_9_normalized,smart_9_raw,smart_5_normalized,smart_5_raw\n` +
  `2024-01-01,S1,EXAMPLE,1000,${failure},99,100,100,0\n`;

cases("the SMART status", [
  ["a sound disk", disk(), []],
  ["a sound SSD", ssd(), []],
  ["a sound NVMe drive", nvme(), []],
  ["a sound SAS drive", sas(), []],
  ["FAILED", disk({}, { status: "failed" }), ["failing self-assessment-failed"]],
  ...[1, 2, 4, 8, 16, 32].map((
    warning,
  ): Case => [`critical warning ${warning}`, nvme({ warning }), ["failing self-assessment-failed"]]),
  ["a SAS drive predicts failure", sas([logPage(0x2f, { 0: [0x5d, 0x10] })]), ["failing self-assessment-failed"]],
  ["not marked as failed", driveStats(0), ["note no-thresholds"]],
  ["marked as failed", driveStats(1), ["failing marked-failed", "note no-thresholds"]],
]);

test.each([["passed", "passed"], ["failed", "failed"], ["unreadable", null], [undefined, null]] as const)(
  "a status of %s is the self-assessment %s",
  async (status, expected) => expect((await reportOf(disk({}, { status }))).health.selfAssessment).toBe(expected),
);

cases("wear", [
  ["11% of life", ssd({ 177: { value: 11 } }), []],
  ["10% of life", ssd({ 177: { value: 10 } }), ["warning worn-out 177"]],
  ["89% used", nvme({ used: 89 }), []],
  ["90% used", nvme({ used: 90 }), ["warning worn-out"]],
  ["255% used", nvme({ used: 255 }), ["warning worn-out"]],
  ["11% of spares", ssd({ 179: { value: 11 } }), []],
  ["10% of spares", ssd({ 179: { value: 10 } }), ["warning low-spares 179"]],
  ["11% of NVMe spares", nvme({ spare: 11 }), []],
  ["10% of NVMe spares", nvme({ spare: 10 }), ["warning low-spares"]],
  ["no NVMe spares", nvme({ spare: 0 }), ["warning low-spares"]],
]);

// Under two years old, a drive may go on at 0.52 of its rate, and after that at 0.45. So half a life is sure to last no
// more than 365 days if the first half took 365 * 24 * 0.52 = 4,555.2 hours.
const SOON = ["warning wearing-out-soon"];

cases("the forecast by age", [
  ["half used in 4,555 hours", nvme({ used: 50, hours: 4555 }), SOON],
  ["half used in 4,556 hours", nvme({ used: 50, hours: 4556 }), []],
  ["half used in 720 hours", nvme({ used: 50, hours: 720 }), SOON],
  ["half used in 719 hours, which is too young to tell", nvme({ used: 50, hours: 719 }), []],
  ["14% used in 720 hours", nvme({ used: 14, hours: 720 }), SOON],
  ["13% used in 720 hours", nvme({ used: 13, hours: 720 }), []],
  ["80% used in 17,519 hours", nvme({ used: 80, hours: 17_519 }), SOON],
  ["80% used in two years", nvme({ used: 80, hours: 17_520 }), []],
  ["a SATA SSD", ssd({ 9: 4555, 177: { value: 50 } }), ["warning wearing-out-soon 177"]],
  ["worn out already", nvme({ used: 90, hours: 4555 }), ["warning worn-out"]],
]);

const uncorrected = (page: number, count: number) => logPage(page, { 6: be(count, 8) });

cases("read errors", [
  ["a pending sector", disk({ 197: 1 }), ["warning pending-sectors 197"]],
  ["a pending defect", sas([logPage(0x15, { 0: be(1, 4) }, 1)]), ["warning pending-sectors"]],
  ["a reported error", disk({ 187: 1 }), ["warning uncorrectable-errors 187"]],
  ["an offline error", disk({ 198: 1 }), ["warning uncorrectable-errors 198"]],
  ["more reported than offline", disk({ 187: 3, 198: 2 }), ["warning uncorrectable-errors 187"]],
  ["more offline than reported", disk({ 187: 2, 198: 3 }), ["warning uncorrectable-errors 198"]],
  ["a media error", nvme({ mediaErrors: 1 }), ["warning uncorrectable-errors"]],
  ["no SCSI errors", sas([2, 3, 5].map((page) => uncorrected(page, 0))), []],
  ["a SCSI write error", sas([uncorrected(2, 1)]), ["warning uncorrectable-errors"]],
  ["a SCSI read error", sas([uncorrected(3, 1)]), ["warning uncorrectable-errors"]],
  ["a SCSI verify error", sas([uncorrected(5, 1)]), ["warning uncorrectable-errors"]],
]);

const sasSsd = (defects: number) => sas([], { defects: grownDefects(defects), vitalData: [vitalPage(0xb1, be(1, 2))] });
const MANY = ["warning reallocated-sectors 5"], FEW = ["note reallocated-sectors 5"];

cases("reallocated sectors", [
  ["1 on a disk", disk({ 5: 1 }), FEW],
  ["16 on a disk", disk({ 5: 16 }), FEW],
  ["17 on a disk", disk({ 5: 17 }), MANY],
  ["16 on an SSD that scores 90", ssd({ 5: { raw: 16, value: 90 } }), FEW],
  ["17 on an SSD that scores 90", ssd({ 5: { raw: 17, value: 90 } }), MANY],
  ["16 on an SSD that scores 100", ssd({ 5: 16 }), FEW],
  ["17 on an SSD that scores 100", ssd({ 5: 17 }), MANY],
  ["the sectors of one small block", ssd({ 5: 1024 }), FEW],
  ["one more, which is no whole block", ssd({ 5: 1025 }), MANY],
  ["half as many, which is none either", ssd({ 5: 512 }), MANY],
  ["the sectors of 16 large blocks", ssd({ 5: 16 * 16_384 }), FEW],
  ["those and one small block", ssd({ 5: 16 * 16_384 + 1024 }), MANY],
  ["whole blocks on an SSD that scores 91", ssd({ 5: { raw: 4096, value: 91 } }), FEW],
  ["whole blocks on an SSD that scores 90", ssd({ 5: { raw: 4096, value: 90 } }), MANY],
  ["a round count on a disk", disk({ 5: 1024 }), MANY],
  ["an SSD known by its rotation alone", disk({ 5: 1024 }, { words: { 217: 1 } }), FEW],
  ["an SSD known by its life alone", ssd({ 5: 1024, 179: null }, { words: {} }), FEW],
  ["16 on a SAS disk", sas([], { defects: grownDefects(16) }), ["note reallocated-sectors"]],
  ["17 on a SAS disk", sas([], { defects: grownDefects(17) }), ["warning reallocated-sectors"]],
  ["1,000 on a SAS SSD", sasSsd(1000), ["note reallocated-sectors"]],
  ["1,001 on a SAS SSD", sasSsd(1001), ["warning reallocated-sectors"]],
  [
    "a SAS SSD known by having no life left",
    sas([logPage(0x11, { 1: [0, 0, 0, 100] })], { defects: grownDefects(17) }),
    ["warning worn-out", "note reallocated-sectors"],
  ],
  [
    "an SSD known by having no spares left",
    ata({ 5: 1024, 170: 0 }),
    ["warning low-spares 170", ...FEW],
    withPlugin({
      attributes: [{ id: 170, name: "Spares", fields: { left: { unit: "percent", metric: "spareRemainingPercent" } } }],
    }),
  ],
]);

const UNC = 0x40, ICRC = 0x80, IDNF = 0x10, ABRT = 0x04;
const RECENT = ["warning logged-read-error"], OLD = ["note logged-read-error"];

for (const address of [0x01, 0x03]) {
  const logged = (errors: LoggedError[], rows: Rows = {}) => disk(rows, { logs: [errorLog(errors, address)] });
  cases(`error log ${address}, at 10,000 hours`, [
    ["this hour", logged([[UNC, 10_000]]), RECENT],
    ["720 hours ago", logged([[UNC, 9280]]), RECENT],
    ["721 hours ago", logged([[UNC, 9279]]), OLD],
    ["an hour ahead of the attribute", logged([[UNC, 10_001]]), RECENT],
    ["two hours ahead", logged([[UNC, 10_002]]), OLD],
    ["720 hours ago, in 16 bits", logged([[UNC, 69_280 - 65_536]], { 9: 70_000 }), RECENT],
    ["721 hours ago, in 16 bits", logged([[UNC, 69_279 - 65_536]], { 9: 70_000 }), OLD],
    ["at hour 1", logged([[UNC, 1]], { 9: 100 }), RECENT],
    ["at hour 0, which is no time", logged([[UNC, 0]], { 9: 100 }), OLD],
    ["on a drive without hours", logged([[UNC, 100]], { 9: null }), OLD],
    ["a recent one among old ones", logged([[UNC, 10], [UNC, 9999], [UNC, 20]]), RECENT],
    ["with the command aborted", logged([[UNC | ABRT, 9999]]), RECENT],
    ["other causes", logged([[ABRT, 9999], [IDNF, 9999], [UNC | ICRC, 9999], [UNC | IDNF, 9999]]), []],
    ["counted as pending", logged([[UNC, 9999]], { 197: 1 }), ["warning pending-sectors 197"]],
    ["counted, 8,760 hours ago", logged([[UNC, 1240]], { 187: 1 }), ["warning uncorrectable-errors 187"]],
    ["counted, 8,761 hours ago", logged([[UNC, 1239]], { 187: 1 }), ["note uncorrectable-errors 187"]],
    ["two counted, long ago", logged([[UNC, 10]], { 187: 2 }), ["warning uncorrectable-errors 187"]],
    ["counted, at no known time", logged([[UNC, 0]], { 187: 1 }), ["warning uncorrectable-errors 187"]],
    ["counted, and not logged", logged([], { 187: 1 }), ["warning uncorrectable-errors 187"]],
    ["long ago, and unreadable still", logged([[UNC, 10]], { 187: 1, 198: 1 }), ["warning uncorrectable-errors 187"]],
    ["the same without 187", logged([[UNC, 10]], { 187: null, 198: 1 }), ["warning uncorrectable-errors 198"]],
    [
      "long ago, and pending still",
      logged([[UNC, 10]], { 187: 1, 197: 1 }),
      ["warning pending-sectors 197", "warning uncorrectable-errors 187"],
    ],
  ]);
}

for (const address of [0x01, 0x03]) {
  const logged = (...errors: LoggedError[]) => disk({}, { logs: [errorLog(errors, address)] });
  const CRC = ICRC | ABRT, CABLE = ["warning link-errors-logged 199"];
  cases(`the cable and the hours in error log ${address}, at 10,000 hours`, [
    ["one CRC error", logged([CRC, 10_000]), []],
    ["two", logged([CRC, 10_000], [CRC, 10_000]), CABLE],
    ["two, 168 hours ago", logged([CRC, 9832], [CRC, 9832]), CABLE],
    ["two, 169 hours ago", logged([CRC, 9831], [CRC, 9831]), []],
    ["one on each side", logged([CRC, 9831], [CRC, 9832]), []],
    ["an error 1,000 hours ahead", logged([ABRT, 11_000]), []],
    ["an error 1,001 hours ahead", logged([ABRT, 11_001]), ["warning hours-disagree 9"]],
    ["the same beside an entry without a cause", logged([ABRT, 11_001], [0, 5000]), []],
  ]);
}

cases("both error logs", [
  ["the same CRC error in each", disk({}, { logs: [1, 3].map((log) => errorLog([[ICRC, 10_000]], log)) }), []],
]);

const SHORT = 1, EXTENDED = 2, PASSED = 0, ABORTED = 1, FATAL = 3, READ_FAILURE = 7;
const FAILED = ["warning self-test-failed"];

const afterError = (...tests: LoggedTest[]) => disk({}, { logs: [errorLog([[UNC, 9900]]), selfTestLog(tests)] });
cases("a logged error at 9,900 hours, and a self-test", [
  ["extended, an hour later", afterError([EXTENDED, PASSED, 9901]), OLD],
  ["extended, in the same hour", afterError([EXTENDED, PASSED, 9900]), RECENT],
  ["extended, behind a short one", afterError([SHORT, PASSED, 9990], [EXTENDED, PASSED, 9950]), OLD],
  ["short", afterError([SHORT, PASSED, 9990], [EXTENDED, PASSED, 9000]), RECENT],
  ["extended, but aborted", afterError([EXTENDED, ABORTED, 9990]), RECENT],
  ["extended, at no known time", afterError([EXTENDED, PASSED, 0]), RECENT],
]);

const intel = (rows: Rows) => ssd({ 177: null, 179: null, 232: 0, 233: 0, ...rows }, { model: "INTEL SSDSC2BB480G4" });
cases("an Intel SSD", [
  ["a capacitor that scores 11", intel({ 175: { value: 11 } }), []],
  ["a capacitor that scores 10", intel({ 175: { value: 10 } }), ["warning capacitor-failed 175"]],
  [
    "the same at its threshold",
    intel({ 175: { value: 10, threshold: 10, flags: 0x33 } }),
    ["failing prefail-tripped 175", "warning capacitor-failed 175"],
  ],
  ["a client drive, which has none", intel({ 175: { value: 10 }, 249: 0 }), []],
]);

cases("a Samsung SSD", [["an end-to-end error", ssd({ 184: 1 }), ["warning end-to-end-errors 184"]]]);

test.each([[0x32, "advisory"], [0x33, "pre-fail"]])(
  "heat is told to cool the drive, with flags %i: %s",
  async (flags) => {
    const { health } = await reportOf(disk({ 190: { raw: 55, value: 45, threshold: 45, flags } }));
    expect(health.findings.map(({ message }) => message)).toEqual([expect.stringMatching(/55 °C.*cooling\.$/)]);
  },
);

test("a count's summary gives no advice, so that it can stand beside the news that the count grew", async () => {
  for (const rows of [{ 5: 1 }, { 5: 17, 187: 3, 197: 2 }] as Rows[]) {
    const firsts = (await reportOf(disk(rows))).health.findings.map(({ summary }) => summary);
    expect(firsts).toHaveLength(Object.keys(rows).length);
    expect(firsts.join(" ")).not.toMatch(/grows|replace\b|back up/i);
  }
});

for (const address of [0x06, 0x07]) {
  const tested = (tests: LoggedTest[], byte = 0) =>
    disk({}, { logs: [selfTestLog(tests, address)], tail: { 363: byte } });
  cases(`self-test log ${address}`, [
    ...[0, 2, 9, 15].map((status): Case => [`status ${status}`, tested([[SHORT, status]]), []]),
    ...[3, 8].map((status): Case => [`status ${status}`, tested([[SHORT, status]]), FAILED]),
    ...[4, 0x81].map((routine): Case => [`routine ${routine} failed`, tested([[routine, READ_FAILURE]]), FAILED]),
    ...[5, 0x80].map((routine): Case => [`routine ${routine} is no test`, tested([[routine, READ_FAILURE]]), []]),
    ["an extended test has passed since", tested([[EXTENDED, PASSED], [SHORT, READ_FAILURE]]), []],
    ["an extended test passed before", tested([[SHORT, READ_FAILURE], [EXTENDED, PASSED]]), FAILED],
    ["a short test has passed since", tested([[SHORT, PASSED], [SHORT, READ_FAILURE]]), FAILED],
    ["an extended test was aborted since", tested([[EXTENDED, ABORTED], [SHORT, READ_FAILURE]]), FAILED],
    ["a short test has passed since a fatal error", tested([[SHORT, PASSED], [SHORT, FATAL]]), []],
    ["the newest passed, whatever the status byte says", tested([[SHORT, PASSED]], 0x70), []],
    ["an older one passed, and the status byte says failed", tested([[SHORT, ABORTED], [SHORT, PASSED]], 0x70), FAILED],
  ]);
}

cases("self-tests", [
  ...[0x2f, 0x90].map((byte): Case => [`status byte ${byte}`, disk({}, { tail: { 363: byte } }), []]),
  ...[0x30, 0x8f].map((byte): Case => [`status byte ${byte}`, disk({}, { tail: { 363: byte } }), FAILED]),
  [
    "the old log stands in for an empty extended one",
    disk({}, { logs: [selfTestLog([], 7), selfTestLog([[SHORT, READ_FAILURE]])] }),
    FAILED,
  ],
  [
    "the extended log comes first",
    disk({}, { logs: [selfTestLog([[SHORT, PASSED]], 7), selfTestLog([[SHORT, READ_FAILURE]])] }),
    [],
  ],
]);

const PREFAIL = 0x33, ADVISORY = 0x32;
const scored = (flags: number, value: number, worst: number, threshold: number) =>
  disk({ 10: { flags, value, worst, threshold } });
const FALSE_ALARM = withPlugin({ attributes: [{ id: 10, name: "Odd", falseAlarm: "It means nothing." }] });

cases("thresholds", [
  ["pre-fail, above", scored(PREFAIL, 31, 31, 30), []],
  ["pre-fail, at", scored(PREFAIL, 30, 30, 30), ["failing prefail-tripped 10"]],
  ["pre-fail, below", scored(PREFAIL, 29, 29, 30), ["failing prefail-tripped 10"]],
  ["advisory, above", scored(ADVISORY, 31, 31, 30), []],
  ["advisory, at", scored(ADVISORY, 30, 30, 30), ["warning advisory-tripped 10"]],
  ["the worst is above", scored(PREFAIL, 100, 31, 30), []],
  ["the worst is at", scored(PREFAIL, 100, 30, 30), ["note tripped-in-past 10"]],
  ["the worst is below", scored(ADVISORY, 100, 29, 30), ["note tripped-in-past 10"]],
  ["a threshold of 0", scored(PREFAIL, 0, 0, 0), []],
  ["a threshold of 1", scored(PREFAIL, 1, 1, 1), ["failing prefail-tripped 10"]],
  ["a threshold of FDh", scored(PREFAIL, 100, 100, 0xfd), ["failing prefail-tripped 10"]],
  ["a threshold of FEh", scored(PREFAIL, 100, 100, 0xfe), []],
  ["a threshold of FFh", scored(PREFAIL, 100, 100, 0xff), []],
  ["a false alarm", scored(PREFAIL, 30, 30, 30), ["note false-alarm 10"], FALSE_ALARM],
  ["a false alarm in the past", scored(PREFAIL, 100, 30, 30), [], FALSE_ALARM],
  [
    "one of each kind",
    disk({
      1: { flags: PREFAIL, value: 5, threshold: 5 },
      2: { flags: ADVISORY, value: 5, threshold: 5 },
      7: { flags: PREFAIL, worst: 5, threshold: 5 },
      10: { flags: PREFAIL, value: 5, threshold: 5 },
    }),
    ["failing prefail-tripped 1", "warning advisory-tripped 2", "note tripped-in-past 7", "note false-alarm 10"],
    FALSE_ALARM,
  ],
  [
    "a threshold in the last slot, for the first attribute",
    ata({ 1: { flags: PREFAIL, value: 30 } }, {
      thresholds: thresholdSector([...Array(29).fill({ id: 0 }), { id: 1, threshold: 30 }]),
    }),
    ["failing prefail-tripped 1"],
  ],
  // The columns look at the slots four at a time, in two halves.
  ...[0, 5, 10, 15, 16, 29].map((slot): Case => [
    `a trip in slot ${slot}`,
    ata(
      Object.fromEntries(
        Array.from({ length: 30 }, (_, each) => [100 + each, { value: each === slot ? 30 : 31, threshold: 30 }]),
      ),
    ),
    [`warning advisory-tripped ${100 + slot}`],
  ]),
]);

const seagate = (rows: Rows) => disk({ 1: 0, 7: 0, 10: 0, ...rows }, { model: "ST4000DM000" });
const p400e = (value: number) => ata({ 242: { value } }, { model: "MTFDDAK100MAR" });
const samsung980 = (firmware: string) => nvme({}, {}, { 24: "Samsung SSD 980 PRO 1TB", 64: firmware });
const when = { model: /^EXAMPLE/ };

cases("what plugins know", [
  ["helium at 100", disk({ 22: { value: 100 } }), []],
  ["helium at 99", disk({ 22: { value: 99 } }), ["warning helium-loss 22"]],
  ["no end-to-end error", seagate({ 184: 0 }), []],
  ["an end-to-end error", seagate({ 184: 1 }), ["warning end-to-end-errors 184"]],
  ["11% of a P400e's free blocks", p400e(11), []],
  ["10% of a P400e's free blocks", p400e(10), ["warning write-protect-near 242"]],
  ["mended firmware", samsung980("5B2QGXA7"), []],
  ["bad firmware", samsung980("3B2QGXA7"), ["warning known-bad-firmware"]],
  ["firmware in error mode", ssd({}, { firmware: "ERRORMOD" }), ["failing firmware-error-mode"]],
  [
    "a notice of each severity",
    disk(),
    ["failing second", "warning known-bad-firmware"],
    withPlugin({
      notices: [{ when, message: "One." }, { when, message: "Two.", code: "second", severity: "failing" }],
    }),
  ],
  [
    "a plugin's own finding",
    disk(),
    ["warning own 3"],
    withPlugin({
      interpret: () => ({ findings: [{ code: "own", severity: "warning", attributeId: 3, message: "Mine." }] }),
    }),
  ],
  ["smartctl's warning", textReport({ info: "\n==> WARNING: An update is available.\n", rows: [row(5, 0)] }), [
    "note smartctl-warning",
  ]],
]);

const rated = (celsius: number) => ({ logs: [statistics(5, { 0x58: celsius })] });
const sasAt = (celsius: number) => sas([logPage(0x0d, { 0: [0, celsius], 1: [0, 65] })]);

cases("a drive's own temperature limit", [
  ["none", disk({ 194: 60 }), []],
  ["a disk at one above the usual", disk({ 194: 65 }, rated(65)), []],
  ["a disk at it", disk({ 194: 60 }, rated(60)), []],
  ["a disk over it", disk({ 194: 61 }, rated(60)), ["warning too-hot 194"]],
  ["49 °C is no real limit", disk({ 194: 55 }, rated(49)), []],
  ["50 °C is", disk({ 194: 55 }, rated(50)), ["warning too-hot 194"]],
  ["a SATA SSD over it", ssd({ 194: 61 }, rated(60)), []],
  ["an NVMe drive at it", nvme({ celsius: 70 }, {}, { 266: kelvin(70) }), []],
  ["an NVMe drive over it", nvme({ celsius: 71 }, {}, { 266: kelvin(70) }), ["warning too-hot"]],
  ["an NVMe drive that says so itself", nvme({ celsius: 71, warning: 2 }, {}, { 266: kelvin(70) }), [
    "failing self-assessment-failed",
  ]],
  ["a SAS drive at it", sasAt(65), []],
  ["a SAS drive over it", sasAt(66), ["warning too-hot"]],
]);

const HOT = ["warning too-hot 194"];
const unknownKind = (celsius: number) => ata({ 5: 0, 194: celsius });
const RATED_85 = withPlugin({ ratedCelsius: 85 }), RATED_60 = withPlugin({ ratedCelsius: 60 });

cases("the temperature of a drive that states no limit", [
  ["a disk at 60 °C", disk({ 194: 60 }), []],
  ["a disk at 61 °C", disk({ 194: 61 }), HOT],
  ["an SSD at 70 °C", ssd({ 194: 70 }), []],
  ["an SSD at 71 °C", ssd({ 194: 71 }), HOT],
  ["an unknown kind at 70 °C", unknownKind(70), []],
  ["an unknown kind at 71 °C", unknownKind(71), HOT],
  ["an NVMe drive at 80 °C", nvme({ celsius: 80 }), []],
  ["an NVMe drive at 81 °C", nvme({ celsius: 81 }), ["warning too-hot"]],
  ["125 °C", disk({ 194: 125 }), HOT],
  ["126 °C, which is no reading", disk({ 194: 126 }), []],
  ["at its family's 85 °C", unknownKind(85), [], RATED_85],
  ["over its family's 85 °C", unknownKind(86), HOT, RATED_85],
  ["at its family's 60 °C", unknownKind(60), [], RATED_60],
  ["over its family's 60 °C", unknownKind(61), HOT, RATED_60],
  ["its own limit comes before its family's", disk({ 194: 66 }, rated(65)), HOT, RATED_85],
]);

const testedAt = (hours: number) => ({
  logs: [selfTestLog([[SHORT, PASSED, 5], [SHORT, PASSED, hours], [SHORT, PASSED, 4]])],
});
const withFarm = (hours: number) => textReport({ rows: [row(5, 0), row(9, 1000)], after: farmLog(hours) });
const farmAlone = JSON.stringify({
  json_format_version: [1, 0],
  smartctl: { version: [7, 4] },
  seagate_farm_log: {
    page_1_drive_information: { serial_number: "S1", poh: 1000 },
    page_3_error_statistics: { number_of_unrecoverable_read_errors: 0 },
  },
});

cases("hours", [
  ["a test 1,000 hours ahead", disk({}, testedAt(11_000)), []],
  ["a test 1,001 hours ahead", disk({}, testedAt(11_001)), ["warning hours-disagree 9"]],
  ["a test at hour FEFFh", disk({}, testedAt(0xfeff)), ["warning hours-disagree 9"]],
  ["a test at hour FF00h, which is a filler", disk({}, testedAt(0xff00)), []],
  ...[32_230, 32_430].map((hour): Case => [`a test at ${hour}, a filler too`, disk({}, testedAt(hour)), []]),
  ...[32_229, 32_431].map((
    hour,
  ): Case => [`a test at ${hour}`, disk({}, testedAt(hour)), ["warning hours-disagree 9"]]),
  ["an SSD's test far ahead", ssd({}, testedAt(11_001)), []],
  ["FARM 5% and 100 hours ahead", withFarm(1150), []],
  ["FARM an hour further", withFarm(1151), ["warning hours-disagree 9"]],
]);

const { identify } = disk();
const REFUSED = "Read SMART Data failed: scsi error aborted command\n";
const IO_ERROR = "Read SMART Data failed: Input/output error\n";
const HEAD = textReport({ info: "SMART support is: Enabled" }).split("SMART overall")[0];
const STATUS = "SMART overall-health self-assessment test result: PASSED\n\n";

cases("doubts", [
  ...(["data", "thresholds", "identify"] as const).map((
    sector,
  ): Case => [`damaged ${sector}`, damaged(disk(), sector), ["unknown bad-checksum"]]),
  ["damaged identify with a masked serial", damaged(disk({}, { serial: "" }), "identify"), []],
  ["a warning outranks a doubt", damaged(disk({ 5: 1, 197: 1 }), "data"), [
    "warning pending-sectors 197",
    "unknown bad-checksum",
    ...FEW,
  ]],
  ["a failure outranks a warning", disk({ 197: 1, 10: { flags: PREFAIL, threshold: 100 } }), [
    "failing prefail-tripped 10",
    "warning pending-sectors 197",
  ]],
  ["a dump that ends in mid-line", textReport({ after: "SMART Error Log Version: 1\nNo Err" }).trimEnd(), [
    "unknown cut-short",
  ]],
  ["a garbled row", textReport({ rows: [row(9, 100), " 12 Power_Cycle_Count ?", row(194, 30)] }), [
    "unknown unreadable-row",
  ]],
  ["a plugin that failed", disk({}, { pluginFailure: "It threw" }), ["unknown plugin-failed"]],
  ["data refused, with a status", HEAD + REFUSED + STATUS, ["unknown read-failed", "note self-assessment-only"]],
  ["data refused, with a log", `${HEAD + REFUSED}\nSMART Error Log Version: 1\nNo Errors Logged\n\n`, [
    "unknown read-failed",
  ]],
  ["data lost to another error, with a status", HEAD + IO_ERROR + STATUS, [
    "unknown read-failed",
    "note self-assessment-only",
  ]],
  ["data lost to another error", HEAD + IO_ERROR, ["unknown read-failed"]],
  [
    "data lost to another error, in JSON",
    JSON.stringify({
      json_format_version: [1, 0],
      smartctl: { exit_status: 4, messages: [{ string: IO_ERROR.trim(), severity: "error" }] },
      model_name: "EXAMPLE DISK",
      smart_status: { passed: true },
    }),
    ["unknown read-failed", "note self-assessment-only"],
  ],
  ["everything refused", HEAD + REFUSED, ["unknown smart-disabled"]],
  ...(["asleep", "smart-disabled", "smart-unsupported", "no-pass-through"] as const).map((
    obstacle,
  ): Case => [obstacle, { identify, obstacle }, [`unknown ${obstacle}`]]),
  ["only an identity", { identify }, ["unknown no-health-data"]],
  ["only a status", { identify, status: "passed" }, ["unknown too-little-data"]],
  ["all that a SAS drive gives is its status", sas([], { defects: undefined }), ["note self-assessment-only"]],
  ["a few rows without a count", textReport({ rows: [row(9, 100)] }), ["unknown too-little-data"]],
  ["a few rows with one", textReport({ rows: [row(5, 0), row(9, 100)] }), []],
  ["a whole table without a count", ata({ 9: 100 }), []],
  ["only a failed status", { identify, status: "failed" }, ["failing self-assessment-failed"]],
  ["only FARM", farmAlone, ["note farm-only"]],
  ["no status", disk({}, { status: undefined }), []],
  ["no thresholds", disk({}, { thresholds: undefined }), ["note no-thresholds"]],
  ["a lost status", disk({}, { status: "unreadable" }), ["note judged-by-thresholds"]],
  ["a lost status and no thresholds", disk({}, { status: "unreadable", thresholds: undefined }), [
    "note no-thresholds",
  ]],
]);

test.each<[string, Capture | string, number]>([
  ["the life left", nvme({ used: 99 }), 1],
  ["the life used, once none is left", nvme({ used: 100 }), 100],
  ["the spares left", nvme({ spare: 7 }), 7],
  ["the pending sectors", disk({ 197: 23 }), 23],
  ["the uncorrectable errors", disk({ 187: 23 }), 23],
  ["the reallocated sectors", disk({ 5: 23 }), 23],
  ["the age of a logged error", disk({}, { logs: [errorLog([[UNC, 9977]])] }), 23],
  ["a tripped attribute's count", disk({ 10: { raw: 23, threshold: 100 } }), 23],
  ["the worst score", scored(PREFAIL, 100, 23, 30), 23],
  ["the drive's temperature limit", sasAt(70), 65],
  ["the hours that a log has seen", withFarm(2300), 2300],
])("a message gives %s", async (_, dump, number) => {
  expect(numbersIn((await reportOf(dump)).health.findings[0])).toContain(number);
});

// One code can have several causes, which call for different things. The words are free, but must tell them apart.
test.each<[string, (Capture | string)[]]>([
  ["critical warnings", [
    ...[1, 4, 8, 16, 32].map((warning) => nvme({ warning })),
    ...[19, 20].map((celsius) => nvme({ warning: 2, celsius })),
    nvme({ warning: 4, used: 100 }),
    ...[19, 20].map((celsius) => nvme({ warning: 6, used: 100, celsius })),
    disk({}, { status: "failed" }),
  ]],
  ["a SAS drive's reasons", [0x10, 0x20].map((qualifier) => sas([logPage(0x2f, { 0: [0x5d, qualifier] })]))],
  ["the logs that have seen more hours", [withFarm(2300), disk({ 9: 1000 }, testedAt(2300))]],
  ["SMART that is off, or on and refused", [{ identify, obstacle: "smart-disabled" }, HEAD + REFUSED]],
])("messages tell apart %s", async (_, dumps) => {
  const messages = new Set<string>();
  for (const dump of dumps) messages.add((await reportOf(dump)).health.findings[0].message);
  expect(messages.size).toBe(dumps.length);
});
