// Installs and uses the package as a new user would, outside the checkout. It needs the npm registry.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { DENO, lacks, ROOT, scratchFolder } from "../support/programs.ts";
import { example } from "../support/reports.ts";
import { shell } from "./shell.ts";

const scratch = scratchFolder();
const [CLONE, TARBALL] = [join(scratch, "clone"), join(scratch, "smartlens.tgz")];
const WORN = join(ROOT, "examples/dumps/worn-ssd.txt");
const SAMPLE = join(ROOT, "examples/acme-plugin/sample.txt");
const open = useBrowser();

/** Runs a script in which `deno` has a cache of its own, as on a new machine. */
const sh = (cwd: string, script: string) =>
  shell(cwd, `deno() { ${DENO} "$@"; }; ${script}`, { DENO_DIR: join(scratch, "deno-cache") });

function project(name: string, install: string) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  sh(folder, `npm install --no-audit --no-fund ${install}`);
  return folder;
}

beforeAll(() => {
  sh(ROOT, `mkdir ${CLONE}; git ls-files -z --cached --others --exclude-standard | xargs -0 cp --parents -t ${CLONE}`);
  sh(CLONE, "git init -q; git add .; git -c user.name=test -c user.email=test@example.com commit -qm test");
  sh(ROOT, `mv ${scratch}/$(npm pack --silent --pack-destination ${scratch} | tail -n 1) ${TARBALL}`);
});

test("Deno runs a fresh clone with no build step, and downloads the runtime dependencies alone", () => {
  expect(sh(CLONE, "deno run -A cli/main.ts show examples/dumps/worn-ssd.txt")).toMatch(/^WATCH/);
  expect(sh(CLONE, `git status --short --ignored; ls ${scratch}/deno-cache/npm/*/`)).not.toMatch(
    /!!|\?\?|vitest|duckdb/,
  );
});

test("the README's first command runs in a fresh clone, without the test tools", () => {
  const [, command] = /```sh\n(.*)/.exec(readFileSync(join(ROOT, "README.md"), "utf8"))!;
  expect(sh(scratch, `git clone -q ${CLONE} readme; cd readme; ${command}`)).toContain("WATCH");
  expect(parseInt(sh(scratch, "du -sm readme/node_modules"))).toBeLessThan(100);
});

// The runtime that `deno compile` downloads is not on npm. With Deno itself in its place the result cannot run, so this
// shows only that the program is gathered whole, and without the development dependencies.
test("deno compile gathers the program", () => {
  sh(
    CLONE,
    `DENORT_BIN=${DENO} deno compile -A --include api/worker.ts --include serve/reader.ts --output ${scratch}/compiled cli/main.ts`,
  );
  const added = statSync(join(scratch, "compiled")).size - statSync(DENO).size;
  expect([added > 1e6, added < 20e6]).toEqual([true, true]);
});

test.each([["tarball", TARBALL], ["no-scripts", `--ignore-scripts ${TARBALL}`], ["git", `git+file://${CLONE}`]])(
  "an install by %s runs the command and the library",
  (name, install) => {
    const folder = project(name, install);
    expect(sh(folder, `npx smartlens show ${WORN} sim:eu500; npx smartlens fleet ${WORN} --html page.html`)).toMatch(
      /^WATCH[^]*\nOK/,
    );
    const script =
      `import { readReports } from "smartlens"; for await (const r of readReports(["${WORN}"])) console.log(r.health.verdict);`;
    writeFileSync(join(folder, "use.js"), script);
    expect(sh(folder, "node use.js; deno run --allow-read use.js")).toBe("warning\nwarning\n");
    const named = sh(
      folder,
      "cd node_modules/smartlens; grep -ohE 'examples/[a-z0-9_./-]*[a-z]' README.md docs/*.md | sort -u",
    );
    expect(
      named.trim().split("\n").filter((path) =>
        !existsSync(join(folder, "node_modules/smartlens", path.replace(/\/smartlens$/, "")))
      ),
    ).toEqual([]);
    expect(existsSync(join(folder, `node_modules/smartlens/prebuilds/linux-${process.arch}`))).toBe(
      process.platform === "linux",
    );
  },
);

describe("in a project", () => {
  let folder: string;
  beforeAll(() => {
    cpSync(join(ROOT, "examples/acme-plugin"), join(scratch, "acme"), { recursive: true });
    sh(join(scratch, "acme"), "npm pack --silent");
    folder = project("project", `${TARBALL} ${scratch}/acme/smartlens-plugin-acme-1.0.0.tgz`);
  });

  test("the example plugin passes its own test against the tarball", () => {
    expect(sh(join(scratch, "acme"), `npm install --no-save --no-audit ${TARBALL}; npm test`)).toMatch(
      /pass [1-9]\d*\n. fail 0/,
    );
  });

  test.each(["npx smartlens", `deno run -A ${CLONE}/cli/main.ts`, "deno run -A npm:smartlens"])(
    "%s finds it by its package's name",
    (cli) => {
      const [report] = JSON.parse(sh(folder, `${cli} show --json ${SAMPLE} --plugin smartlens-plugin-acme`));
      expect(report).toMatchObject({ plugin: { id: "acme-x100" }, metrics: { spareRemainingPercent: 75 } });
    },
  );

  test("strict TypeScript accepts right use, and rejects wrong", () => {
    writeFileSync(
      join(folder, "typed.ts"),
      `import { decode, definePlugin, openDrive, type Report } from "smartlens";
      import { SimulatedDrive } from "smartlens/simulator";
      const plugin = definePlugin({ id: "a", name: "A", match: { model: /A/ }, attributes: [] });
      const reports: Report[] = await decode(new Uint8Array(), { plugins: [plugin] });
      await (await openDrive(new SimulatedDrive("eu500"))).startSelfTest("short", { captive: false });
      // @ts-expect-error: it may be null
      reports[0].metrics.powerOnHours.toFixed();`,
    );
    for (const module of ["nodenext", "preserve"]) {
      expect(sh(folder, `${ROOT}node_modules/.bin/tsc --noEmit --strict --target es2022 --module ${module} typed.ts`))
        .toBe("");
    }
  });

  test("every example in the docs compiles under noUncheckedIndexedAccess", () => {
    const texts = ["docs", "api", "core", "drive", "serve", "simulator", "watch"].flatMap((top) =>
      readdirSync(join(ROOT, top), { recursive: true }).filter((name) => /\.(md|ts)$/.test(name))
        .map((name) => readFileSync(join(ROOT, top, name), "utf8").replace(/^ *\*(?: |$)/gm, ""))
    );
    const examples = texts.flatMap((text) => [...text.matchAll(/```ts\n([^]*?)```/g)]);
    examples.forEach(([, code], index) => writeFileSync(join(folder, `example${index}.ts`), code));
    expect(examples.length).toBeGreaterThan(15);
    const flags =
      `--noEmit --strict --noUncheckedIndexedAccess --module nodenext --typeRoots ${ROOT}node_modules/@types`;
    sh(folder, `${ROOT}node_modules/.bin/tsc ${flags} --types node --skipLibCheck example*.ts`);
  });

  test.skipIf(lacks("chromium"))("a browser bundle decodes", async () => {
    const contents = `import { decode } from "smartlens";
      const gzipped = new Blob([${
      JSON.stringify(example("worn-ssd.txt"))
    }]).stream().pipeThrough(new CompressionStream("gzip"));
      new Response(gzipped).arrayBuffer().then(decode).then(([report]) => document.title = report.health.verdict);`;
    buildSync({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      platform: "browser",
      outfile: join(folder, "bundle.js"),
    });
    writeFileSync(join(folder, "index.html"), '<script src="bundle.js"></script>');
    const { page, faults } = await open(join(folder, "index.html"));
    await expect.poll(() => page.title(), { timeout: 20_000 }).toBe("warning");
    expect(faults).toEqual([]);
  });
});
