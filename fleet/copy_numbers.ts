/**
 * Copies `count` numbers that lie `stride` apart to a run. V8 checks both arrays anew on each turn of a loop, which
 * costs more than a number's copy does, so a turn takes six.
 */
export function copyNumbers(
  from: Float64Array,
  at: number,
  stride: number,
  to: Float64Array,
  slot: number,
  count: number,
): void {
  const end = slot + count;
  for (; slot + 6 <= end; slot += 6, at += stride) {
    to[slot] = from[at];
    to[slot + 1] = from[at += stride];
    to[slot + 2] = from[at += stride];
    to[slot + 3] = from[at += stride];
    to[slot + 4] = from[at += stride];
    to[slot + 5] = from[at += stride];
  }
  for (; slot < end; slot++, at += stride) to[slot] = from[at];
}
