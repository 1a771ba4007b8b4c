/** Sets zeroed memory aside for good. A fresh page that is read first faults twice, so a small block's last is written. */
export function reserve(size: usize): usize {
  const start = heap.alloc(size);
  store<u8>(start + size - 1, 0);
  return start;
}
