/** Copies `count` numbers that lie `stride` bytes apart, as a row of columns does, to a run. */
// @inline
export function gather(to: usize, from: usize, stride: usize, count: usize): void {
  const end = to + count * 8;
  // The compiler unrolls nothing, and a turn of a loop costs more than a number's copy does.
  for (; to + 32 <= end; to += 32, from += 4 * stride) {
    store<u64>(to, load<u64>(from));
    store<u64>(to, load<u64>(from + stride), 8);
    store<u64>(to, load<u64>(from + 2 * stride), 16);
    store<u64>(to, load<u64>(from + 3 * stride), 24);
  }
  for (; to < end; to += 8, from += stride) store<u64>(to, load<u64>(from));
}
