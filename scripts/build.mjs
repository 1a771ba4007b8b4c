// Builds dist/ for npm: ES modules for the library, one CommonJS file for the command line, and the types.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("../", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const shared = { bundle: true, platform: "node", target: "node20", packages: "external", logLevel: "warning" };

await build({
  ...shared,
  entryPoints: { mod: "mod.ts", browser: "browser.ts", simulator: "simulator.ts", worker: "api/worker.ts" },
  outdir: "dist",
  format: "esm",
  splitting: true,
});

// Node starts a CommonJS file sooner than an ES module, and one file sooner than many.
// The fleet page is a fifth of the bytes, and only one flag needs it.
const pageApart = {
  name: "page-apart",
  setup: (bundler) =>
    bundler.onResolve(
      { filter: /\/page\.generated\.ts$/ },
      ({ kind }) => kind === "entry-point" ? undefined : { path: "./page.cjs", external: true },
    ),
};
await build({
  ...shared,
  entryPoints: { cli: "cli/main.ts", page: "output/page/page.generated.ts" },
  plugins: [pageApart],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  minify: true,
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
});

if (!process.argv.includes("--no-types")) {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });
}
