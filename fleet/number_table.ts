const PAGE_BITS = 10, PAGE_ROWS = 1 << PAGE_BITS;

/**
 * Rows of numbers, side by side in pages. A fleet's drives come in much the same order day after day, so the processor
 * can fetch their rows ahead of need, which it cannot do for objects.
 */
export class NumberTable {
  length = 0;
  readonly #width: number;
  readonly #pages: Float64Array[] = [];

  constructor(width: number) {
    this.#width = width;
  }

  /** Adds a row of zeros, and returns its index. */
  add(): number {
    if (this.length % PAGE_ROWS === 0) this.#pages.push(new Float64Array(PAGE_ROWS * this.#width));
    return this.length++;
  }

  /** The page that holds a row. */
  pageOf(row: number): Float64Array {
    return this.#pages[row >> PAGE_BITS];
  }

  /** Where a row starts in its page. */
  startOf(row: number): number {
    return (row & PAGE_ROWS - 1) * this.#width;
  }

  get(row: number, column: number): number {
    return this.pageOf(row)[this.startOf(row) + column];
  }

  set(row: number, column: number, value: number): void {
    this.pageOf(row)[this.startOf(row) + column] = value;
  }

  /** A view of a row. */
  row(row: number): Float64Array {
    return this.pageOf(row).subarray(this.startOf(row), this.startOf(row) + this.#width);
  }
}
