// The facts of the capture being decoded, which every reader fills. They lie at fixed addresses, so nothing is allocated.
import { Cell, FieldCount, Flag, Gap, Identity, Purpose, Size, Text } from "../abi";

/** The capture's numbers, by `Cell`. */
export const CELLS: usize = memory.data(FieldCount.Cells * 8, 16);
/** The capture's strings, by `Identity`. */
export const IDENTITY: usize = memory.data(Identity.Size + 16, 16);
/** Where each `Text` that is no part of the identity starts and ends; 0 and 0 if there is none. */
export const TEXTS: usize = memory.data(FieldCount.Texts * 8, 16);
/** How many entries each `List` has. */
export const LIST_LENGTHS: usize = memory.data(Size.Lists * 4, 16);
/** The entries of each `List`, with room for `Size.ListEntries`. */
export const LISTS: usize = memory.data(Size.Lists * Size.ListEntries * Size.EntryFields * 8, 16);

/** The capture's `Flag` bits. */
export let flags: i32 = 0;
/** The capture's `Gap` bits. */
export let gaps: i32 = 0;
/** A log has given a figure or an entry. */
export let hasLogs: bool = true;
/** The host wants a row of the columns. */
export let published: bool = false;
/** The host wants to explain the verdict, and not just to know it. */
export let explained: bool = false;
/** The host wants the details that only a Report shows. */
export let detailed: bool = false;

/** Chooses what to decode for. */
export function setPurpose(purpose: Purpose): void {
  explained = purpose != Purpose.Columns;
  detailed = purpose == Purpose.Report;
  published = purpose == Purpose.Columns;
}

function forget(from: usize, to: usize): void {
  for (let at = from; at < to; at += 16) v128.store(at, f64x2.splat(NaN));
}

/** Forgets the previous capture. */
// @inline
export function clearCapture(): void {
  forget(CELLS, CELLS + FieldCount.Common * 8);
  if (hasLogs) {
    forget(CELLS + FieldCount.Common * 8, CELLS + FieldCount.Cells * 8);
    v128.store(LIST_LENGTHS, i64x2(0, 0));
    hasLogs = false;
  }
  for (let text = <i32> Text.Host; text < FieldCount.Texts; text++) store<u64>(TEXTS + text * 8, 0);
  const spaces = i8x16.splat(0x20);
  for (let at: usize = 0; at < <usize> Identity.Size; at += 64) {
    v128.store(IDENTITY + at, spaces);
    v128.store(IDENTITY + at, spaces, 16);
    v128.store(IDENTITY + at, spaces, 32);
    v128.store(IDENTITY + at, spaces, 48);
  }
  flags = gaps = 0;
}

/** Reads one of the capture's numbers. */
export function cell(which: Cell): f64 {
  return load<f64>(CELLS + (<usize> which << 3));
}

/** Sets one of the numbers that any capture can have. */
export function setCell(which: Cell, value: f64): void {
  store<f64>(CELLS + (<usize> which << 3), value);
}

/** Whether one of the capture's numbers is known. */
export function knows(which: Cell): bool {
  return !isNaN(cell(which));
}

/** Says that the figures or entries of a log are being set. */
export function openLogs(): void {
  hasLogs = true;
}

/** Sets any of the capture's numbers, a log's too. NaN states nothing. */
export function state(which: Cell, value: f64): void {
  if (isNaN(value)) return;
  setCell(which, value);
  hasLogs = true;
}

/** Records a fact about the capture. */
export function raise(flag: Flag): void {
  flags |= flag;
}

/** Withdraws a fact about the capture. */
export function lower(flag: Flag): void {
  flags &= ~flag;
}

/** Records something that the capture lacks. */
export function addGap(gap: Gap): void {
  gaps |= gap;
}

/** Withdraws such a record. */
export function dropGaps(dropped: Gap): void {
  gaps &= ~dropped;
}

/** Copies text into the identity from offset `to`, stopping at `limit`. Returns the offset after its last non-space. */
export function copyIdentity(to: i32, limit: i32, start: usize, end: usize): i32 {
  while (end > start && load<u8>(end - 1) <= 0x20) end--;
  const length = min(<i32> (end - start), limit - to);
  // `memory.copy` is a call into the runtime, which costs more than these few bytes do.
  for (let done = 0; done < length; done += 16) {
    const wanted = i8x16.lt_s(
      i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
      i8x16.splat(<i8> (length - done)),
    );
    v128.store(to + done, v128.bitselect(v128.load(start + done), v128.load(to + done, IDENTITY), wanted), IDENTITY);
  }
  return to + length;
}
