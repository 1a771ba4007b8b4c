// Builds dist/ for npm: ES modules for the library, CommonJS for the command line, and the types.
// --no-types leaves those out, and --names keeps the names of functions, for a profiler.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licenceOf, pasteContent } from "./paste_content.mjs";

process.chdir(fileURLToPath(new URL("../", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const threads = { worker: "api/worker.ts", reader: "serve/reader.ts" };
// Every command needs valibot. Loading it whole takes 10 ms, so the few functions that are used are bundled.
const valibot = fileURLToPath(import.meta.resolve("valibot"));
const shared = {
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  alias: { valibot },
  outdir: "dist",
  logLevel: "warning",
};
await build({
  ...shared,
  entryPoints: { mod: "mod.ts", browser: "browser.ts", simulator: "simulator.ts", ...threads },
  format: "esm",
  splitting: true,
});
// Node starts one CommonJS file sooner than several ES modules.
await build({
  ...shared,
  entryPoints: { cli: "cli/main.ts", ...threads },
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  minify: !process.argv.includes("--names"),
  supported: { "dynamic-import": true },
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
});
writeFileSync("dist/LICENSES.txt", licenceOf("valibot", valibot));
writeFileSync("dist/paste.json", JSON.stringify(await pasteContent()));

if (!process.argv.includes("--no-types")) {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });
}
