// Bundles the command line for a quick start. Node loads CommonJS sooner than ES modules, and few files sooner than many.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { Script } from "node:vm";
import { build } from "esbuild";

/** What `show FILE` needs. It becomes one file, and the rest is loaded when it is used. */
const COMMON = ["cli/show_reports.ts", "api/read_selected.ts"];

/** esbuild makes a file of the modules that the same entry points need, so each is made to need all the common ones. */
const commonTogether = {
  name: "common-together",
  setup(bundler) {
    bundler.onResolve(
      { filter: /\.ts$/ },
      ({ kind, path, resolveDir }) =>
        kind === "import-statement" ? undefined : { path: resolve(resolveDir, path), namespace: "entry" },
    );
    bundler.onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
      contents: COMMON.map((file) => `import "./${file}";`).join("") + `export * from ${JSON.stringify(path)};`,
      resolveDir: ".",
    }));
  },
};

/** Nearly every run parses its arguments, and finding and loading commander's own files would add a tenth to a short one. */
const commanderInside = {
  name: "commander-inside",
  setup(bundler) {
    const path = createRequire(import.meta.url).resolve("commander");
    bundler.onResolve({ filter: /^commander$/ }, () => ({ path }));
    bundler.onLoad({ filter: /commander.index\.js$/ }, () => ({
      contents: `/*! commander\n${readFileSync(join(dirname(path), "LICENSE"))}*/${readFileSync(path)}`,
    }));
    // It needs this only for subcommands that are programs of their own, and we have none.
    bundler.onResolve(
      { filter: /^node:child_process$/ },
      ({ importer }) => importer.startsWith(dirname(path)) ? { path: "none", namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** esbuild splits only ES modules. Its own CommonJS would read each import through a getter, which slows hot loops. */
function asCommonJs(code) {
  const names = (list, swap) => list.replace(/([\w$]+) as ([\w$]+)/g, swap);
  return `"use strict";` + code
    .replace(
      /\bimport\s*\{([^}]*)\}\s*from\s*("[^"]+")/g,
      (_, list, from) => `const{${names(list, "$1:$2")}}=require(${from})`,
    )
    .replace(/\bimport ([\w$]+) from("[^"]+")/g, "const $1=require($2)")
    .replace(/\bimport\s*("\.[^"]+");/g, "require($1);")
    .replace(/\bimport\(("(?:\.\/|node:)[^"]+")\)/g, "Promise.resolve().then(()=>require($1))")
    .replace(/\bexport\s*\{([^}]*)\};\s*$/, (_, list) => `module.exports={${names(list, "$2:$1")}};`)
    .replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename).href');
}

/** Writes cli.cjs, its worker and their parts into a folder. */
export async function buildCommand(options) {
  const { outputFiles } = await build({
    minifySyntax: true,
    minifyWhitespace: true,
    ...options,
    entryPoints: { cli: "cli/main.ts", worker: "api/worker.ts" },
    plugins: [commonTogether, commanderInside],
    outExtension: { ".js": ".cjs" },
    legalComments: "inline",
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const isProgram = path.endsWith("cli.cjs"), code = (isProgram ? "#!/usr/bin/env node\n" : "") + asCommonJs(text);
    // This throws if a form of import was missed.
    new Script(code, { filename: path });
    writeFileSync(path, code, { mode: isProgram ? 0o755 : 0o644 });
  }
}
