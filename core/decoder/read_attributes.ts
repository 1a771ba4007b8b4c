import type { Trip } from "../health/rule.ts";
import type { Attribute } from "../report.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import { Entry, Form, Printed, Size, SlotSet } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

const ALL_SIX_BYTES = 0x3f;

function slotSet(core: WasmCore, which: number): number {
  return core.view.getInt32(core.at.SLOT_SETS + which * 4, true);
}

function eachSlot<T>(slots: number, read: (slot: number) => T): T[] {
  const results: T[] = [];
  for (let slot = 0; slots >>> slot; slot++) {
    if (slots >>> slot & 1) results.push(read(slot));
  }
  return results;
}

/** `26 (Min/Max 11/42)` gives the extremes, though not which bytes held them. */
function addPrintedExtremes(core: WasmCore, note: number, { fields, units }: Attribute): void {
  if (core.bytes[note + Printed.Form] !== Form.Temperature || !Object.values(units).includes("celsius")) return;
  for (const [name, offset] of [["min", Printed.Min], ["max", Printed.Max]] as const) {
    const celsius = core.view.getFloat64(note + offset, true);
    if (Number.isNaN(celsius)) continue;
    fields[name] ??= celsius;
    units[name] ??= "celsius";
  }
}

function readAttribute(core: WasmCore, layout: CompiledLayout, slot: number): Attribute {
  const id = core.bytes[core.at.IDS + slot];
  const definition = layout.attributes.get(id);
  const compiledFields = layout.fieldsOf(id);
  const { bytes, view } = core;
  const entry = core.call.tableEntries() + slot * Size.Entry;
  const note = core.call.tableIsPrinted() ? core.at.PRINTED + slot * Printed.Size : 0;
  const isIn = (which: number): boolean => (slotSet(core, which) >>> slot & 1) === 1;
  const hasRaw = !note || bytes[note + Printed.KnownBytes] === ALL_SIX_BYTES;

  const attribute: Attribute = {
    id,
    name: definition?.name ?? (note ? core.textAt(note + Printed.NameStart) : null) ?? `Attribute ${id}`,
    flags: !isIn(SlotSet.LacksFlags) ? view.getUint16(entry + Entry.Flags, true) : definition?.flags ?? null,
    value: !isIn(SlotSet.LacksValue) ? bytes[entry + Entry.Value] : null,
    worst: !isIn(SlotSet.LacksWorst) ? bytes[entry + Entry.Worst] : null,
    threshold: isIn(SlotSet.HasThreshold) ? bytes[core.at.THRESHOLDS + slot] : null,
    raw: hasRaw
      ? view.getUint32(entry + Entry.Raw, true) + view.getUint16(entry + Entry.Raw + 4, true) * 2 ** 32
      : null,
    rawText: note ? core.textAt(note + Printed.TextStart) : null,
    fields: {},
    units: {},
  };
  for (const { name, unit, address } of compiledFields) {
    const value = core.call.fieldValue(slot, address);
    attribute.fields[name] = Number.isNaN(value) ? null : value;
    attribute.units[name] = unit;
  }
  if (note) addPrintedExtremes(core, note, attribute);
  return attribute;
}

/** The attributes of the capture that the core decoded last. */
export function readAttributes(core: WasmCore, layout: CompiledLayout): Attribute[] {
  return eachSlot(slotSet(core, SlotSet.Used), (slot) => readAttribute(core, layout, slot));
}

/** Those of its attributes that are, or have been, at their thresholds. */
export function readTrips(core: WasmCore, layout: CompiledLayout): Trip[] {
  const before = slotSet(core, SlotSet.TrippedBefore);
  return eachSlot(before | slotSet(core, SlotSet.Tripped) | slotSet(core, SlotSet.FalseAlarm), (slot) => {
    const attribute = readAttribute(core, layout, slot);
    const when = before >>> slot & 1 ? "before" : "now";
    return { attribute, when, falseAlarm: layout.attributes.get(attribute.id)?.falseAlarm };
  });
}
