// Patterns that no shell has expanded.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { exportReports, type Problem, readReports } from "../../mod.ts";
import { run, RUNTIMES, scratchFolder } from "../support/programs.ts";
import { example } from "../support/reports.ts";

const scratch = scratchFolder(), root = join(scratch, "dumps [old] (1)");
const FILES = [
  "a.txt",
  "b.txt",
  "B.TXT",
  "c (2).txt",
  "[ab].txt",
  ".d.txt",
  "nas/a.txt",
  "nas/2025/a.txt",
  "web/b.txt",
];

async function read(pattern: string, exclude: string[] = []) {
  const paths: string[] = [], problems: string[] = [];
  const onProblem = ({ kind, message }: Problem) => void (kind !== "skipped" && problems.push(message));
  for await (const { source } of readReports([`${root}/${pattern}`], { onProblem, exclude })) {
    paths.push(source.path!.slice(root.length + 1));
  }
  return { paths, problems };
}

beforeAll(() => {
  for (const file of FILES) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), example("worn-ssd.txt"));
  }
});

test.each(["*.txt", "?.txt", "[b-z].txt", "{a,b}.txt", ".*.txt", "*/a.txt", "*/*.txt", "**/a.txt", "c*"])(
  "%s fits what it does in bash",
  async (pattern) => {
    const listed = run(["bash", "-O", "globstar", "-c", `printf '%s\\n' ${pattern}`], {
      cwd: root,
      env: { LC_ALL: "C" },
    });
    expect(await read(pattern)).toEqual({ paths: listed.stdout.trim().split("\n"), problems: [] });
  },
);

test.each([
  ["a file's own name is no pattern", "[ab].txt", ["[ab].txt"]],
  ["round brackets are part of a name", "* (2).txt", ["c (2).txt"]],
  ["a folder is read whole, and once", "nas/**/*", ["nas/2025/a.txt", "nas/a.txt"]],
  ["a last slash asks for folders", "*/", ["nas/2025/a.txt", "nas/a.txt", "web/b.txt"]],
])("%s", async (_, pattern, paths) => expect(await read(pattern)).toEqual({ paths, problems: [] }));

test("what is excluded is not read", async () => {
  expect(await read("**/a.txt", ["nas"])).toEqual({ paths: ["a.txt"], problems: [] });
});

test("a pattern that fits nothing is an error", async () => {
  expect(await read("*.log")).toEqual({
    paths: [],
    problems: [expect.stringMatching(/\*\.log: no file or folder fits/)],
  });
});

test("a pipe, a device or a dead link that fits is an error, and is not opened", async () => {
  execFileSync("mkfifo", [join(root, "odd-1")]);
  symlinkSync("/dev/null", join(root, "odd-2"));
  symlinkSync("nowhere", join(root, "odd-3"));
  expect((await read("odd-*")).problems)
    .toEqual(
      [/odd-1: .*without a pattern/, /odd-2: .*without a pattern/, /odd-3: no such/].map((text) =>
        expect.stringMatching(text)
      ),
    );
});

test("an output that fits an input's pattern is not replaced", async () => {
  const output = join(root, "a.txt");
  await expect(exportReports([`${root}/*.txt`], { format: "csv", output })).rejects.toThrow("it is also an input");
  expect(readFileSync(output, "utf8")).toBe(example("worn-ssd.txt"));
});

test.each(RUNTIMES)("the command takes one on %s", (_, cli) => {
  expect(run([...cli, "check", "examples/dumps/*.txt"]).stdout).toContain("1 replace now, 1 watch.");
});
