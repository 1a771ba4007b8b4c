import { Cell, Flag } from "../fields.generated.ts";
import type { AttributeDefinition, FieldDefinition, Plugin } from "../plugin.ts";
import type { Choice } from "../plugin/registry.ts";
import { CONVERSIONS, SECONDS_IN, UNCHANGED } from "../plugin/units.ts";
import { METRIC_NAMES, type Unit } from "../report.ts";
import { Alarm, Entry, Field, Form, Layout, TripNote } from "./wasm.generated.ts";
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

/** A field of an attribute, and the `Cell` that it feeds, if that is its use. */
interface Use {
  id: number;
  field: FieldDefinition;
  cell?: number;
}

function feedsOf(id: number, field: FieldDefinition): Use[] {
  if (field.metric === undefined) return field.counts === "linkErrors" ? [{ id, field, cell: Cell.LinkErrors }] : [];
  const feed = { id, field, cell: METRIC_NAMES.indexOf(field.metric) };
  return id === 187 && feed.cell === Cell.Uncorrectable ? [feed, { id, field, cell: Cell.ReportedErrors }] : [feed];
}

/** A BigInt would cost more than all the rest of a field does. */
function setUint48(view: DataView, at: number, value: number): void {
  view.setUint32(at, value, true);
  view.setUint16(at + 4, value / 2 ** 32, true);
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
  const bits = from === "raw" ? 8 * width : 8;
  view.setUint8(at + Field.RawBytes, (1 << width) - 1 << offset);
  setUint48(view, at + Field.Mask, 2 ** bits - 1);
  setUint48(view, at + Field.SignBit, field.signed ? 2 ** (bits - 1) : 0);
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
    const first: Use[] = [], lastResorts: Use[] = [], alarms: Use[] = [];
    let erases: Use | undefined;
    for (const table of tables) {
      for (const attribute of table) {
        const { id, fields } = attribute;
        if (this.attributes.has(id)) continue;
        this.attributes.set(id, attribute);
        for (const field of fields ? Object.values(fields) : []) {
          if (field.metric ?? field.counts) (field.lastResort ? lastResorts : first).push(...feedsOf(id, field));
          if (field.alarm) alarms.push({ id, field });
          if (field.counts === "erases") erases ??= { id, field };
        }
      }
    }
    const feeds = [...first, ...lastResorts];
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
    const isFlash = feeds.some(({ cell }) => cell === Cell.LifeRemaining) || erases !== undefined;
    view.setUint32(
      at + Layout.Flags,
      (notices.length > 0 ? Flag.HasNotice : 0) | (isFlash ? Flag.SolidState : 0),
      true,
    );
    view.setUint32(at + Layout.HoursRestartAt, plugin.hoursRestartAt ?? 0, true);
    for (const { id, falseAlarm, flags = 0 } of this.attributes.values()) {
      view.setUint8(
        at + Layout.TripNotes + id,
        (falseAlarm ? TripNote.FalseAlarm : 0) | (flags & 1 ? TripNote.Prefail : 0),
      );
    }

    if (erases) writeField(core, at + Layout.Erases, erases.id, erases.field);
    feeds.forEach(({ id, field, cell }, index) =>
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
    const definition = this.attributes.get(id);
    if (!definition) return [];
    const core = this.#core;
    let fields = this.#fields.get(id);
    if (fields) return fields;
    fields = Object.entries(definition.fields ?? {}).map(([name, field]) => {
      const address = core.reserve(Field.Size);
      writeField(core, address, id, field);
      return { name, unit: field.unit ?? "count", address };
    });
    this.#fields.set(id, fields);
    return fields;
  }
}
