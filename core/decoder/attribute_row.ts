import { Entry, Form, Printed, Size, SlotSet } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

const ALL_SIX_BYTES = 0x3f;

/** One of the `SlotSet`s of the capture that the core decoded last. */
export function slotSet(core: WasmCore, which: number): number {
  return core.view.getInt32(core.at.SLOT_SETS + which * 4, true);
}

/** Steps through that capture's table. A number that the capture does not give is NaN. */
export class AttributeRow {
  slot = 0;
  id = 0;
  flags = NaN;
  value = NaN;
  worst = NaN;
  threshold = NaN;
  raw = NaN;
  /** The address of its `Printed` note; 0 if it came from a sector. */
  note = 0;
  /** It was printed as a temperature, perhaps with its lowest and highest. */
  isTemperature = false;
  readonly #core: WasmCore;
  readonly #entries: number;
  readonly #isPrinted: boolean;
  #rest: number;

  /** Begins before the first of a set of slots. */
  constructor(core: WasmCore, slots: number) {
    this.#core = core;
    this.#entries = core.call.tableEntries();
    this.#isPrinted = core.call.tableIsPrinted() !== 0;
    this.#rest = slots;
  }

  /** Moves to the next slot. Returns false if there is none. */
  next(): boolean {
    const core = this.#core, { bytes, view, at } = core, bit = this.#rest & -this.#rest;
    if (bit === 0) return false;
    this.#rest ^= bit;
    const slot = this.slot = 31 - Math.clz32(bit), entry = this.#entries + slot * Size.Entry;
    const note = this.note = this.#isPrinted ? at.PRINTED + slot * Printed.Size : 0;
    this.id = bytes[at.IDS + slot];
    this.flags = slotSet(core, SlotSet.LacksFlags) & bit ? NaN : view.getUint16(entry + Entry.Flags, true);
    this.value = slotSet(core, SlotSet.LacksValue) & bit ? NaN : bytes[entry + Entry.Value];
    this.worst = slotSet(core, SlotSet.LacksWorst) & bit ? NaN : bytes[entry + Entry.Worst];
    this.threshold = slotSet(core, SlotSet.HasThreshold) & bit ? bytes[at.THRESHOLDS + slot] : NaN;
    this.raw = !note || bytes[note + Printed.KnownBytes] === ALL_SIX_BYTES
      ? view.getUint32(entry + Entry.Raw, true) + view.getUint16(entry + Entry.Raw + 4, true) * 2 ** 32
      : NaN;
    this.isTemperature = note !== 0 && bytes[note + Printed.Form] === Form.Temperature;
    return true;
  }
}
