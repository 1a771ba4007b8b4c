/** A map from the core's 53-bit hashes. A `Map` would box each key, and take several times as long. */
export class HashIndex<Value> {
  #keys = new Float64Array(256).fill(-1);
  #places = new Int32Array(256);
  readonly #values: Value[] = [];

  get size(): number {
    return this.#values.length;
  }

  /** Its values, in the order in which they were added. */
  get values(): readonly Value[] {
    return this.#values;
  }

  get(hash: number): Value | undefined {
    const slot = this.#slotOf(hash);
    return this.#keys[slot] === hash ? this.#values[this.#places[slot]] : undefined;
  }

  /** Adds a hash that it does not have yet, and returns the value. */
  add(hash: number, value: Value): Value {
    if (this.#values.length * 1.6 >= this.#keys.length) this.#grow();
    this.#put(hash, this.#values.push(value) - 1);
    return value;
  }

  #slotOf(hash: number): number {
    const keys = this.#keys;
    const mask = keys.length - 1;
    let slot = hash / 0x400000 & mask;
    while (keys[slot] !== hash && keys[slot] >= 0) slot = slot + 1 & mask;
    return slot;
  }

  #put(hash: number, place: number): void {
    const slot = this.#slotOf(hash);
    this.#keys[slot] = hash;
    this.#places[slot] = place;
  }

  #grow(): void {
    const keys = this.#keys, places = this.#places;
    this.#keys = new Float64Array(keys.length * 2).fill(-1);
    this.#places = new Int32Array(keys.length * 2);
    for (let slot = 0; slot < keys.length; slot++) if (keys[slot] >= 0) this.#put(keys[slot], places[slot]);
  }
}
