// Room for the texts of one capture that cannot be used where they stand, since they hold escapes or odd spaces.
import { findLineEnd } from "./text/lines";

const SIZE: usize = 1 << 16;
/** No name or message that we keep is nearly this long. */
export const LONGEST_TEXT: usize = 1024;
const SCRATCH: usize = memory.data(<i32> (SIZE + LONGEST_TEXT) + 256, 16);

let free: usize = SCRATCH;

/** The end of the text that was closed last. */
export let scratchEnd: usize = 0;

/** Frees all of the room. */
export function clearScratch(): void {
  free = SCRATCH;
}

/** Where a text of up to `LONGEST_TEXT` bytes can be written. Once the room is used up, texts overwrite the last. */
export function openScratch(): usize {
  return free;
}

/** Ends the open text at `end` with a line feed, and mends its odd spaces as a pasted line's are. */
export function closeScratch(end: usize): void {
  store<u32>(end, 10);
  findLineEnd(free);
  scratchEnd = end;
  if (end < SCRATCH + SIZE) free = end + 1;
}
