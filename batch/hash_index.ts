/** A map from the core's 53-bit hashes. A `Map` would box each key, and take several times as long. */
export class HashIndex<Value> {
  /** The hashes, in the order in which they were added. */
  #hashes = new Float64Array(128).fill(-1);
  /** For each slot, one more than the place of a hash; 0 if it is free. */
  #slots = new Int32Array(256);
  #lastPlace = -1;
  readonly #values: Value[] = [];

  get size(): number {
    return this.#values.length;
  }

  /** Its values, in the order in which they were added. */
  get values(): readonly Value[] {
    return this.#values;
  }

  get(hash: number): Value | undefined {
    // Drives tend to come in the same order each day, and the next place is in the cache where a slot is not.
    const place = this.#hashes[this.#lastPlace + 1] === hash
      ? this.#lastPlace + 1
      : this.#slots[this.#slotOf(hash)] - 1;
    return place < 0 ? undefined : this.#values[this.#lastPlace = place];
  }

  /** Adds a hash that it does not have yet, and returns the value. */
  add(hash: number, value: Value): Value {
    const place = this.#values.push(value) - 1;
    this.#hashes[place] = hash;
    this.#slots[this.#slotOf(hash)] = place + 1;
    if (place + 1 === this.#hashes.length) this.#grow();
    return value;
  }

  #slotOf(hash: number): number {
    const slots = this.#slots, mask = slots.length - 1;
    let slot = hash / 0x400000 & mask;
    while (slots[slot] > 0 && this.#hashes[slots[slot] - 1] !== hash) slot = slot + 1 & mask;
    return slot;
  }

  #grow(): void {
    const hashes = this.#hashes;
    this.#hashes = new Float64Array(hashes.length * 2).fill(-1);
    this.#hashes.set(hashes);
    this.#slots = new Int32Array(hashes.length * 4);
    for (let place = 0; place < hashes.length; place++) this.#slots[this.#slotOf(hashes[place])] = place + 1;
  }
}
