import type { AttributeDefinition, FieldDefinition, Plugin } from "../plugin.ts";
import type { Choice } from "../plugin/registry.ts";
import { CONVERSIONS, SECONDS_IN, UNCHANGED } from "../plugin/units.ts";
import { METRIC_NAMES, type Unit } from "../report.ts";
import { Alarm, Cell, Entry, Field, Form, Layout, Sign } from "./wasm.generated.ts";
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

function cellsFedBy(id: number, { metric, counts }: FieldDefinition): number[] {
  if (metric === undefined) return counts === "linkErrors" ? [Cell.LinkErrors] : [];
  const cell = METRIC_NAMES.indexOf(metric);
  return id === 187 && cell === Cell.Uncorrectable ? [cell, Cell.ReportedErrors] : [cell];
}

/** Compiles a field at `at`. As the feed of a `cell` it gives that, and otherwise the number in its own unit. */
function writeField(
  { view }: WasmCore,
  at: number,
  id: number,
  field: FieldDefinition,
  cell?: number,
): void {
  const { from = "raw", offset = 0, width = 6 - offset, scale = 1, add = 0, unit = "count", metric } = field;
  const asFeed = cell !== undefined;
  const conversion = asFeed && metric ? CONVERSIONS[metric][unit]! : UNCHANGED;
  view.setUint8(at + Field.Id, id);
  view.setUint8(
    at + Field.EntryOffset,
    from === "raw" ? Entry.Raw + offset : from === "value" ? Entry.Value : Entry.Worst,
  );
  const bits = BigInt(from === "raw" ? 8 * width : 8);
  view.setUint8(at + Field.RawBytes, (1 << width) - 1 << offset);
  view.setBigUint64(at + Field.Mask, (1n << bits) - 1n, true);
  view.setBigUint64(at + Field.SignBit, field.signed ? 1n << bits - 1n : 0n, true);
  view.setUint8(at + Field.Metric, cell ?? 0);
  view.setUint8(at + Field.Form, formOf(field));
  // Dividing by 10 is exact where multiplying by 0.1 is not.
  const divisor = Math.abs(scale) < 1 && Number.isInteger(1 / scale) ? 1 / scale : 1;
  view.setFloat64(at + Field.Scale, (divisor === 1 ? scale : 1) * conversion.scale, true);
  view.setFloat64(at + Field.Divisor, divisor * conversion.divisor, true);
  view.setFloat64(at + Field.Add, add * conversion.scale / conversion.divisor + conversion.add, true);
  view.setFloat64(at + Field.SecondsPerUnit, SECONDS_IN[asFeed ? "hours" : unit] ?? 1, true);
}

/** The definitions that apply to one kind of drive, compiled into the core's memory. */
export class CompiledLayout {
  readonly plugin: Plugin;
  readonly matchedBy: Choice["matchedBy"];
  /** Where the core finds it. */
  readonly address: number;
  readonly notices: Choice["notices"];
  /** The definition of each attribute id. */
  readonly attributes: Map<number, AttributeDefinition> = new Map();

  /** The ids that have a field with an alarm. */
  readonly alarmed: Set<number>;
  readonly #core: WasmCore;
  readonly #fields = new Map<number, CompiledField[]>();

  constructor(core: WasmCore, { plugin, matchedBy, tables, notices }: Choice, pluginIndex: number) {
    this.#core = core;
    this.plugin = plugin;
    this.matchedBy = matchedBy;
    this.notices = notices;
    for (const attribute of tables.flat()) {
      if (!this.attributes.has(attribute.id)) this.attributes.set(attribute.id, attribute);
    }
    const fields = [...this.attributes.values()].flatMap(({ id, fields = {} }) =>
      Object.values(fields).map((field) => ({ id, field }))
    );
    const feeds = fields.flatMap(({ id, field }) => cellsFedBy(id, field).map((cell) => ({ id, field, cell })));
    const first = feeds.filter(({ field }) => !field.lastResort);
    const alarms = fields.filter(({ field }) => field.alarm);
    this.alarmed = new Set(alarms.map(({ id }) => id));
    const alarmsOffset = Layout.Feeds + feeds.length * Field.Size;

    const at = this.address = core.reserve(alarmsOffset + alarms.length * Alarm.Size);
    const { view } = core;
    const distrusted = (plugin.distrustStatistics ?? []).reduce(
      (bits, name) => bits | 1 << METRIC_NAMES.indexOf(name),
      0,
    );
    view.setUint32(at + Layout.Plugin, pluginIndex, true);
    view.setUint8(at + Layout.ReservedTail, plugin.reservedTail ? 1 : 0);
    view.setUint32(at + Layout.Distrusted, distrusted, true);
    view.setUint32(at + Layout.FirstLastResort, first.length, true);
    view.setUint32(at + Layout.FeedCount, feeds.length, true);
    view.setUint32(at + Layout.AlarmCount, alarms.length, true);
    view.setUint32(at + Layout.Signs, notices.length > 0 ? Sign.HasNotice : 0, true);
    view.setUint32(at + Layout.HoursRestartAt, plugin.hoursRestartAt ?? 0, true);
    for (const { id, falseAlarm } of this.attributes.values()) {
      if (falseAlarm) view.setUint8(at + Layout.FalseAlarms + id, 1);
    }
    const erases = fields.find(({ field }) => field.counts === "erases");
    if (erases) writeField(core, at + Layout.Erases, erases.id, erases.field);
    [...first, ...feeds.filter(({ field }) => field.lastResort)].forEach(({ id, field, cell }, index) =>
      writeField(core, at + Layout.Feeds + index * Field.Size, id, field, cell)
    );
    alarms.forEach(({ id, field }, index) => {
      const alarm = at + alarmsOffset + index * Alarm.Size;
      writeField(core, alarm, id, field);
      view.setFloat64(alarm + Alarm.Floor, field.alarm!.atMost ?? -Infinity, true);
      view.setFloat64(alarm + Alarm.Ceiling, field.alarm!.above ?? Infinity, true);
    });
  }

  /** The fields of an attribute. Only Reports need them, so they are compiled when first asked for. */
  fieldsOf(id: number): readonly CompiledField[] {
    let fields = this.#fields.get(id);
    if (fields) return fields;
    fields = Object.entries(this.attributes.get(id)?.fields ?? {}).map(([name, field]) => {
      const address = this.#core.reserve(Field.Size);
      writeField(this.#core, address, id, field);
      return { name, unit: field.unit ?? "count", address };
    });
    this.#fields.set(id, fields);
    return fields;
  }
}
