import type { Report } from "../report.ts";
import type { JsonBytes } from "../words/json_bytes.ts";
import { jsonText } from "../words/text.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import type { Details } from "./details.ts";
import type { Piece } from "./piece.ts";
import { readReport } from "./read_report.ts";
import type { WasmCore } from "./wasm_core.ts";
import { writeAttributes } from "./write_attributes.ts";

/** Writes the Report of the capture that the core decoded last as a line of JSON. */
export function writeReport(
  json: JsonBytes,
  core: WasmCore,
  layout: CompiledLayout,
  details: Details,
  piece: Pick<Piece, "path" | "format">,
): void {
  // Such a plugin needs the attributes as objects, and what it adds need not be plain data.
  if (layout.plugin.interpret) return json.json(`${jsonText(readReport(core, layout, details, piece), 0)}\n`);
  const report = readReport(core, layout, details, piece, undefined, []);
  for (const key in report) {
    json.key(key, key === "schemaVersion");
    if (key === "attributes") writeAttributes(json, core, layout);
    else json.value(report[key as keyof Report]);
  }
  json.mark("}");
  json.mark("\n");
}
