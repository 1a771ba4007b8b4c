// Attributes are half of a Report's JSON. This writes the same bytes as their objects would give, and makes none.
import { Fragment, type JsonBytes } from "../words/json_bytes.ts";
import { jsonText } from "../words/text.ts";
import { AttributeRow, slotSet } from "./attribute_row.ts";
import type { CompiledField, CompiledLayout } from "./compiled_layout.ts";
import { readAttribute } from "./read_attributes.ts";
import { Printed, SlotSet } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

/** What is the same in the JSON of every attribute of one definition. */
interface Template {
  /** Up to its flags; or, if the dump must name it, up to its name. */
  head: Fragment;
  isNamed: boolean;
  flags: number;
  fields: { key: Fragment; address: number }[];
  tail: Fragment;
}

const [FLAGS, VALUE, WORST, THRESHOLD, RAW, RAW_TEXT] = ["flags", "value", "worst", "threshold", "raw", "rawText"]
  .map((key) => new Fragment(`,"${key}":`));
const templatesByLayout = new WeakMap<CompiledLayout, Template[]>();
const templatesByFields = new WeakMap<readonly CompiledField[], Template>();

function templateOf(layout: CompiledLayout, id: number): Template {
  const definition = layout.attributes.get(id), fields = layout.fieldsOf(id);
  const known = templatesByFields.get(fields);
  if (known) return known;
  const units = Object.fromEntries(fields.map(({ name, unit }) => [name, unit]));
  const template: Template = {
    head: new Fragment(`{"id":${id},"name":${definition ? `${jsonText(definition.name)},"flags":` : ""}`),
    isNamed: definition !== undefined,
    flags: definition?.flags ?? NaN,
    fields: fields.map(({ name, address }, index) => ({
      key: new Fragment(`,${index === 0 ? '"fields":{' : ""}${jsonText(name)}:`),
      address,
    })),
    tail: new Fragment(`${fields.length === 0 ? ',"fields":{' : ""}},"units":${jsonText(units, 0)}}`),
  };
  templatesByFields.set(fields, template);
  return template;
}

/** Writes the text whose start and end are stored at an address, or `otherwise` if it is empty. */
function writeText(json: JsonBytes, core: WasmCore, address: number, otherwise: string | null): void {
  const { bytes, view } = core;
  if (json.plainString(bytes, view.getUint32(address, true), view.getUint32(address + 4, true))) return;
  json.value(core.textAt(address) ?? otherwise);
}

function writeRow(json: JsonBytes, core: WasmCore, row: AttributeRow, template: Template): void {
  const { note } = row, { fields } = template;
  json.fragment(template.head);
  if (!template.isNamed) {
    if (note) writeText(json, core, note + Printed.NameStart, `Attribute ${row.id}`);
    else json.value(`Attribute ${row.id}`);
    json.fragment(FLAGS);
  }
  json.number(Number.isNaN(row.flags) ? template.flags : row.flags);
  json.fragment(VALUE);
  json.number(row.value);
  json.fragment(WORST);
  json.number(row.worst);
  json.fragment(THRESHOLD);
  json.number(row.threshold);
  json.fragment(RAW);
  json.number(row.raw);
  json.fragment(RAW_TEXT);
  if (note && core.view.getUint32(note + Printed.TextEnd, true)) writeText(json, core, note + Printed.TextStart, null);
  else json.number(NaN);
  for (let index = 0; index < fields.length; index++) {
    json.fragment(fields[index].key);
    json.number(core.call.fieldValue(row.slot, fields[index].address));
  }
  json.fragment(template.tail);
}

/** Writes the attributes of the capture that the core decoded last as a list. */
export function writeAttributes(json: JsonBytes, core: WasmCore, layout: CompiledLayout): void {
  const templates = templatesByLayout.get(layout) ?? templatesByLayout.set(layout, Array(256)).get(layout)!;
  const row = new AttributeRow(core, slotSet(core, SlotSet.Used));
  json.mark("[");
  for (let count = 0; row.next(); count++) {
    if (count > 0) json.mark(",");
    // A printed temperature may add fields of its own.
    if (row.isTemperature) json.value(readAttribute(core, layout, row));
    else writeRow(json, core, row, templates[row.id] ??= templateOf(layout, row.id));
  }
  json.mark("]");
}
