// Compiles assembly/ into core/decoder/wasm.generated.ts. --names keeps function names, for a profiler.
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";
import asc from "assemblyscript/asc";
import { writeGenerated } from "./generated_file.mjs";

const root = new URL("../", import.meta.url);

/** Reads a source file. The formatter would drop a decorator on a function, so the sources have `@inline` as a comment. */
function readFile(name) {
  const file = new URL(name, root);
  return existsSync(file) ? readFileSync(file, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
}

async function compile() {
  let binary;
  // It starts with 128 pages so that it seldom grows. Growing doubles it, and a few instances of that size would set
  // off a full garbage collection.
  const flags =
    "-O3 --noAssert --runtime stub --enable simd --use abort= --zeroFilledMemory --initialMemory 128 --disableWarning 112 --outFile core.wasm";
  const names = process.argv.includes("--names") ? ["--debug"] : [];
  const { error } = await asc.main(["assembly/index.ts", ...flags.split(" "), ...names], {
    stderr: process.stderr,
    readFile,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) process.exit(1);
  return binary;
}

const base64 = btoa(Array.from(await compile(), (byte) => String.fromCharCode(byte)).join(""));
const text = [
  "// Generated from assembly/ by `npm run generate`. Do not edit.\n",
  ...readFile("assembly/abi.ts").match(/^\/\*\*[^]*?^\}\n/gm),
  `/** The compiled core, in base64. */\nexport const WASM_BASE64: string =\n  "${base64}";\n`,
].join("\n");

writeGenerated("core/decoder/wasm.generated.ts", text);
