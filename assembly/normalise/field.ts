import { Entry, Field, Form, Printed, Size, SlotSet } from "../abi";
import { PRINTED } from "../facts/stated_rows";
import { entries, isPrinted, slots } from "../facts/table";

/** The number that a compiled field reads from the bytes of an entry. */
function valueOfBytes(entry: usize, field: usize): f64 {
  const signBit = load<i64>(field, Field.SignBit);
  const bits = load<i64>(entry + load<u8>(field, Field.EntryOffset)) & load<i64>(field, Field.Mask);
  const scaled = <f64> ((bits ^ signBit) - signBit) * load<f64>(field, Field.Scale) / load<f64>(field, Field.Divisor);
  return scaled + load<f64>(field, Field.Add);
}

function isKnown(slot: u32, field: usize): bool {
  const offset = <i32> load<u8>(field, Field.EntryOffset);
  if (offset == Entry.Value) return !(slots(SlotSet.LacksValue) >> slot & 1);
  if (offset == Entry.Worst) return !(slots(SlotSet.LacksWorst) >> slot & 1);
  return !(load<u8>(field, Field.RawBytes) & ~load<u8>(PRINTED + slot * Printed.Size, Printed.KnownBytes));
}

/** Whether a field reads only some of the bytes of a raw value. Rounding that value has garbled those. */
function takesPart(field: usize, raw: f64): bool {
  const offset = <i32> load<u8>(field, Field.EntryOffset);
  return offset > Entry.Raw || (offset == Entry.Raw && raw > <f64> load<i64>(field, Field.Mask));
}

/** The number that a compiled field reads from the attribute in `slot`, or NaN if the capture does not determine it. */
export function fieldValue(slot: u32, field: usize): f64 {
  if (isPrinted) {
    // A printed temperature or duration states its own unit, whatever the bytes behind it were.
    const note = PRINTED + slot * Printed.Size;
    const form = <i32> load<u8>(note, Printed.Form);
    if (form != Form.Bytes && form == load<u8>(field, Field.Form)) {
      const reading = load<f64>(note, Printed.Reading);
      if (form != Form.Duration) return reading;
      return floor(reading / load<f64>(field, Field.SecondsPerUnit)) + load<f64>(field, Field.Add);
    }
    if (!isKnown(slot, field)) return NaN;
    if (form == Form.Rounded && takesPart(field, load<f64>(note, Printed.Reading))) return NaN;
  }
  return valueOfBytes(entries + slot * Size.Entry, field);
}
