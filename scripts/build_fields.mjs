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
const heading = "// Generated from core/schema.ts by `npm run generate`. Do not edit.\n";

const keys = schema.METRICS.map(({ name, meaning }) => `  /** ${meaning} */\n  ${name}: number | null;\n`);
const metrics = "/** The same few figures for every drive, in plain units. What is not known is `null`. */\n" +
  `export interface Metrics {\n${keys.join("")}}\n`;
writeGenerated("core/fields.generated.ts", [heading, ...enums.map(enumText), metrics].join("\n"));

const bitsOf = (test) => fed.reduce((bits, field, cell) => test(field) ? bits | 1 << cell : bits, 0);
const bounds = fed.flatMap((field) => field.bounds).map((bound) => bound.toExponential());
writeGenerated(
  "assembly/fields.generated.ts",
  [
    heading,
    // The core has a `Field` of its own, which is a plugin's.
    ...enums.map(([name, ...rest]) => enumText([name === "Field" ? "RowField" : name, ...rest])),
    "/** The lowest and the highest value that each fed cell can really have. */\n" +
    `export const BOUNDS: usize = memory.data<f64>([${bounds.join(", ")}]);\n`,
    `/** A bit for each cell that counts errors. */\nexport const ERROR_BITS = ${
      bitsOf(({ unit }) => unit === "errors")
    };\n`,
    `/** A bit for each counter that never falls. */\nexport const RISING_BITS = ${
      bitsOf((field) => field.neverFalls)
    };\n`,
  ].join("\n"),
);
