// Bundles output/page/client/ and its chart library into one HTML text, so that `fleet --html` needs no other file.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { writeGenerated } from "./generated_file.mjs";

async function bundle(file) {
  const entryPoints = [`output/page/client/${file}`];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, write: false, target: "es2022" });
  return outputFiles[0].text;
}

const licence = `/*! This script includes uPlot.\n\n${readFileSync("node_modules/uplot/LICENSE", "utf8")}*/\n`;
const [style, script] = [await bundle("style.css"), licence + await bundle("main.ts")];
const hashOf = (text) => `sha256-${createHash("sha256").update(text).digest("base64")}`;
const page = readFileSync("output/page/client/index.html", "utf8")
  .replace("<!--style-->", () => `<style>${style}</style>`)
  .replace("<!--script-->", () => `<script>${script}</script>`);

writeGenerated(
  "output/page/page.generated.ts",
  "// Generated from output/page/client/ by `npm run generate`. Do not edit.\n\n" +
    `/** The page, without its content and its security policy. */\nexport const PAGE: string = ${
      JSON.stringify(page)
    };\n` +
    `/** What the policy knows the page's script by. */\nexport const SCRIPT_HASH = "${hashOf(script)}";\n` +
    `/** What it knows the style sheet by. */\nexport const STYLE_HASH = "${hashOf(style)}";\n`,
);
