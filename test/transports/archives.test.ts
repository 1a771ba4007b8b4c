// The archives here are made by tar, zip and gzip themselves.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { type Problem, readBatches, readReports, type Report, summarizeFleet } from "../../mod.ts";
import { DENO_RUN, lacks, ROOT, run, scratchFolder } from "../support/programs.ts";
import { decodeAll, example, textReport } from "../support/reports.ts";
import { HEALTHY, joined, rawDump } from "../support/sectors.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";

const scratch = scratchFolder();
const LONG = `${"long-".repeat(30)}é.txt`;
mkdirSync(join(scratch, "in/sub"), { recursive: true });
const FILES = {
  "a.txt": textReport({ serial: "A1" }),
  "b.md": "notes",
  "c.bin": rawDump(HEALTHY, { serial: "C3" }),
  "empty": "",
  [`sub/${LONG}`]: textReport({ serial: "L4" }),
  "sub/z.gz": gzipSync(textReport({ serial: "Z5" })),
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(scratch, "in", name), content);
const NAMES = Object.keys(FILES).map((name) => `in/${name}`).join(" ");

const sh = (script: string) => new Uint8Array(execSync(script, { cwd: scratch, maxBuffer: 1 << 28 }));

async function read(...paths: string[]) {
  const [reports, problems] = [[] as Report[], [] as Problem[]];
  for await (const report of readReports(paths, { onProblem: (problem) => problems.push(problem) })) {
    reports.push(report);
  }
  return { reports, problems };
}

/** Reads bytes both from a file, with zlib, and in memory, with the Web's API. */
async function readBothWays(bytes: Uint8Array) {
  const path = join(scratch, "archive");
  writeFileSync(path, bytes);
  return [await read(path), await decodeAll(bytes, { path })];
}

describe.skipIf(lacks("tar", "zip", "gzip"))("archives", () => {
  test.each([
    `tar c --format=gnu ${NAMES}`,
    `tar c --format=pax ${NAMES}`,
    `tar cz ${NAMES}`,
    `tar c in/a.txt in/b.md in/c.bin; tar c in/empty in/sub --sort=name`,
    `zip -q out.zip ${NAMES}; cat out.zip; rm out.zip`,
    `zip -q0 out.zip ${NAMES}; cat out.zip; rm out.zip`,
    `zip -q -fz out.zip ${NAMES}; cat out.zip; rm out.zip`,
    `zip -q - ${NAMES} | cat`,
    `zip -q0 - ${NAMES} | cat > inner.zip; zip -q0 - inner.zip | cat`,
    `tar czf inner.tgz ${NAMES}; zip -q - inner.tgz | gzip`,
  ])("%s", async (script) => {
    for (const { reports, problems } of await readBothWays(sh(script))) {
      expect(reports.map(({ drive }) => drive.serial)).toEqual(["A1", "C3", "L4", "Z5"]);
      expect(reports[0].source.path).toMatch(/\/archive\/(inner\.\w+\/)?in\/a\.txt$/);
      expect(reports[2].source.path!.endsWith(`/in/sub/${LONG}`)).toBe(true);
      expect(problems.map(({ kind }) => kind)).toEqual(["skipped", "skipped"]);
    }
  });

  test("a hard link in a tar is named", async () => {
    const { reports, problems } = await decodeAll(sh("ln in/a.txt twin.txt; tar c in/a.txt twin.txt; rm twin.txt"));
    expect([reports.length, problems]).toMatchObject([1, [{ path: "input/twin.txt", kind: "skipped" }]]);
  });

  test("a zip with the mark of a split archive, or with descriptors that lack their signature", async () => {
    const streamed = Buffer.from(sh("zip -q - in/a.txt in/c.bin | cat")).toString("latin1");
    const forms = [`PK\x07\x08${streamed}`, streamed.replaceAll("PK\x07\x08", "")];
    for (const form of forms) {
      for (const { reports, problems } of await readBothWays(Buffer.from(form, "latin1"))) {
        expect([reports.length, problems]).toEqual([2, []]);
      }
    }
  });

  test("a damaged tar header, or a flipped digit in a zip, costs that file only", async () => {
    const tar = sh("tar c in/a.txt in/c.bin in/sub/z.gz");
    tar[10] ^= 1;
    const zip = Buffer.from(sh("zip -q0 out.zip in/a.txt in/c.bin in/sub/z.gz; cat out.zip; rm out.zip"));
    zip[zip.indexOf("    100\n") + 4] ^= 2;
    for (const { reports, problems } of [...await readBothWays(tar), ...await readBothWays(zip)]) {
      expect(reports.map(({ drive }) => drive.serial)).toEqual(["C3", "Z5"]);
      expect(problems).toMatchObject([{ kind: "damaged" }]);
    }
  });

  test("a cut archive gives what comes before the cut, and one error", async () => {
    mkdirSync(join(scratch, "many"));
    for (let index = 0; index < 600; index++) {
      writeFileSync(join(scratch, `many/${index}`), textReport({ serial: crypto.randomUUID().slice(0, 20) }));
    }
    for (const script of ["tar c many", "tar cz many", "zip -qr - many | cat"]) {
      const bytes = sh(script);
      const [{ reports, problems }] = await readBothWays(bytes.subarray(0, bytes.length * 0.6));
      expect(reports.length).toBeGreaterThan(250);
      expect(problems).toMatchObject([{ kind: "damaged", message: expect.stringContaining("cut short") }]);
    }
  });

  test("a cut report in a tar is named, and does not run into its neighbour", async () => {
    writeFileSync(join(scratch, "cut.txt"), textReport().slice(0, 150));
    const { reports, problems } = await decodeAll(sh("tar c in/a.txt cut.txt in/a.txt --hard-dereference"));
    expect([reports.length, problems]).toMatchObject([2, [{
      path: "input/cut.txt",
      message: expect.stringContaining(": the report ends before"),
    }]]);
  });

  test("an encrypted entry is named", async () => {
    expect((await decodeAll(sh("zip -q -P secret - in/a.txt | cat"))).problems).toMatchObject([{
      path: "input/in/a.txt",
      message: expect.stringContaining("encrypted"),
    }]);
  });

  test("an encrypted entry is no damage if it is excluded, or another is asked for", async () => {
    sh("zip -q locked.zip in/c.bin; zip -q -P secret locked.zip in/a.txt");
    const path = join(scratch, "locked.zip");
    expect(await summarizeFleet([path], { exclude: "a.txt" })).toMatchObject({ drives: 1, damaged: 0 });
    expect(await summarizeFleet([`${path}/in/c.bin`])).toMatchObject({ drives: 1, damaged: 0 });
  });

  test("a zip that is cut in a file which is no dump is damaged", async () => {
    writeFileSync(join(scratch, "image"), Buffer.alloc(24 << 20, "\x01\0\0\0"));
    const zip = sh("zip -q1 - in/a.txt image in/c.bin | cat; rm image");
    expect(zip.length).toBeGreaterThan(60_000);
    for (const { reports, problems } of await readBothWays(zip.subarray(0, 50_000))) {
      expect([reports.length, problems.filter(({ kind }) => kind === "damaged").length]).toEqual([1, 1]);
    }
  });

  test.each(["cat holes", "tar cS holes in/a.txt"])("a log that begins with a hole is read: %s", async (command) => {
    const { reports, problems } = await decodeAll(
      sh(`truncate -s 2M holes; cat in/a.txt >> holes; ${command}; rm holes`),
    );
    expect([reports.length, problems]).toEqual([command.startsWith("tar") ? 2 : 1, []]);
  });

  test("a sparse file with many holes does not hide the file after it", async () => {
    const holes = "for n in 1 2 3 4 5 6 7 8; do truncate -s ${n}M holes; echo x >> holes; done";
    const { reports, problems } = await decodeAll(sh(`${holes}; tar cS holes in/a.txt; rm holes`));
    expect([reports.length, problems]).toMatchObject([1, [{ path: "input/holes", kind: "skipped" }]]);
  });
});

const PACKERS = ["gzip", "xz", "zstd", "bzip2"];

describe.skipIf(lacks("tar", ...PACKERS)).each(PACKERS)("%s", (packer) => {
  test.each([
    `tar c in/a.txt in/c.bin | ${packer}`,
    `${packer} -c in/a.txt; ${packer} -c in/a.txt`,
    `${packer} -c in/a.txt > inner; tar c inner in/c.bin | ${packer} | ${packer}`,
  ])("%s", async (script) => {
    for (const { reports, problems } of await readBothWays(sh(script))) {
      expect([reports.length, problems]).toEqual([2, []]);
    }
  });

  test("a cut is damage", async () => {
    for (const { problems } of await readBothWays(sh(`${packer} -c in/a.txt`).subarray(0, -9))) {
      expect(problems).toMatchObject([{ kind: "damaged" }]);
    }
  });

  test("the limit on nesting", async () => {
    expect((await decodeAll(sh(`cat in/a.txt ${`| ${packer} `.repeat(9)}`))).problems).toMatchObject([{
      message: expect.stringContaining("nested over 8 deep"),
    }]);
  });

  test("the limit on expansion", async () => {
    const header = sh(`truncate -s 7G huge; tar c huge 2>/dev/null | head -c 512 | ${packer}; rm huge`);
    const zeros = sh(`head -c 16M /dev/zero | ${packer}`);
    writeFileSync(join(scratch, "bomb"), gzipSync(joined(header, ...Array(448).fill(zeros))));
    const { reports, problems } = await read(join(scratch, "bomb"), join(scratch, "in/a.txt"));
    expect(problems.filter(({ kind }) => kind === "damaged")).toMatchObject([{
      message: expect.stringContaining("over 500 times its size"),
    }]);
    expect(reports).toHaveLength(1);
  });
});

test("on Deno, decode reads gzip with several members and with padding", () => {
  const member = gzipSync(textReport());
  writeFileSync(join(scratch, "members.gz"), joined(member, member, new Uint8Array(700)));
  const program = `import { decode } from "${ROOT}browser.ts";
    console.log((await decode(Deno.readFileSync("${scratch}/members.gz"))).length);`;
  expect(run([...DENO_RUN, "-A", "-"], { input: program })).toMatchObject({ stdout: "2\n", stderr: "" });
});

test("link loops end, a dead link is skipped, and a missing input does not stop the rest", async () => {
  mkdirSync(join(scratch, "links"));
  for (const [name, target] of [["again", "."], ["dead", "nowhere"], ["in", "../in"], ["self", "self"]]) {
    symlinkSync(target, join(scratch, "links", name));
  }
  const { reports, problems } = await read(join(scratch, "missing"), join(scratch, "links"));
  expect(reports).toHaveLength(4);
  expect(problems.filter(({ kind }) => kind !== "skipped")).toMatchObject([{
    message: expect.stringMatching(/missing: no such file/),
  }]);
});

test.each([
  ["text", textReport(), 1],
  ["JSON lines", `${JSON.stringify(JSON.parse(example("healthy-nvme.json")))}\n`, 1],
  ["a JSON array", `${JSON.stringify(JSON.parse(example("healthy-nvme.json")))},`, 1],
  ["smartd's log", TEXT_SAMPLES.attrlog, 2],
  ["traces", TEXT_SAMPLES["smartctl -r"], 1],
])("megabytes of %s are split between captures", async (_, text, captures) => {
  const copies = Math.ceil(2.5e6 / text.length);
  const whole = text.repeat(copies);
  const input = new Blob([text.endsWith(",") ? `[${whole.slice(0, -1)}]` : whole]).stream(), problems: Problem[] = [];
  let count = 0;
  for await (const { length } of readBatches([input], { onProblem: (problem) => problems.push(problem) })) {
    count += length;
  }
  expect([count, problems]).toEqual([copies * captures, []]);
});

describe("limits", () => {
  const nested = (depth: number): Uint8Array => depth ? gzipSync(nested(depth - 1)) : joined(textReport());

  test("nesting", async () => {
    expect((await decodeAll(nested(8))).reports).toHaveLength(1);
    expect((await decodeAll(nested(9))).problems).toMatchObject([{
      kind: "damaged",
      message: expect.stringContaining("nested over 8 deep"),
    }]);
  });

  test("the size of one dump", async () => {
    const { problems } = await decodeAll(`{"json_format_version": [${"1,".repeat(9 << 20)}0]}`);
    expect(problems).toMatchObject([{ kind: "damaged", message: expect.stringContaining("over 16 MiB") }]);
  });

  test("false record headers cannot make the search quadratic", async () => {
    const header = Buffer.from(
      readFileSync(new URL("../fixtures/simulated-format-1.smartlens", import.meta.url)).subarray(0, 32),
    );
    header.writeUInt32LE(1 << 19, 12);
    const { reports, problems } = await decodeAll(Buffer.concat(Array(1 << 18).fill(header)));
    expect([reports.length, problems.length < 20]).toEqual([0, true]);
  });
});
