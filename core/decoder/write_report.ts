import type { Statistic } from "../logs/types.ts";
import { Fragment, type JsonBytes } from "../words/json_bytes.ts";
import { jsonText } from "../words/text.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import type { Details } from "./details.ts";
import type { Piece } from "./piece.ts";
import { readReport } from "./read_report.ts";
import type { WasmCore } from "./wasm_core.ts";
import { writeAttributes } from "./write_attributes.ts";

const ATTRIBUTES = '"attributes":[', STATISTICS = '"statistics":[';
const [BETWEEN, AFTER] = [new Fragment("},"), new Fragment("}")];
/** Each statistic's JSON up to its value, by its page and offset. */
const statisticHeads: Fragment[][] = [];

function headOf({ page, offset, name }: Statistic): Fragment {
  const head = new Fragment(`${jsonText({ page, offset, name }, 0).slice(0, -1)},"value":`);
  // JSON can state any numbers, and only those that a log can have are worth keeping.
  if (page === (page & 0xff) && offset === (offset & 0x1f8)) (statisticHeads[page] ??= [])[offset] = head;
  return head;
}

function writeStatistics(json: JsonBytes, statistics: readonly Statistic[]): void {
  for (let index = 0; index < statistics.length; index++) {
    const { page, offset, value } = statistics[index];
    json.fragment(statisticHeads[page]?.[offset] ?? headOf(statistics[index]));
    json.number(value ?? NaN);
    json.fragment(index + 1 < statistics.length ? BETWEEN : AFTER);
  }
}

/** Writes the Report of the capture that the core decoded last as a line of JSON, its two long lists the quick way. */
export function writeReport(
  json: JsonBytes,
  core: WasmCore,
  layout: CompiledLayout,
  details: Details,
  piece: Piece,
): void {
  // Such a plugin needs the attributes as objects, and may add any key.
  if (layout.plugin.interpret) return json.json(`${jsonText(readReport(core, layout, details, piece), 0)}\n`);
  const report = readReport(core, layout, details, piece, undefined, []);
  const statistics = report.logs.statistics?.splice(0), text = jsonText(report, 0);
  // Inside a string, the quotes of these keys would be escaped.
  const first = text.indexOf(ATTRIBUTES) + ATTRIBUTES.length;
  const second = statistics ? text.indexOf(STATISTICS, first) + STATISTICS.length : first;
  json.json(text.slice(0, first));
  writeAttributes(json, core, layout);
  if (statistics) {
    json.json(text.slice(first, second));
    writeStatistics(json, statistics);
  }
  json.json(`${text.slice(second)}\n`);
}
