// The examples in the docs run. Those that name a real device are left to the kernel tests.
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { DENO, DENO_RUN, lacks, NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];
const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (language: string) =>
  pages.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g"))].map(([, text]) => text)
  );

const cwd = scratchFolder();
symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
const shell = (line: string) => run(["sh", "-c", `smartlens() { ${NODE_CLI.join(" ")} "$@"; }; ${line}`], { cwd });

test.each(blocksOf("sh").flatMap((block) => block.split("\n")).filter((line) => /^smartlens (?!.*\/dev\/)/.test(line)))(
  "%s",
  (line) => {
    expect(shell(line).code).toBe(0);
  },
);

test.each(blocksOf("console"))("shown output is real: %#", (block) => {
  const [command, ...shown] = block.trimEnd().split("\n");
  const printed = shell(command.slice(2)).stdout;
  for (const part of shown.join("\n").split("…")) expect(printed).toContain(part.trim());
});

test("the TypeScript in the pages and in the doc comments is well typed, and runs", () => {
  const { code, stdout, stderr } = run([
    DENO,
    "test",
    "--doc",
    "-A",
    "--node-modules-dir=manual",
    ...pages,
    "api",
    "core",
    "drive",
    "serve",
    "simulator",
    "watch",
  ]);
  expect(code, stdout + stderr).toBe(0);
  expect(Number(/(\d+) passed/.exec(stdout)![1])).toBeGreaterThan(15);
});

test("links lead somewhere", () => {
  const anchorsOf = (page: string) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    }).map(([link]) => `${page} ${link}`)
  );
  expect(broken).toEqual([]);
});

test.each([
  [["--allow-read"], ["show", "examples/dumps"]],
  [["--allow-read"], ["fleet", "--json", "examples/dumps", "--plugin", "examples/acme-plugin/index.js"]],
  [["--allow-read"], ["export", "--format", "csv", ...Array(40).fill("large.txt")]],
  [["--allow-read", "--allow-write"], ["export", "examples/dumps", "--format", "parquet", "-o", "deno.parquet"]],
  [["--allow-read", "--allow-write"], ["fleet", "examples/dumps", "--html", "deno.html"]],
])("Deno needs no more than %j for %j", (permissions, args) => {
  shell("for i in $(seq 400); do cat examples/dumps/worn-ssd.txt; done > large.txt");
  expect(run([...DENO_RUN, ...permissions, join(ROOT, "cli/main.ts"), ...args], { cwd })).toMatchObject({
    code: 0,
    stderr: "",
  });
});

test.skipIf(lacks("script")).each(["--help", "show examples/dumps", `fleet -j 2 ${cwd}/huge.txt`])(
  "Deno asks for no further permission on a terminal: %#",
  (args) => {
    // Enough for a second thread and a temporary file.
    const report = textOf("examples/dumps/worn-ssd.txt");
    writeFileSync(
      join(cwd, "huge.txt"),
      Array.from({ length: 15_000 }, (_, n) => report.replace("EXAMPLE00001", `S${n}`)).join(""),
    );
    const command = [...DENO_RUN, "--allow-read", "cli/main.ts", args].join(" ");
    expect(run(["timeout", "60", "script", "-qec", command, "/dev/null"], { env: { NO_COLOR: "" } }))
      .toMatchObject({ code: 0, stdout: expect.not.stringContaining("Deno requests") });
  },
);

test("Deno needs no permission to decode bytes", () => {
  const script =
    `import { decode } from "smartlens"; console.log((await decode("9 Hours -O--CK 100 100 000 - 42"))[0].metrics.powerOnHours);`;
  expect(run([...DENO_RUN, "-"], { input: script })).toMatchObject({ code: 0, stdout: "42\n" });
});
