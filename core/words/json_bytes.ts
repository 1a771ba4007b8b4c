import { jsonText } from "./text.ts";

const ENCODER = new TextEncoder();
const QUOTE = 0x22, BACKSLASH = 0x5c, ZERO = 0x30, OPEN_BRACE = 0x7b;
const NULL = 0x6c6c756e;

/** A piece of JSON that is written many times, and so is encoded once. */
export class Fragment {
  readonly length: number;
  /** Its bytes, eight to a number. JSON holds neither 7Fh nor FFh, so none is a NaN, whose bits could change. */
  readonly words: number[] = [];

  constructor(json: string) {
    const bytes = new Uint8Array(3 * json.length + 8), view = new DataView(bytes.buffer);
    this.length = ENCODER.encodeInto(json, bytes).written;
    for (let at = 0; at < this.length; at += 8) this.words.push(view.getFloat64(at, true));
  }
}

const TRUE = new Fragment("true"), FALSE = new Fragment("false");

/** A key after a comma, and the key that came after it last time, which saves looking that one up. */
interface Key {
  name: string;
  fragment: Fragment;
  next: Key | undefined;
}

/** Each key that has been written. They are the names of a Report's parts, and so are few. */
const keys = new Map<string, Key>();

function keyOf(name: string): Key {
  let key = keys.get(name);
  if (!key) keys.set(name, key = { name, fragment: new Fragment(`,${jsonText(name)}:`), next: undefined });
  return key;
}

function isPlain(unit: number): boolean {
  return unit >= 0x20 && unit < 0x7f && unit !== QUOTE && unit !== BACKSLASH;
}

/** Writes JSON straight as UTF-8. For many small objects, that is several times as fast as making and encoding text. */
export class JsonBytes {
  #bytes: Uint8Array;
  #view: DataView;
  #length = 0;
  #lastKey = keyOf("");

  /** It begins in `room`, and moves if that proves too small. */
  constructor(room: Uint8Array) {
    this.#bytes = room;
    this.#view = new DataView(room.buffer, room.byteOffset, room.length);
  }

  get written(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  /** Adds text that is JSON already. */
  json(text: string): void {
    this.#makeRoom(3 * text.length);
    this.#length += ENCODER.encodeInto(text, this.#bytes.subarray(this.#length)).written;
  }

  fragment({ length, words }: Fragment): void {
    this.#makeRoom(length + 8);
    const view = this.#view, at = this.#length;
    for (let index = 0; index < words.length; index++) view.setFloat64(at + 8 * index, words[index], true);
    this.#length = at + length;
  }

  /** Adds a number; `null` for NaN. */
  number(value: number): void {
    this.#makeRoom(32);
    const bytes = this.#bytes;
    let rest = value | 0;
    if (rest === value && rest >= 0) {
      let at = this.#length + 1;
      for (let limit = 10; rest >= limit; limit *= 10) at++;
      this.#length = at;
      do bytes[--at] = ZERO + rest % 10; while ((rest = rest / 10 | 0) > 0);
    } else if (Number.isFinite(value)) {
      const digits = String(value);
      for (let index = 0; index < digits.length; index++) bytes[this.#length++] = digits.charCodeAt(index);
    } else {
      this.#view.setUint32(this.#length, NULL, true);
      this.#length += 4;
    }
  }

  /** Adds some bytes as a string, if they are ASCII that needs no escape and no trimming. Returns whether they were. */
  plainString(source: Uint8Array, start: number, end: number): boolean {
    this.#makeRoom(end - start + 2);
    const bytes = this.#bytes;
    let at = this.#length;
    bytes[at++] = QUOTE;
    for (let from = start; from < end; from++) {
      const byte = bytes[at++] = source[from];
      if (!isPlain(byte)) return false;
    }
    if (start === end || source[start] === 0x20 || source[end - 1] === 0x20) return false;
    bytes[at] = QUOTE;
    this.#length = at + 1;
    return true;
  }

  /** Adds one ASCII character. */
  mark(character: string): void {
    this.#makeRoom(1);
    this.#bytes[this.#length++] = character.charCodeAt(0);
  }

  /** Adds an object's key, after the brace or comma that is due. */
  key(name: string, isFirst: boolean): void {
    const start = this.#length, last = this.#lastKey;
    this.#lastKey = last.next?.name === name ? last.next : last.next = keyOf(name);
    this.fragment(this.#lastKey.fragment);
    if (isFirst) this.#bytes[start] = OPEN_BRACE;
  }

  /** Adds plain data, as `jsonText` gives it. */
  value(value: unknown): void {
    if (typeof value === "number") this.number(value);
    else if (typeof value === "string") this.#string(value);
    else if (value === null || value === undefined) this.number(NaN);
    else if (typeof value === "boolean") this.fragment(value ? TRUE : FALSE);
    else if (Array.isArray(value)) this.#array(value);
    else this.#object(value as Record<string, unknown>);
  }

  #string(text: string): void {
    this.#makeRoom(text.length + 2);
    const bytes = this.#bytes;
    let at = this.#length;
    bytes[at++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const unit = bytes[at++] = text.charCodeAt(index);
      if (!isPlain(unit)) return this.json(jsonText(text));
    }
    bytes[at] = QUOTE;
    this.#length = at + 1;
  }

  #array(items: readonly unknown[]): void {
    this.mark("[");
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.mark(",");
      this.value(items[index]);
    }
    this.mark("]");
  }

  #object(object: Record<string, unknown>): void {
    let isFirst = true;
    for (const name in object) {
      const value = object[name];
      if (value === undefined) continue;
      this.key(name, isFirst);
      this.value(value);
      isFirst = false;
    }
    if (isFirst) this.mark("{");
    this.mark("}");
  }

  #makeRoom(size: number): void {
    if (this.#length + size > this.#bytes.length) this.#grow(size);
  }

  #grow(size: number): void {
    const larger = new Uint8Array(2 * (this.#length + size));
    larger.set(this.written);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}
