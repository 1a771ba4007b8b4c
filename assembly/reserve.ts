/** Writes a zero to a spare byte. A fresh page that is read first faults twice, and the second time stops every thread. */
// @inline
export function touch(spare: usize): void {
  store<u8>(spare, 0);
}

/** Sets zeroed memory aside for good. */
export function reserve(size: usize): usize {
  const start = heap.alloc(size);
  touch(start + size - 1);
  return start;
}
