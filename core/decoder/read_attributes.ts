import type { Trip } from "../health/rule.ts";
import type { Attribute } from "../report.ts";
import { AttributeRow, slotSet } from "./attribute_row.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import { orNull } from "./read_drive_info.ts";
import { Printed, SlotSet } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

/** `26 (Min/Max 11/42)` gives the extremes, though not which bytes held them. */
function addPrintedExtremes(core: WasmCore, note: number, { fields, units }: Attribute): void {
  if (!Object.values(units).includes("celsius")) return;
  for (const [name, offset] of [["min", Printed.Min], ["max", Printed.Max]] as const) {
    const celsius = core.view.getFloat64(note + offset, true);
    if (Number.isNaN(celsius)) continue;
    fields[name] ??= celsius;
    units[name] ??= "celsius";
  }
}

/** The attribute in a row. */
export function readAttribute(core: WasmCore, layout: CompiledLayout, row: AttributeRow): Attribute {
  const { id, note } = row, definition = layout.attributes.get(id);
  const attribute: Attribute = {
    id,
    name: definition?.name ?? (note ? core.textAt(note + Printed.NameStart) : null) ?? `Attribute ${id}`,
    flags: orNull(row.flags) ?? definition?.flags ?? null,
    value: orNull(row.value),
    worst: orNull(row.worst),
    threshold: orNull(row.threshold),
    raw: orNull(row.raw),
    rawText: note ? core.textAt(note + Printed.TextStart) : null,
    fields: {},
    units: {},
  };
  for (const { name, unit, address } of layout.fieldsOf(id)) {
    attribute.fields[name] = orNull(core.call.fieldValue(row.slot, address));
    attribute.units[name] = unit;
  }
  if (row.isTemperature) addPrintedExtremes(core, note, attribute);
  return attribute;
}

/** The attributes of the capture that the core decoded last. */
export function readAttributes(core: WasmCore, layout: CompiledLayout): Attribute[] {
  const attributes: Attribute[] = [];
  for (const row = new AttributeRow(core, slotSet(core, SlotSet.Used)); row.next();) {
    attributes.push(readAttribute(core, layout, row));
  }
  return attributes;
}

/** The names that its dump gives those attributes, by id. */
export function readPrintedNames(core: WasmCore): Map<number, string> {
  const names = new Map<number, string>();
  for (const row = new AttributeRow(core, slotSet(core, SlotSet.Used)); row.next();) {
    const name = row.note ? core.textAt(row.note + Printed.NameStart) : null;
    if (name) names.set(row.id, name);
  }
  return names;
}

/** Those of its attributes that are, or have been, at their thresholds. */
export function readTrips(core: WasmCore, layout: CompiledLayout): Trip[] {
  const before = slotSet(core, SlotSet.TrippedBefore), trips: Trip[] = [];
  const slots = before | slotSet(core, SlotSet.Tripped) | slotSet(core, SlotSet.FalseAlarm);
  if (slots === 0) return trips;
  for (const row = new AttributeRow(core, slots); row.next();) {
    const when = before >>> row.slot & 1 ? "before" : "now";
    trips.push({
      attribute: readAttribute(core, layout, row),
      when,
      falseAlarm: layout.attributes.get(row.id)?.falseAlarm,
    });
  }
  return trips;
}
