import { Identity, Text } from "../abi";
import { stirBytes } from "../hash";
import { copyIdentity, IDENTITY, TEXTS } from "./capture";

/** Copies `5 00a075 10c1a2b3c`, `5-00a075-…` or `0x5000c500…` as bare digits. The host judges whether it is whole. */
function copyWwn(start: usize, end: usize): void {
  let to = IDENTITY + Identity.Wwn;
  for (let from = (load<u16>(start) | 0x2000) == 0x7830 ? start + 2 : start; from < end; from++) {
    const byte = load<u8>(from);
    if (byte <= 0x20 || (byte == 0x2d && load<u8>(from - 1) >= 0x30 && load<u8>(from + 1) >= 0x30)) continue;
    // A longer id is no WWN, and its first 16 digits may be shared.
    if (to == IDENTITY + Identity.Size) return store<u8>(to - 1, 0x2e);
    store<u8>(to++, byte);
  }
}

function keepText(which: Text, start: usize, end: usize): void {
  store<usize>(TEXTS + (<usize> which << 3), start);
  store<usize>(TEXTS + (<usize> which << 3), end, 4);
}

/**
 * Copies a name into its field of the identity. One that is too long is kept as a text too. Its field then ends in a
 * hash of the whole, so that two such names differ, and in `Identity.Overflow`, which sends the host to that text.
 */
function copyName(which: Text, to: i32, limit: i32, start: usize, end: usize): void {
  copyIdentity(to, limit, start, end);
  if (<i32> (end - start) <= limit - to) return;
  while (load<u8>(end - 1) <= 0x20) end--;
  if (<i32> (end - start) <= limit - to) return;
  keepText(which, start, end);
  store<u64>(IDENTITY + limit - 8, stirBytes(1, start, end - start) >> 8);
  store<u8>(IDENTITY + limit - 1, <u8> Identity.Overflow);
}

/** Sets one of the capture's texts. It must stay where it is until the next capture. */
export function setText(which: Text, start: usize, end: usize): void {
  while (start < end && load<u8>(start) <= 0x20) start++;
  if (start >= end) return;
  if (which == Text.Model) copyName(which, Identity.Model, Identity.Serial, start, end);
  else if (which == Text.Serial) copyName(which, Identity.Serial, Identity.Firmware, start, end);
  else if (which == Text.Firmware) copyName(which, Identity.Firmware, Identity.Wwn, start, end);
  else if (which == Text.Wwn) copyWwn(start, end);
  else keepText(which, start, end);
}

/** Sets the serial number in place of any that the capture has so far. */
export function replaceSerial(start: usize, end: usize): void {
  memory.fill(IDENTITY + Identity.Serial, 0x20, Identity.Firmware - Identity.Serial);
  setText(Text.Serial, start, end);
}

/** Where a text that is no part of the identity starts; 0 if there is none. */
export function textStart(which: Text): usize {
  return load<usize>(TEXTS + (<usize> which << 3));
}

/** How long that text is. */
export function textLength(which: Text): usize {
  return load<usize>(TEXTS + (<usize> which << 3), 4) - textStart(which);
}

/** Sets the WWN from its eight bytes. */
export function setWwnBytes(at: usize): void {
  for (let index: usize = 0; index < 16; index++) {
    const digit = load<u8>(at + (index >> 1)) >> (index & 1 ? 0 : 4) & 15;
    store<u8>(IDENTITY + Identity.Wwn + index, digit + (digit < 10 ? 0x30 : 0x57));
  }
}

/** Whether a model that begins with this byte is one, and not blanks or smartctl's "[No Information Found]". */
// @inline
export function beginsModel(first: u32): bool {
  return first > 0x20 && first != 0x5b;
}
