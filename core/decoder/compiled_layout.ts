import type { AttributeDefinition, FieldDefinition, Plugin } from "../plugin.ts";
import type { Choice } from "../plugin/registry.ts";
import { CONVERSIONS, SECONDS_IN, UNCHANGED } from "../plugin/units.ts";
import { METRIC_NAMES, type Unit } from "../report.ts";
import { Entry, Field, Form, Layout } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

/** A field of an attribute, and the address of its compiled form. */
export interface CompiledField {
  name: string;
  unit: Unit;
  address: number;
}

function formOf({ from = "raw", offset = 0, unit = "count" }: FieldDefinition): number {
  if (from !== "raw" || offset !== 0) return Form.Bytes;
  if (unit === "celsius") return Form.Temperature;
  return SECONDS_IN[unit] ? Form.Duration : Form.Bytes;
}

/** Compiles a field at `at`. As a feed it gives its metric, and otherwise the number in its own unit. */
function writeField(
  { view, numbers, at: { BOUNDS } }: WasmCore,
  at: number,
  id: number,
  field: FieldDefinition,
  asFeed: boolean,
): void {
  const { from = "raw", offset = 0, width = 6 - offset, scale = 1, add = 0, unit = "count", metric } = field;
  const conversion = asFeed ? CONVERSIONS[metric!][unit]! : UNCHANGED;
  view.setUint8(at + Field.Id, id);
  view.setUint8(
    at + Field.EntryOffset,
    from === "raw" ? Entry.Raw + offset : from === "value" ? Entry.Value : Entry.Worst,
  );
  const bits = BigInt(from === "raw" ? 8 * width : 8);
  view.setUint8(at + Field.RawBytes, (1 << width) - 1 << offset);
  view.setBigUint64(at + Field.Mask, (1n << bits) - 1n, true);
  view.setBigUint64(at + Field.SignBit, field.signed ? 1n << bits - 1n : 0n, true);
  view.setUint8(at + Field.Metric, asFeed ? METRIC_NAMES.indexOf(metric!) : 0);
  view.setUint8(at + Field.Form, formOf(field));
  // Dividing by 10 is exact where multiplying by 0.1 is not.
  const divisor = Math.abs(scale) < 1 && Number.isInteger(1 / scale) ? 1 / scale : 1;
  view.setFloat64(at + Field.Scale, (divisor === 1 ? scale : 1) * conversion.scale, true);
  view.setFloat64(at + Field.Divisor, divisor * conversion.divisor, true);
  view.setFloat64(at + Field.Add, add * conversion.scale / conversion.divisor + conversion.add, true);
  view.setFloat64(at + Field.SecondsPerUnit, SECONDS_IN[asFeed ? "hours" : unit] ?? 1, true);
  if (!asFeed || conversion !== UNCHANGED || scale !== 1 || add !== 0) return;
  const highest = numbers[(BOUNDS >> 3) + 2 * METRIC_NAMES.indexOf(metric!) + 1];
  view.setBigUint64(
    at + Field.PlainBelow,
    BigInt(Math.min(highest + 1, field.signed ? 2 ** (Number(bits) - 1) : Infinity)),
    true,
  );
}

/** The definitions that apply to one kind of drive, compiled into the core's memory. */
export class CompiledLayout {
  readonly plugin: Plugin;
  readonly matchedBy: Choice["matchedBy"];
  /** Where the core finds it. */
  readonly address: number;
  /** The definition of each attribute id. */
  readonly attributes: Map<number, AttributeDefinition> = new Map();

  readonly #core: WasmCore;
  readonly #fields = new Map<number, CompiledField[]>();

  constructor(core: WasmCore, { plugin, matchedBy, tables }: Choice, pluginIndex: number) {
    this.#core = core;
    this.plugin = plugin;
    this.matchedBy = matchedBy;
    const feeds: [number, FieldDefinition][] = [];
    const lastResorts: [number, FieldDefinition][] = [];
    const falseAlarms: number[] = [];
    for (const table of tables) {
      for (const attribute of table) {
        if (this.attributes.has(attribute.id)) continue;
        this.attributes.set(attribute.id, attribute);
        if (attribute.falseAlarm) falseAlarms.push(attribute.id);
        for (const field of Object.values(attribute.fields ?? {})) {
          if (field.metric) (field.lastResort ? lastResorts : feeds).push([attribute.id, field]);
        }
      }
    }

    const all = [...feeds, ...lastResorts];
    const at = this.address = core.reserve(Layout.Feeds + all.length * Field.Size);
    const { view } = core;
    const distrusted = (plugin.distrustStatistics ?? []).reduce(
      (bits, name) => bits | 1 << METRIC_NAMES.indexOf(name),
      0,
    );
    view.setUint32(at + Layout.Plugin, pluginIndex, true);
    view.setUint8(at + Layout.ReservedTail, plugin.reservedTail ? 1 : 0);
    view.setUint32(at + Layout.Distrusted, distrusted, true);
    view.setUint32(at + Layout.FirstLastResort, feeds.length, true);
    view.setUint32(at + Layout.FeedCount, all.length, true);
    for (const id of falseAlarms) view.setUint8(at + Layout.FalseAlarms + id, 1);
    all.forEach(([id, field], index) => writeField(core, at + Layout.Feeds + index * Field.Size, id, field, true));
  }

  /** The fields of an attribute. Only Reports need them, so they are compiled when first asked for. */
  fieldsOf(id: number): readonly CompiledField[] {
    let fields = this.#fields.get(id);
    if (fields) return fields;
    fields = Object.entries(this.attributes.get(id)?.fields ?? {}).map(([name, field]) => {
      const address = this.#core.reserve(Field.Size);
      writeField(this.#core, address, id, field, false);
      return { name, unit: field.unit ?? "count", address };
    });
    this.#fields.set(id, fields);
    return fields;
  }
}
