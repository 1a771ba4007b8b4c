// What the library takes as inputs, and how it stops.
import { execFileSync } from "node:child_process";
import { createReadStream, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { captureDrives, exportReports, type Problem, readReports, type Report, summarizeFleet } from "../../mod.ts";
import { ROOT, scratchFolder } from "../support/programs.ts";
import { example, row, textReport } from "../support/reports.ts";

const WORN = join(ROOT, "examples/dumps/worn-ssd.txt");
const scratch = scratchFolder();

test.each([
  ["a file URL", () => pathToFileURL(WORN)],
  ["a Node stream", () => createReadStream(WORN)],
  ["a Node stream of text", () => createReadStream(WORN, "utf8")],
  ["a gzipped web stream", () => new Blob([readFileSync(WORN)]).stream().pipeThrough(new CompressionStream("gzip"))],
])("reads %s", async (_, input) => {
  expect((await summarizeFleet([input()])).attention).toMatchObject([{ serial: "EXAMPLE00001", verdict: "warning" }]);
});

test("any other URL is a wrong call, and a stream that fails is a damaged input", async () => {
  await expect(summarizeFleet([new URL("data:,text")])).rejects.toMatchObject({ kind: "usage" });
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error("torn")) });
  expect(await summarizeFleet([broken, WORN], { onProblem() {} })).toMatchObject({ drives: 1, damaged: 1 });
});

test("a signal stops a stream that has stalled", async () => {
  await expect(summarizeFleet([new ReadableStream()], { signal: AbortSignal.timeout(20) }))
    .rejects.toMatchObject({ name: "TimeoutError" });
});

test("a signal stops an export midway, and leaves the old file", async () => {
  const [large, output] = [join(scratch, "large"), join(scratch, "out")], controller = new AbortController();
  writeFileSync(large, readFileSync(WORN, "utf8").repeat(3000));
  writeFileSync(output, "old");
  const options = { format: "csv", output, signal: controller.signal, onProgress: () => controller.abort() } as const;
  await expect(exportReports([large], options)).rejects.toMatchObject({ name: "AbortError" });
  expect([readFileSync(output, "utf8"), readdirSync(scratch)]).toEqual(["old", ["large", "out"]]);
});

test("a folder's files give what each gives alone: its path, host, captures and problems", async () => {
  const folder = scratchFolder(), report = (serial: string) => textReport({ serial, rows: [row(9, 100), row(197, 3)] });
  const contents = [
    report("A").trimEnd(),
    report("B"),
    report("C") + example("healthy-nvme.json"),
    report("D") + report("E").slice(0, 160),
    "Notes on these drives.\n",
    report("G"),
    "smartctl -H /dev/sda\nfailed\n\n=== START OF READ SMART DATA SECTION ===\n",
    ...Array.from({ length: 60 }, () => example("failing-disk.txt") + "\n".repeat(20_000)),
    report("F").replaceAll("\n", "\r\n"),
  ];
  const paths = contents.map((_, index) => join(folder, `host${100 + index}.txt`));
  contents.forEach((content, index) => writeFileSync(paths[index], content));
  const read = async (inputs: string[], hostFrom?: string) => {
    const reports: Report[] = [], damage: string[] = [];
    const onProblem = ({ kind, message }: Problem) => void (kind === "damaged" && damage.push(message));
    for await (const each of readReports(inputs, { hostFrom, onProblem })) reports.push(each);
    return { reports, damage };
  };
  const together = await read([folder]);
  expect(together.reports).toHaveLength(67);
  expect(together.damage).toEqual([expect.stringContaining("host103.txt"), expect.stringContaining("host106.txt")]);
  const tar = join(scratchFolder(), "hosts.tar");
  execFileSync("tar", ["cf", tar, "-C", folder, ...paths.map((path) => basename(path))]);
  expect((await read([tar])).damage).toEqual(together.damage.map((message) => message.replace(folder, tar)));
  expect(together).toEqual(await read(paths));
  expect(await read([folder], "(host\\d+)")).toEqual(await read(paths, "(host\\d+)"));
});

test("drives whose serial numbers are masked stay apart, each with its own firmware; a WWN still joins them", async () => {
  const report = (firmware: string, wwn = "5 000c50 ...") =>
    textReport({ serial: "--", info: `LU WWN Device Id: ${wwn}\nFirmware Version: ${firmware}`, rows: [row(197, 3)] });
  const text = report("1") + report("2") + report("3", "5 000c50 012345678").repeat(2);
  const { attention } = await summarizeFleet([new Blob([text]).stream()]);
  expect(attention.map(({ firmware, captures }) => `${firmware}×${captures}`).sort()).toEqual(["1×1", "2×1", "3×2"]);
});

test("a dump that a crash has left as zeros is damaged, and a drive's blank log page is not", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "sda.txt"), textReport());
  writeFileSync(join(folder, "sdb.txt"), new Uint8Array(5000));
  writeFileSync(join(folder, "sda-log.txt"), new Uint8Array(512));
  expect(await summarizeFleet([folder], { onProblem() {} })).toMatchObject({ drives: 1, damaged: 1, skipped: 1 });
});

test("an export replaces an older archive, but not one that it reads", async () => {
  const folder = scratchFolder(), output = join(folder, "all.smartlens");
  await captureDrives(["sim:eu500"], output);
  await exportReports(["sim:p400e", "sim:eu500"], { format: "capture", output });
  await expect(exportReports([folder], { format: "capture", output, model: "*P400*" })).rejects.toThrow(
    "Will not replace",
  );
  expect((await summarizeFleet([output])).captures).toBe(2);
});

test("without onProblem, an export of the latest captures warns of one that it cannot store", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await exportReports(["sim:p400e", WORN], { format: "capture", latest: true, output() {} });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("holds no sectors")]]);
  warn.mockRestore();
});
