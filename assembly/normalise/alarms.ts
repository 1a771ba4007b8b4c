// The readings that a plugin says are cause for alarm. The host words the findings.
import { Alarm, Field, Flag, Layout } from "../abi";
import { raise } from "../facts/capture";
import { slotsWith } from "../facts/table";
import { fieldValue } from "./field";

/** What a field reads from the table, or NaN if the drive lacks its attribute. */
export function readingOf(field: usize): f64 {
  const found = slotsWith(field);
  return found && load<u8>(field, Field.Id) ? fieldValue(ctz(found), field) : NaN;
}

/** Raises a flag if any of a compiled plugin's alarms goes off. */
export function weighAlarms(layout: usize): void {
  let alarm = layout + Layout.Feeds + load<u32>(layout, Layout.FeedCount) * Field.Size;
  for (let left = load<u32>(layout, Layout.AlarmCount); left; left--, alarm += Alarm.Size) {
    const value = inline.always(readingOf(alarm));
    if (value <= load<f64>(alarm, Alarm.Floor) || value > load<f64>(alarm, Alarm.Ceiling)) raise(Flag.Alarmed);
  }
}
