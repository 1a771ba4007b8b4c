// Looks for many short texts at once, faster than any reader. A mark of 11 bytes or more covers one of the 8-byte words
// that begin at every fourth byte, so only those words are looked up.

const BITS = 14;
const MAX_MARKS = 255;
// A mark is up to 48 bytes, then its length, its owner and whether that allows it only at the start of a line.
const MARK_SIZE = 64, LENGTH = 48, OWNER = 52, MUST_BEGIN_LINE = 56;
const MARKS: usize = memory.data(MAX_MARKS * MARK_SIZE, 16);
/** For each hash, the first of a chain of words. A word's number is four times its mark's, plus its shift; 0 is none. */
const FILTER: usize = memory.data(2 << BITS, 16);
const NEXT: usize = memory.data(MAX_MARKS * 8, 16);

let marksEnd = MARKS + MARK_SIZE;

// @inline
function hashOf(word: usize): usize {
  return <usize> (load<u64>(word) * 0x9e3779b97f4a7c15 >> 64 - BITS) << 1;
}

// @inline
function chainOf(word: usize): usize {
  return load<u16>(hashOf(word), FILTER);
}

/** Adds a mark of one format, its `owner`. */
export function addMark(text: usize, length: usize, owner: i32, mustBeginLine: bool): void {
  memory.copy(marksEnd, text, length);
  store<usize>(marksEnd, length, LENGTH);
  store<i32>(marksEnd, owner, OWNER);
  store<bool>(marksEnd, mustBeginLine, MUST_BEGIN_LINE);
  for (let shift: usize = 0; shift < 4; shift++) {
    const number = (marksEnd - MARKS) / MARK_SIZE * 4 + shift;
    store<u16>(2 * number, <u16> chainOf(text + shift), NEXT);
    store<u16>(hashOf(text + shift), <u16> number, FILTER);
  }
  marksEnd += MARK_SIZE;
}

function beginsLine(at: usize, start: usize): bool {
  while (at > start && (load<u8>(at - 1) == 0x20 || load<u8>(at - 1) == 0x3e)) at--;
  return at == start || load<u8>(at - 1) == 10 || load<u8>(at - 1) == 13;
}

function isStrayAt(word: usize, start: usize, end: usize, owner: i32): bool {
  for (let number = chainOf(word); number; number = load<u16>(2 * number, NEXT)) {
    const mark = MARKS + (number >> 2) * MARK_SIZE, at = word - (number & 3), length = load<usize>(mark, LENGTH);
    if (at < start || at + length > end || load<u64>(at + length - 8) != load<u64>(mark + length - 8)) continue;
    const isOwn = load<i32>(mark, OWNER) == owner;
    if (isOwn && (!load<bool>(mark, MUST_BEGIN_LINE) || beginsLine(at, start))) continue;
    if (!memory.compare(at, mark, length)) return true;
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
    if (!(odd | <i32> (chainOf(at) | chainOf(at + 4) | chainOf(at + 8) | chainOf(at + 12)))) continue;
    for (; odd && at + ctz(odd) < end; odd &= odd - 1) {
      if (load<u8>(at + ctz(odd)) == 0 || load<u8>(at + ctz(odd), 1) == 9) return true;
    }
    for (let word = at; word < at + 16; word += 4) {
      if (chainOf(word) && isStrayAt(word, start, end, owner)) return true;
    }
  }
  return false;
}
