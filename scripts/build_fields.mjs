// Numbers the fields of core/schema.ts, and writes them for the core and for its host.
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { writeGenerated } from "./generated_file.mjs";
import { layOut } from "./lay_out_fields.mjs";

const { code } = transformSync(readFileSync(new URL("../core/schema.ts", import.meta.url), "utf8"), { loader: "ts" });
const schema = await import(`data:text/javascript,${encodeURIComponent(code)}`);
const { enums, fed } = layOut(schema);

const enumText = ([name, comment, members]) =>
  `/** ${comment} */\nexport enum ${name} {\n${members.map(([key, value]) => `  ${key} = ${value},\n`).join("")}}\n`;
const shared = ["// Generated from core/schema.ts by `npm run generate`. Do not edit.\n", ...enums.map(enumText)];

const keys = schema.METRICS.map(({ name, meaning }) => `  /** ${meaning} */\n  ${name}: number | null;\n`);
const metrics = "/** The same few figures for every drive, in plain units. What is not known is `null`. */\n" +
  `export interface Metrics {\n${keys.join("")}}\n`;
writeGenerated("core/fields.generated.ts", [...shared, metrics].join("\n"));

/** A list of fed cells for the core: their numbers as bytes, how many there are, and a bit for each. */
function cellList(name, comment, test) {
  const cells = fed.flatMap((field, cell) => test(field) ? cell : []);
  return `/** ${comment} */\nexport const ${name}_CELLS: usize = memory.data<u8>([${cells.join(", ")}]);\n` +
    `export const ${name}_COUNT = ${cells.length};\n` +
    `export const ${name}_BITS = ${cells.reduce((bits, cell) => bits | 1 << cell, 0)};\n`;
}
const bounds = fed.flatMap((field) => field.bounds).map((bound) => bound.toExponential());
writeGenerated(
  "assembly/fields.generated.ts",
  [
    ...shared,
    "/** The lowest and the highest value that each fed cell can really have. */\n" +
    `export const BOUNDS: usize = memory.data<f64>([${bounds.join(", ")}]);\n`,
    cellList("ERROR", "The counts of errors.", ({ unit }) => unit === "errors"),
    cellList("RISING", "The counters that never fall.", ({ neverFalls }) => neverFalls),
  ].join("\n"),
);
