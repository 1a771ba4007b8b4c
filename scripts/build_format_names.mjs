// Writes the type of `source.format` from formats/list.ts, since the core imports nothing from there.
import { readFileSync } from "node:fs";
import { writeGenerated } from "./generated_file.mjs";

const textOf = (name) => readFileSync(new URL(`../formats/${name}`, import.meta.url), "utf8");
const files = new Set([...textOf("list.ts").matchAll(/from "\.\/(.+)"/g)].map(([, file]) => file));
const names = [...files].flatMap((file) => [...textOf(file).matchAll(/^ {2}name: (".+"),$/gm)].map(([, name]) => name));

writeGenerated(
  "core/format.generated.ts",
  "// Generated from formats/list.ts by `npm run generate`. Do not edit.\n\n" +
    "/** The formats that a capture can come in. Any other name is that of a plugin's format. */\n" +
    `export type Format =\n  | ${
      [...new Set(['"device"', ...names, '"device-via-smartctl"', "(string & Record<never, never>)"])].join("\n  | ")
    };\n`,
);
