const FIRST_BITS = 8;

/**
 * A map whose keys are hashes of 53 bits. A `Map` keeps each such key as an object of its own, and so misses the
 * processor's cache several times for a look-up. This misses it about once.
 */
export class HashMap<Value> {
  /** In the order that they were added. */
  readonly values: Value[] = [];
  /** A slot is a key, and one more than the index of its value; 0 if it is free. At most three quarters are taken. */
  #slots = new Float64Array(2 << FIRST_BITS);
  #bits = FIRST_BITS;

  get(hash: number): Value | undefined {
    const number = this.#slots[this.#slotOf(hash) + 1];
    return number === 0 ? undefined : this.values[number - 1];
  }

  /** Adds a key that it lacks, and returns the value. */
  add(hash: number, value: Value): Value {
    if (this.values.length === 3 << this.#bits - 2) this.#grow();
    this.#put(hash, this.values.push(value));
    return value;
  }

  /** Where the slot begins that has a key, or else would take it. */
  #slotOf(hash: number): number {
    const slots = this.#slots;
    let at = 2 * (Math.imul(hash, 0x9e3779b1) >>> 32 - this.#bits);
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = at + 2 & slots.length - 1;
    return at;
  }

  #put(hash: number, number: number): void {
    const at = this.#slotOf(hash);
    this.#slots[at] = hash;
    this.#slots[at + 1] = number;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Float64Array(2 << ++this.#bits);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.#put(old[at], old[at + 1]);
  }
}
