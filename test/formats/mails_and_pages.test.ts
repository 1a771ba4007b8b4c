// A report in a mail, a forum or a page reads as the clean one does, or says that it could not be read.
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { base64, mail, mailWithAttachment, REPAIRED, UNREPAIRED } from "../support/pastes.ts";
import { attribute, codes, decodeAll, one, row, textReport } from "../support/reports.ts";
import { HEALTHY, rawDump } from "../support/sectors.ts";
import { ataReport, FAILED_TEST, nvmeReport, sasReport } from "../support/whole_reports.ts";

const UNWELL = {
  "pending sectors": ataReport({ pending: 5 }),
  "a failed self-test": ataReport({ test: FAILED_TEST }),
  "a failed status": ataReport().replace("PASSED", "FAILED!"),
  "NVMe": nvmeReport({ mediaErrors: 5 }),
  "SAS": sasReport({ uncorrected: 5 }),
};
const PICKS = [0, 1, 2, 3, 4, 5];

describe.each(Object.entries({ ...UNWELL, "a healthy disk": ataReport() }))("%s", (_, text) => {
  test.each(Object.entries(REPAIRED))("%s", async (_, rewrite) => {
    const { metrics, health, drive, logs } = await one(text);
    for (const pick of PICKS) {
      expect(await one(rewrite(text, () => pick))).toMatchObject({ metrics, health, drive, logs });
    }
  });
});

describe.each(Object.entries(UNWELL))("%s is never ok", (_, text) => {
  test.each(Object.entries(UNREPAIRED))("%s", async (_, rewrite) => {
    for (const pick of PICKS) {
      const { reports, problems } = await decodeAll(rewrite(text, (count) => pick * 7 % count));
      const outcomes = [...reports.map(({ health }) => health.verdict), ...problems.map(({ kind }) => kind)];
      expect(outcomes.join()).toMatch(/^((warning|failing|unknown|damaged),?)+$/);
    }
  });
});

test.each([
  ["a mail in base64", mail("text/plain", "base64", base64(`Is it dying?\n${UNWELL["pending sectors"]}`)), ["damaged"]],
  ["an attachment", mailWithAttachment(UNWELL.NVMe), ["damaged"]],
  ["a packed attachment", mailWithAttachment(gzipSync(UNWELL.SAS), "sda.txt.gz"), ["damaged"]],
  ["bare base64", base64(UNWELL["a failed status"]), ["damaged"]],
  ["a mail that holds no dump", mail("text/plain", "base64", base64("See you on Monday. ".repeat(20))), []],
])("%s, joined to a clean report", async (_, text, kinds) => {
  const { reports, problems } = await decodeAll(`${ataReport()}\n${text}`);
  expect([reports.map(({ health }) => health.verdict), problems.map(({ kind }) => kind)]).toEqual([["ok"], kinds]);
});

test.each([
  ["34 (Min/Max\n19/44)", "34 (Min/Max 19/44)"],
  ["34\n(0 19 0 0 0)", "34 (0 19 0 0 0)"],
  ["65\n1 64", "65 1 64"],
  ["5   <-- was 300", "5"],
  ["5 (since Monday)", "5"],
])("the raw value %j is %j", async (pasted, clean) => {
  const rowOf = async (raw: string) => attribute(await one(textReport({ rows: [row(194, raw), row(9, 100)] })), 194);
  expect(await rowOf(pasted)).toEqual(await rowOf(clean));
});

test.each(["21\n407", "1,234", "12k", "five", "5 (3 before)"])("the raw value %j is not guessed at", async (raw) => {
  const report = await one(textReport({ rows: [row(197, raw)] }));
  expect([report.metrics.pendingSectors, codes(report)]).toEqual([null, ["unreadable-row"]]);
});

test.each([
  ["joined to the table's header", ataReport({ pending: 5 }).replace(/(RAW_VALUE)\n/, "$1 ").replace(/ +/g, " ")],
  ["after the report's end", `${ataReport()}\nand then I saw ${row(198, 8)}\n`],
])("a row that is %s is a finding", async (_, text) => expect(codes(await one(text))).toContain("unreadable-row"));

test("smartctl's word on a busy drive is no attribute", async () => {
  const busy = "(SCT ext_status_code 0xffff, action_code=4, function_code=2)";
  expect(codes(await one(`Hello\n${ataReport()}\n${busy}\n`))).toEqual([]);
});

test("a table's heading with no rows is a finding", async () => {
  expect(codes(await one(ataReport().replace(/^ *\d+ \w+ +0x.*\n/gm, "")))).toContain("unreadable-row");
});

test("a word on an attribute is a finding only if the table lacks it", async () => {
  expect(codes(await one(`Is 197 Current_Pending_Sector bad?\n${ataReport()}`))).toEqual([]);
  expect(codes(await one(`Is 198 Offline_Uncorrectable bad?\n${ataReport()}`))).toEqual(["unreadable-row"]);
});

test("a failed self-test is read when the rows before it were left out", async () => {
  expect(codes(await one(ataReport({ test: FAILED_TEST }).replace("# 1", "[...]\n# 7")))).toEqual(["self-test-failed"]);
});

test("a self-test's hours that a line's end has split are not taken for fewer", async () => {
  const withHours = (hours: string) =>
    textReport({
      rows: [row(5, 0), row(9, 2)],
      after: `# 1  Short offline       Completed without error       00%     ${hours}         -\n`,
    });
  expect(codes(await one(withHours("\n53875")))).toEqual(["hours-disagree"]);
  expect(codes(await one(withHours("538\n75")))).toEqual(["unreadable-row"]);
});

test("TrueNAS's report names each drive, and its newer self-test counts", async () => {
  const drive = (name: string, shortHours: number): string =>
    `<b>########## SMART status report for ${name} drive (Example Disks: K${shortHours}) ##########</b>\n\n` +
    `SMART overall-health self-assessment test result: PASSED\n\nID# ATTRIBUTE_NAME FLAGS\n` +
    `${row(5, 0)}\n${row(9, 9000)}\n\n` +
    `Extended offline    Completed without error       00%     8000         -\n` +
    `Short offline       ${FAILED_TEST}     ${shortHours}         1234\n<br><br>\n`;
  const { reports } = await decodeAll(`<pre>\n${drive("ada0", 8001)}${drive("ada1", 7999)}</pre>`);
  expect(reports.map(({ source, drive, health }) => [source.device, drive.serial, health.verdict]))
    .toEqual([["ada0", "K8001", "warning"], ["ada1", "K7999", "ok"]]);
});

test("a mailbox gives the report in each mail, compressed or not", async () => {
  const mails = [
    mail("text/plain", "base64", base64(ataReport({ serial: "A" }))),
    "Subject: thanks\n\nNo report here.\n",
    mailWithAttachment(gzipSync(ataReport({ serial: "B" })), "sdb.txt.gz"),
    mailWithAttachment(Buffer.from(`\ufeff${ataReport({ serial: "C" })}`, "utf16le")),
  ];
  const { reports, problems } = await decodeAll(
    mails.map((each) => `From a@example.org Mon Mar  2 09:15:00 2026\n${each}\n\n`).join(""),
  );
  expect([reports.map(({ drive }) => drive.serial), problems]).toEqual([["A", "B", "C"], []]);
});

test.each(["HTML with br", "HTML with a p for each line", "quoted-printable without its headers", "a base64 mail"])(
  "%s, too long to be read at once",
  async (form) => {
    const count = 3000,
      { reports, problems } = await decodeAll(REPAIRED[form](UNWELL["pending sectors"].repeat(count), () => 0));
    expect([reports.filter((report) => codes(report).join() === "pending-sectors").length, problems]).toEqual([
      count,
      [],
    ]);
  },
);

test("a log that has =20 at a line's end is not taken for quoted-printable", async () => {
  const statistics =
    "Page  Offset Size\n0x07  =====  =  =  ===  == Statistics (rev 1) ==\n0x07  0x008  1  12  N--  Used\n";
  expect((await one(`uid=20\n${textReport({ after: statistics })}`)).metrics.lifeRemainingPercent).toBe(88);
});

test("an attachment that could be a dump, and is not text, is named", async () => {
  expect((await decodeAll(mailWithAttachment(rawDump(HEALTHY), "sda.bin"))).problems)
    .toMatchObject([{ kind: "damaged", message: expect.stringContaining("sda.bin") }]);
});

test("a mail's HTML is read if its plain text lacks the report", async () => {
  const mail = "Content-Type: multipart/alternative; boundary=b\n\n--b\nContent-Type: text/plain\n\nSee the HTML.\n" +
    `--b\nContent-Type: text/html\n\n<pre>${UNWELL["pending sectors"]}</pre>\n--b--\n`;
  expect(codes(await one(mail))).toEqual(["pending-sectors"]);
});
