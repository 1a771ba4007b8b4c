// The kernel maps a command's data buffer for DMA as it is, and some drives fill a whole page whatever was asked for.
// So the data has pages of its own, which nothing else shares.

/** The page that NVMe controllers transfer by, whatever the processor's is. A block starts on one. */
export const DMA_PAGE = 4096;

/** Where a block's data starts. The request's structures have the page before it. */
export const DATA_AT: number = DMA_PAGE;

/** A block for a request that moves `length` bytes. */
export function transferBlock(length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(DATA_AT + Math.ceil(length / DMA_PAGE) * DMA_PAGE);
}
