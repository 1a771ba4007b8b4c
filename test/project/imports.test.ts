import { readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, run } from "../support/programs.ts";

// Each folder may import itself, and what is beside it here.
const ALLOWED = {
  assembly: /^$/,
  core: /^valibot$/,
  plugins: /^core\/plugin\.ts$/,
  formats: /^(core\/|valibot$)/,
  transports:
    /^(core\/|formats\/|node:|(node-gyp-build|html-to-text|picomatch|fast-sha256|postal-mime|fzstd|seek-bzip|xxhash-wasm|xz-decompress)$)/,
  drive: /^(core\/|node:os$)/,
  simulator: /^core\//,
  batch: /^(core\/|formats\/|transports\/|node:)/,
  fleet: /^(core|batch)\//,
  output: /^(core\/|batch\/|fleet\/|hyparquet-writer$|uplot$)/,
  api: /^(?!cli\/|serve\/|watch\/|assembly\/|mod\.ts$|commander$)/,
  watch: /^(api\/|core\/|node:|output\/fleet\/|fleet\/types\.ts$|drive\/(drive|drive_problem|for_each_device)\.ts$)/,
  serve: /^(api\/|core\/|node:|output\/fleet\/|transports\/is_allowed\.ts$)/,
  cli:
    /^(mod\.ts$|core\/(text|metrics|logs)\/|core\/health\/(actions|clearing|odds|topics|unchecked)\.ts$|output\/fleet\/|node:|commander$)/,
};

const sources = run(["find", ...Object.keys(ALLOWED), "-name", "*.ts"]).stdout.trim().split("\n");
const codeOf = (path: string) => readFileSync(join(ROOT, path), "utf8").replace(/\/\*\*[^]*?\*\/|^ *\/\/.*$/gm, "");

function importsOf(path: string) {
  const specifiers = [...codeOf(path).matchAll(/(?:\bfrom |\bimport\(\s*|^import )"([^"]+)"/gm)].map(([, specifier]) =>
    specifier
  );
  return specifiers.map((specifier) =>
    specifier.startsWith(".") ? normalize(join(dirname(path), specifier)) : specifier
  );
}

test.each(Object.entries(ALLOWED))("%s/ imports only what it may", (folder, allowed) => {
  const files = sources.filter((path) => path.startsWith(`${folder}/`) && !path.includes(".generated."));
  expect(files.length).toBeGreaterThan(5);
  expect(
    files.flatMap((path) =>
      importsOf(path).filter((target) => !target.startsWith(`${folder}/`) && !allowed.test(target)).map((target) =>
        `${path} → ${target}`
      )
    ),
  ).toEqual([]);
});

test("no files import each other in a circle", () => {
  const withEnding = (path: string) => path.startsWith("assembly/") && !path.endsWith(".ts") ? `${path}.ts` : path;
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    if (trail.includes(path)) return circles.push([...trail.slice(trail.indexOf(path)), path].join(" → "));
    if (done.has(path) || !sources.includes(path)) return;
    for (const target of importsOf(path)) visit(withEnding(target), [...trail, path]);
    done.add(path);
  };
  for (const path of sources) visit(path, []);
  expect(circles).toEqual([]);
});

test("Deno's own API is used only for FFI and to ask about permissions", () => {
  expect(sources.filter((path) => /\bDeno\.[a-zA-Z]/.test(codeOf(path))).sort()).toEqual([
    "transports/is_allowed.ts",
    "transports/native/load_deno_ffi.ts",
  ]);
});

test("the browser's entry point needs nothing of Node's", () => {
  const { outputFiles } = buildSync({
    entryPoints: [join(ROOT, "browser.ts")],
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
  });
  expect(outputFiles[0].text).not.toMatch(/\bprocess\.|\bBuffer\.|"node:/);
});

test("deno.json and the command line agree with package.json", () => {
  const [npm, deno] = ["package.json", "deno.json"].map((name) => JSON.parse(readFileSync(join(ROOT, name), "utf8")));
  for (const [name, range] of Object.entries(npm.dependencies)) expect(deno.imports[name]).toBe(`npm:${name}@${range}`);
  expect(codeOf("cli/program.ts")).toContain(`VERSION = "${npm.version}"`);
});
