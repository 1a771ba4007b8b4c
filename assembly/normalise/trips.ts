import { Entry, Flag, Layout, Size, SlotSet, TripNote } from "../abi";
import { explained, raise } from "../facts/capture";
import { addSlots, entries, IDS, isPrinted, isUneventful, slots, thresholdEntries, THRESHOLDS } from "../facts/table";

/** The threshold for the entry in `slot`, or -1. An id that occurs twice takes the one in its own slot. */
function thresholdOf(slot: u32): i32 {
  const id = load<u8>(IDS + slot);
  const own = thresholdEntries + slot * Size.Entry;
  if (load<u8>(own) == id) return load<u8>(own, 1);
  if (isPrinted) return -1;
  for (let at = thresholdEntries; at < thresholdEntries + 30 * Size.Entry; at += Size.Entry) {
    if (load<u8>(at) == id) return load<u8>(at, 1);
  }
  return -1;
}

function weighSlot(slot: u32, layout: usize): void {
  const threshold = thresholdOf(slot);
  if (threshold < 0) return;
  const bit: u32 = 1 << slot;
  store<u8>(THRESHOLDS + slot, <u8> threshold);
  addSlots(SlotSet.HasThreshold, bit);
  raise(Flag.HasThresholds);
  // A threshold of 0 never trips, and FEh and FFh are not valid ones.
  if (threshold == 0 || threshold >= 0xfe) return;

  const entry = entries + slot * Size.Entry;
  const notes = <i32> load<u8>(layout + Layout.TripNotes + load<u8>(entry, Entry.Id));
  const isFalseAlarm = (notes & TripNote.FalseAlarm) != 0;
  if (<i32> load<u8>(entry, Entry.Value) <= threshold && !(slots(SlotSet.LacksValue) & bit)) {
    addSlots(isFalseAlarm ? SlotSet.FalseAlarm : SlotSet.Tripped, bit);
    const isPrefail = slots(SlotSet.LacksFlags) & bit
      ? notes & TripNote.Prefail
      : <i32> load<u8>(entry, Entry.Flags) & 1;
    if (!isFalseAlarm) raise(isPrefail ? Flag.PrefailTripped : Flag.AdvisoryTripped);
  } else if (<i32> load<u8>(entry, Entry.Worst) <= threshold && !(slots(SlotSet.LacksWorst) & bit) && !isFalseAlarm) {
    addSlots(SlotSet.TrippedBefore, bit);
  }
}

/** Joins the thresholds to the attributes by id, and finds those that are, or have been, at or below theirs. */
export function findTrips(layout: usize): void {
  if (!thresholdEntries) return;
  // A verdict needs no more than that none is reached now.
  if (!explained && isUneventful) return raise(Flag.HasThresholds);
  for (let rest = slots(SlotSet.Used); rest; rest &= rest - 1) weighSlot(ctz(rest), layout);
}
