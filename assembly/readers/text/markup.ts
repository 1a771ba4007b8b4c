// Removes, in place, the emphasis that people put on a line of a report: Markdown's, BBCode's and HTML's.
import { afterBlanks, isDigit, isLetter } from "./cursor";
import { find } from "./look_ahead";

const LONGEST_ELISION: usize = 40;
const ELISIONS: StaticArray<string> = ["...", "snip", "SNIP", "truncated", "omitted"];

/** Bounds the search for a tag's end, which would otherwise be repeated for every bracket of a long line. */
const LONGEST_TAG: usize = 120;

/** Whether a byte can begin markup: one of * [ < ` _ ~ or a backslash. */
export function beginsMarkup(byte: u32): bool {
  return byte == 0x2a || byte == 0x3c || byte == 0x5b || byte == 0x5c || byte == 0x5f || byte == 0x60 || byte == 0x7e;
}

/** The length of the tag at `start`, such as `[b]`, `[/COLOR]`, `[size=4]` or `<font color="red">`; 0 if there is none. */
function tagLength(start: usize, end: usize): usize {
  const opening = load<u8>(start);
  if (opening != 0x5b && opening != 0x3c) return 0;
  const name = start + (load<u8>(start, 1) == 0x2f ? 2 : 1), limit = min(end, start + LONGEST_TAG);
  let at = name;
  while (at < limit && isLetter(load<u8>(at))) at++;
  // The closing bracket's code is two above the opening one's, for both kinds.
  const closing = opening + 2, next = load<u8>(at);
  if (at == name || !(next == closing || (opening == 0x5b ? next == 0x3d : next == 0x20 || next == 0x2f))) return 0;
  while (at < limit && load<u8>(at) != closing) at++;
  return at < limit ? at + 1 - start : 0;
}

/** Closes up the text from `start` to `end` over its markup, and pads it with blanks. Returns where it now begins. */
export function stripMarkup(start: usize, end: usize): usize {
  let to = start;
  for (let from = start; from < end;) {
    const byte = load<u8>(from);
    // Underscores join the words of a name, so only those before any text are emphasis.
    const isMark = byte == 0x2a || byte == 0x60 || byte == 0x7e || byte == 0x5c || (byte == 0x5f && to == start);
    const length: usize = isMark ? 1 : tagLength(from, end);
    if (!length) store<u8>(to++, byte);
    from += max(length, 1);
  }
  if (to < end) memory.fill(to, 0x20, end - to);
  return afterBlanks(start);
}

/** Whether a line stands for lines that were left out, as `...`, `[…]` and `<snip>` do. */
// @inline
export function isElision(start: usize, end: usize): bool {
  const first = load<u8>(start);
  // Nearly every line begins with a letter or a digit.
  if (isLetter(first) || isDigit(first) || first == 0x23 || start >= end || end - start > LONGEST_ELISION) return false;
  for (let index = 0; index < ELISIONS.length; index++) if (find(unchecked(ELISIONS[index]), start, end)) return true;
  // In UTF-8, the ellipsis is E2h 80h A6h.
  for (let at = start; at + 3 <= end; at++) if ((load<u32>(at) & 0xffffff) == 0xa680e2) return true;
  return false;
}
