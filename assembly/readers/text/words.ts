// Steps through the words of a table row. They are found 64 bytes at a time, so that no word waits for the one before.
import { afterBlanks, afterWord, at, lineEnd } from "./cursor";

let base: usize = 0;
let starts: u64 = 0;
let ends: u64 = 0;
let previousEnd: usize = 0;

/** The length of the word that `nextWord` gave last. */
export let wordLength: usize = 0;

function filled(from: usize): u64 {
  return i8x16.bitmask(i8x16.gt_u(v128.load(from), i8x16.splat(0x20)));
}

/** Starts on the words from the cursor. */
// @inline
export function splitWords(): void {
  base = previousEnd = at;
  let bits = filled(at) | filled(at + 16) << 16 | filled(at + 32) << 32 | filled(at + 48) << 48;
  if (lineEnd - at < 64) bits &= (<u64> 1 << (lineEnd - at)) - 1;
  starts = bits & ~(bits << 1);
  ends = ~bits & bits << 1;
}

/** The start of the next word; the line's end if there is none, and then its length is past that of any real word. */
// @inline
export function nextWord(): usize {
  let start: usize, end: usize;
  if (ends) {
    start = base + <usize> ctz(starts);
    end = base + <usize> ctz(ends);
    starts &= starts - 1;
    ends &= ends - 1;
  } else {
    start = afterBlanks(previousEnd);
    end = afterWord(start);
  }
  previousEnd = end;
  wordLength = end == start ? 99 : end - start;
  return start;
}
