/** The smallest and the largest flash block, in sectors, of the SSDs that count sectors. */
const SMALLEST_BLOCK = 1024, LARGEST_BLOCK = 16_384;

/**
 * The blocks that an SSD has retired, at the least. Most SSDs count blocks. Some older ones count every sector in them,
 * so that one bad block reads as thousands, and their count is then always a round one.
 */
export function badBlocksOf(reallocated: number): number {
  return reallocated % SMALLEST_BLOCK === 0 ? Math.ceil(reallocated / LARGEST_BLOCK) : reallocated;
}
