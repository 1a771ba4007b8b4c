// Looks for many short texts at once, faster than any reader. A mark of 11 bytes or more covers one of the 8-byte words
// that begin at every fourth byte, so only those words are looked up.

const BITS = 14;
const MAX_MARKS = 255;
// A mark is up to 48 bytes, then its length, its owner and whether that allows it only at the start of a line.
const MARK_SIZE = 64, LENGTH = 48, OWNER = 52, MUST_BEGIN_LINE = 56;
const MARKS: usize = memory.data(MAX_MARKS * MARK_SIZE, 16);
const FILTER: usize = memory.data(1 << BITS, 16);

let marksEnd = MARKS;

// @inline
function slotOf(word: usize): usize {
  return FILTER + <usize> (load<u64>(word) * 0x9e3779b97f4a7c15 >> 64 - BITS);
}

/** Adds a mark of one format, its `owner`. */
export function addMark(text: usize, length: usize, owner: i32, mustBeginLine: bool): void {
  memory.copy(marksEnd, text, length);
  store<usize>(marksEnd, length, LENGTH);
  store<i32>(marksEnd, owner, OWNER);
  store<bool>(marksEnd, mustBeginLine, MUST_BEGIN_LINE);
  for (let shift: usize = 0; shift < 4; shift++) store<bool>(slotOf(text + shift), true);
  marksEnd += MARK_SIZE;
}

function beginsLine(at: usize, start: usize): bool {
  while (at > start && (load<u8>(at - 1) == 0x20 || load<u8>(at - 1) == 0x3e)) at--;
  return at == start || load<u8>(at - 1) == 10 || load<u8>(at - 1) == 13;
}

function isStrayAt(word: usize, start: usize, end: usize, owner: i32): bool {
  for (let mark = MARKS; mark < marksEnd; mark += MARK_SIZE) {
    for (let shift: usize = 0; shift < 4; shift++) {
      if (load<u64>(mark + shift) != load<u64>(word)) continue;
      const at = word - shift, length = load<usize>(mark, LENGTH);
      if (at < start || at + length > end || memory.compare(at, mark, length)) continue;
      if (load<i32>(mark, OWNER) != owner || (load<bool>(mark, MUST_BEGIN_LINE) && !beginsLine(at, start))) return true;
    }
  }
  return false;
}

/**
 * Whether some bytes hold another owner's mark, one of the owner's own in the middle of a line, or a zero byte. Unless it
 * `takesSemicolons`, one of those before a tab counts too, which is all that smartd's logs have for a mark.
 */
export function hasStrayMark(start: usize, end: usize, owner: i32, takesSemicolons: bool): bool {
  const semicolons = i8x16.splat(takesSemicolons ? 0 : 0x3b);
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    let odd = i8x16.bitmask(v128.or(i8x16.eq(bytes, i64x2(0, 0)), i8x16.eq(bytes, semicolons)));
    if (
      !(odd | load<u8>(slotOf(at)) | load<u8>(slotOf(at + 4)) | load<u8>(slotOf(at + 8)) | load<u8>(slotOf(at + 12)))
    ) continue;
    for (; odd && at + ctz(odd) < end; odd &= odd - 1) {
      if (load<u8>(at + ctz(odd)) == 0 || load<u8>(at + ctz(odd), 1) == 9) return true;
    }
    for (let word = at; word < at + 16; word += 4) {
      if (load<bool>(slotOf(word)) && isStrayAt(word, start, end, owner)) return true;
    }
  }
  return false;
}
