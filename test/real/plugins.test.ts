// Real drives, read in place. The expected verdicts are model-labelled, from each report's counters and logs.
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { measure } from "../../bench/accuracy/measure.ts";
import { headline } from "../../bench/accuracy/summary.ts";
import { readReports, type Report } from "../../mod.ts";
import { DATA, lacksData, REAL_REPORTS } from "../support/shared_data.ts";

const SOUND = {
  EA91007AB714: "Silicon Motion repeats its retired blocks in 197",
  D9F1343D240C: "a copy of that table leaves life and spares at 0",
  "7C0442740FED": "the Intel 520 has a rate in 187",
  E83061471369: "SandForce logs 255% used",
  A6BA5B9F65A1: "SandForce logs errors that it never reported",
  "843CADBB1BCF": "so does the Phison S10",
  C06FEE71D9A5: "so does the CloudSpeed",
  "07FB035F48EF": "the Phison S9 has filler in 197",
  "86C5CD0AA437": "the Phison S10 holds 183 at its threshold",
  "09D26C7EB35B": "an A400 has life used where others have life left",
  "4DB674374942": "the BX500 trips 194 at 50 °C",
  "5DC4E5796654": "the MX500 has a passing 1 in 197",
  A5A4F29E030B: "Indilinx counts sectors read in 198",
  "11A76A8DE0C7": "Lite-On logs life left as life used",
  "10D8DC1D166F": "JMicron's log runs ahead of its own wear",
};

/** Silicon Motion trips 169 at half of its life. This one has used 57% in 821 hours. */
const HALF_WORN = "2ACA91CE9E08";

const UNSOUND: Record<string, [kind: string, code: string]> = {
  "5DD37B0E8A3F": ["an MX100 is past its life, though its value and its log have wrapped", "worn-out"],
  BA4434E72E4B: ["Phison's log goes back to 0% used", "worn-out"],
  "81BE4EF05DC5": ["the first SSD Plus has plain percent in 230", "worn-out"],
  AF8A563C5C2F: ["a Samsung without a log is worn out", "worn-out"],
  ACCBF8FD2ED3: ["a disk without 187 logs failed reads", "uncorrectable-errors"],
  "0C70905FB2E4": ["Realtek leaves 187 at 0", "uncorrectable-errors"],
};

async function reportsOf(input: string, keep: (name: string) => boolean = () => true) {
  const reports: [name: string, report: Report][] = [];
  for await (const report of readReports([input], { jobs: 1 })) {
    const name = basename(report.source.path!);
    if (keep(name)) reports.push([name, report]);
  }
  return reports;
}

describe.skipIf(lacksData)("the real archive", () => {
  let reports: Map<string, Report>;
  beforeAll(async () => {
    reports = new Map(await reportsOf(REAL_REPORTS, (name) => name in SOUND || name in UNSOUND || name === HALF_WORN));
  });

  test("bytes written and life left agree with Device Statistics on at least 88%", async () => {
    const trials = await measure(REAL_REPORTS);
    for (const metric of ["bytes", "life"] as const) {
      const { agrees, judged } = headline(trials, metric);
      expect(judged).toBeGreaterThan(3000);
      expect(agrees / judged).toBeGreaterThanOrEqual(0.88);
    }
  });

  test.each(Object.entries(SOUND))("%s is ok: %s", (name) => {
    expect(reports.get(name)?.health.verdict).toBe("ok");
  });

  test("a trip at half of the life is a false alarm, and only the rate of wear is a warning", () => {
    const { findings } = reports.get(HALF_WORN)!.health;
    expect(findings.filter(({ severity }) => severity !== "note")).toMatchObject([{ code: "wearing-out-soon" }]);
    expect(findings).toContainEqual(expect.objectContaining({ code: "false-alarm", attributeId: 169 }));
  });

  test.each(Object.entries(UNSOUND))("%s passes its own test but gets a warning: %s", (name, [, code]) => {
    const { health } = reports.get(name)!;
    expect(health).toMatchObject({ verdict: "warning", selfAssessment: "passed" });
    expect(health.findings.map((finding) => finding.code)).toContain(code);
  });
});

describe.skipIf(lacksData)("real sectors of old disks", () => {
  // skdump gives months of 30 days, to one decimal.
  test.each([["FUJITSU_MHY2120BH--0085000B", 3.0], ["Maxtor_96147H8--BAC51KJ0", 2.8]])(
    "%s counts minutes",
    async (name, months) => {
      const [[, { metrics }]] = await reportsOf(join(DATA, "skdump-blobs", name));
      expect(metrics.powerOnHours! / 720).toBeCloseTo(months, 1);
    },
  );

  test("a Fujitsu's packed 197 and 198 raise no warning", async () => {
    const [[, { health }]] = await reportsOf(join(DATA, "skdump-blobs/FUJITSU_MHY2120BH--0085000B"));
    expect(health.verdict).toBe("ok");
  });
});
