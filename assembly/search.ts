/** Where the `length` bytes at `sought` first stand from `start` on and before `end`; 0 if they do not. */
export function findText(start: usize, end: usize, sought: usize, length: usize): usize {
  const first = v128.load8_splat(sought), last = v128.load8_splat(sought + length - 1);
  for (let at = start; at + length <= end; at += 16) {
    const both = v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + length - 1), last));
    for (let found = i8x16.bitmask(both); found; found &= found - 1) {
      const place = at + ctz(found);
      if (place + length <= end && !memory.compare(place, sought, length)) return place;
    }
  }
  return 0;
}
