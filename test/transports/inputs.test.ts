// What the library takes as inputs, and how it stops.
import { createReadStream, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { exportReports, summarizeFleet } from "../../mod.ts";
import { ROOT, scratchFolder } from "../support/programs.ts";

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
