// Finds which of the known labels a line begins with, in any case.
import { afterBlanks, at, lineEnd, seek } from "./cursor";

// A label is 64 lower-case bytes, a mask of those in use, its length, its kind, its target, whether it belongs to the
// FARM log, and the next label of its bucket. Labels are linked by their offsets, and 0 is none.
const LABEL_SIZE = 96;
const MASK = 64;
const LENGTH = 72;
const KIND = 76;
const TARGET = 80;
const IS_FARM = 84;
const NEXT = 88;
const MAX_LABELS = 400;
const LABELS: usize = memory.data((MAX_LABELS + 1) * LABEL_SIZE, 16);
/** For each hash of a line's first 8 bytes, the first label that begins so; and the same of its first 4, for shorter labels. */
const LONG_BUCKETS: usize = memory.data(2 << 12, 16), SHORT_BUCKETS: usize = memory.data(2 << 10, 16);

let nextLabel: usize = LABELS + LABEL_SIZE;

/** The cell or text that the label taken last is about. */
export let labelTarget: i32 = 0;

// @inline
function shortBucket(text: usize): usize {
  return SHORT_BUCKETS + 2 * ((load<u32>(text) | 0x20202020) * 0x9e3779b1 >> 22);
}

// @inline
function longBucket(text: usize): usize {
  return LONG_BUCKETS + 2 * <usize> ((load<u64>(text) | 0x2020202020202020) * 0x9e3779b97f4a7c15 >> 52);
}

/** Whether any label has been added. */
export function hasLabels(): bool {
  return nextLabel != LABELS + LABEL_SIZE;
}

/** Adds a label of 4 to 63 bytes. It is tried before those added earlier, and one of under 8 bytes after all longer ones. */
export function on(kind: i32, text: string, target: i32 = 0, isFarm: bool = false): void {
  const label = nextLabel;
  if (label > LABELS + MAX_LABELS * LABEL_SIZE) unreachable();
  nextLabel += LABEL_SIZE;
  for (let index = 0; index < text.length; index++) store<u8>(label + index, <u8> text.charCodeAt(index) | 0x20);
  store<u64>(label, (<u64> 1 << text.length) - 1, MASK);
  store<u32>(label, text.length, LENGTH);
  store<i32>(label, kind, KIND);
  store<i32>(label, target, TARGET);
  store<bool>(label, isFarm, IS_FARM);
  const bucket = text.length < 8 ? shortBucket(label) : longBucket(label);
  store<u16>(label, load<u16>(bucket), NEXT);
  store<u16>(bucket, <u16> (label - LABELS));
}

function sameBytes(label: usize, offset: usize): u64 {
  const lowered = v128.or(v128.load(at + offset), i8x16.splat(0x20));
  return <u64> i8x16.bitmask(i8x16.eq(lowered, v128.load(label + offset))) << offset;
}

// @inline
function takeLabelIn(bucket: usize, inFarm: bool): i32 {
  for (let label = LABELS + load<u16>(bucket); label != LABELS; label = LABELS + load<u16>(label, NEXT)) {
    const mask = load<u64>(label, MASK);
    if (~sameBytes(label, 0) & mask & 0xffff) continue;
    if (~(0xffff | sameBytes(label, 16) | sameBytes(label, 32) | sameBytes(label, 48)) & mask) continue;
    const end = at + load<u32>(label, LENGTH);
    if (end > lineEnd || (load<bool>(label, IS_FARM) && !inFarm)) continue;
    labelTarget = load<i32>(label, TARGET);
    seek(afterBlanks(end));
    return load<i32>(label, KIND);
  }
  return 0;
}

/** Moves past the label at the cursor and the blanks after it, and returns its kind; 0 if there is none. */
export function takeLabel(inFarm: bool): i32 {
  const kind = takeLabelIn(longBucket(at), inFarm);
  return kind ? kind : takeLabelIn(shortBucket(at), inFarm);
}

/** Whether the rest of the line is the beginning of a label, and not all of it. */
export function beginsLabel(): bool {
  const length = lineEnd - at;
  if (length >= 64) return false;
  const wanted = (<u64> 1 << length) - 1;
  for (let label = LABELS + LABEL_SIZE; label < nextLabel; label += LABEL_SIZE) {
    const same = sameBytes(label, 0) | sameBytes(label, 16) | sameBytes(label, 32) | sameBytes(label, 48);
    if (length < <usize> load<u32>(label, LENGTH) && !(~same & wanted)) return true;
  }
  return false;
}
