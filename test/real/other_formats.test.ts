// The other real files, against the tools that wrote them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks, NODE_CLI, run, RUNTIMES } from "../support/programs.ts";
import { codes, decodeAll, one, row, textReport } from "../support/reports.ts";
import { DATA, lacksData } from "../support/shared_data.ts";

const filesIn = (folder: string) => readdirSync(join(DATA, folder)).map((name) => join(DATA, folder, name));
const emulated = (name: string) => join(DATA, "emulated-disk", name);

describe.skipIf(lacksData)("real files", () => {
  test.skipIf(lacks("skdump")).each(RUNTIMES)(
    "on %s, the 13 blobs agree with skdump on identity and every raw value",
    (_, cli) => {
      const blobs = filesIn("skdump-blobs");
      const reports = JSON.parse(run([...cli, "show", "--json", ...blobs]).stdout);
      expect(reports).toHaveLength(13);
      blobs.forEach((blob, index) => {
        const { stdout } = run(["skdump", `--load=${blob}`]);
        const [model, serial, firmware] = ["Model", "Serial", "Firmware"].map((label) =>
          new RegExp(`^${label}: \\[(.*)\\]`, "m").exec(stdout)![1]
        );
        const rows = [...stdout.matchAll(/^(?:\S*m)? *(\d+) .* 0x([0-9a-f]{12}) /gm)].map(([, id, raw]) => ({
          id: Number(id),
          raw: Buffer.from(raw, "hex").readUIntLE(0, 6),
        }));
        expect(reports[index]).toMatchObject({ drive: { model, serial, firmware }, attributes: rows });
      });
    },
  );

  test.skipIf(lacks("skdump"))("skdump's text of each blob reads like the blob", async () => {
    for (const blob of filesIn("skdump-blobs")) {
      const [sectors, text] = [await one(readFileSync(blob)), await one(run(["skdump", `--load=${blob}`]).stdout)];
      expect(text.drive.serial).toBe(sectors.drive.serial);
      expect(text.attributes.map(({ id, raw }) => [id, raw])).toEqual(
        sectors.attributes.map(({ id, raw }) => [id, raw]),
      );
    }
  });

  test("the CrystalDiskInfo export gives the same metrics without its hex", async () => {
    const text = readFileSync(filesIn("crystaldiskinfo")[0], "utf8");
    const metricsOf = async (input: string) => (await decodeAll(input)).reports.map(({ metrics }) => metrics);
    const withoutHex = text.replace(/^(-- (IDENTIFY_DEVICE|SMART_\w+) |\w{3}: ).*\n?/gm, "");
    const [fromTables, fromHex] = [await metricsOf(withoutHex), await metricsOf(text)];
    // The NVMe drive, which is the last, was read again for its hex.
    expect(fromTables.slice(0, 8)).toEqual(fromHex.slice(0, 8));
    expect(fromTables[8]).toMatchObject({ lifeRemainingPercent: 89, powerOnHours: 1105, temperatureCelsius: 45 });
  });

  test("each JSON report gives its own numbers, and its printed raw values read as the numbers beside them", async () => {
    const unprinted = new Set<number>();
    let determined = 0;
    for (const path of filesIn("smartctl-json")) {
      const json = JSON.parse(readFileSync(path, "utf8").replace(/("raw":\s*\{[^}]*"value":\s*)(\d+)/g, '$1"$2"'));
      const report = await one(readFileSync(path));
      // These Seagates' heads have flown for some 78,000 hours more than they say that they have been on.
      const flown = report.attributes.find(({ id }) => id === 240)?.fields.hours ?? 0;
      const hasRestarted = flown > json.power_on_time?.hours + 70_000;
      expect(report.health.selfAssessment).toBe(json.smart_status.passed ? "passed" : "failed");
      expect([report.metrics.powerOnHours, report.metrics.temperatureCelsius], path).toEqual([
        json.power_on_time ? json.power_on_time.hours + (hasRestarted ? 78_840 : 0) : null,
        json.temperature.current,
      ]);
      for (const [index, { id, raw }] of (json.ata_smart_attributes?.table ?? []).entries()) {
        const exact = Number(BigInt.asUintN(48, BigInt(raw.value)));
        expect(report.attributes[index]).toMatchObject({ id, raw: exact, rawText: raw.string });
        const fromText = (await one(textReport({ rows: [row(id, raw.string)] }))).attributes[0].raw;
        if (fromText === null) continue;
        determined++;
        if (fromText !== exact) unprinted.add(id);
        expect(fromText % 2 ** 32).toBe(exact % 2 ** 32);
      }
    }
    // For spin-up time smartctl prints a plain number and leaves out the top word, which no text can tell from zero.
    expect([determined > 1800, [...unprinted]]).toEqual([true, [3]]);
  });

  test("the CrystalDiskInfo export agrees with its own summary", async () => {
    const [path] = filesIn("crystaldiskinfo");
    const printed = (label: string) =>
      [...readFileSync(path, "utf8").matchAll(new RegExp(`^ *${label} : (.*?)\r`, "gm"))].map(([, text]) => text);
    const { reports, problems } = await decodeAll(readFileSync(path));
    expect([reports.length, problems]).toEqual([9, []]);
    expect(reports.map(({ drive }) => drive.model)).toEqual(printed("Model"));
    expect(reports.map(({ metrics }) => metrics.powerOnHours)).toEqual(
      printed("Power On Hours").map((text) => parseInt(text)),
    );
    expect(reports.map(({ metrics }) => metrics.temperatureCelsius)).toEqual(
      printed("Temperature").map((text) => parseInt(text)),
    );
  });

  test.each([
    ["smartctl-x.txt"],
    ["smartctl-r-ioctl2.txt"],
    ["smartctl-r-ataioctl2.txt"],
    ["data.bin", "thresholds.bin", "identify.bin"],
    ["hdparm-Istdout.txt", "sg_raw-read-data.txt", "thresholds.bin"],
  ])("the emulated disk reads the same from %s as from JSON", (...names) => {
    const show = (...files: string[]) =>
      JSON.parse(run([...NODE_CLI, "show", "--json", ...files.map(emulated)]).stdout);
    const [{ drive: { capabilities: _, ...drive }, metrics, attributes }] = show("smartctl-x.json");
    const levels = attributes.map(({ id, flags, value, worst, threshold }) => ({ id, flags, value, worst, threshold }));
    expect(show(...names)).toMatchObject([{ drive, metrics, attributes: levels }]);
  });

  test.each([["smartctl-smart-disabled.txt", "smart-disabled"], [
    "smartctl-unknown-usb-bridge.txt",
    "no-pass-through",
  ]])("%s", async (name, code) => {
    const report = await one(readFileSync(emulated(name)));
    expect([report.health.verdict, codes(report), report.attributes]).toEqual(["unknown", [code], []]);
  });
});
