/** Bytes that are read once, in order. */
export interface ByteSource {
  /** Fills the start of `into`, and returns how many bytes that was; 0 only at the end. Throws `Unreadable`. */
  read(into: Uint8Array): number | Promise<number>;
}

/** A source that gives `bytes`, and then whatever `rest` has. */
export function sourceOfBytes(bytes: Uint8Array, rest?: ByteSource): ByteSource {
  let at = 0;
  return {
    read(into: Uint8Array): number | Promise<number> {
      if (at === bytes.length) return rest?.read(into) ?? 0;
      const part = bytes.subarray(at, at + into.length);
      into.set(part);
      at += part.length;
      return part.length;
    },
  };
}

/** A source that gives each chunk in turn. */
export function sourceOfChunks(chunks: AsyncIterator<Uint8Array>): ByteSource {
  let current = sourceOfBytes(new Uint8Array());
  return {
    async read(into: Uint8Array): Promise<number> {
      while (true) {
        const length = current.read(into) as number;
        if (length > 0) return length;
        const next = await chunks.next();
        if (next.done) return 0;
        current = sourceOfBytes(next.value);
      }
    },
  };
}

/** Reads until `into` is full or the source ends, and returns the part that was filled. */
export async function readUpTo(source: ByteSource, into: Uint8Array): Promise<Uint8Array> {
  let length = 0;
  while (length < into.length) {
    const count = await source.read(into.subarray(length));
    if (count === 0) break;
    length += count;
  }
  return into.subarray(0, length);
}

/** Reads all that a source has. */
export async function readAll(source: ByteSource): Promise<Uint8Array> {
  let bytes = new Uint8Array(1 << 14), length = 0;
  while ((length += (await readUpTo(source, bytes.subarray(length))).length) === bytes.length) {
    const larger = new Uint8Array(4 * length);
    larger.set(bytes);
    bytes = larger;
  }
  return bytes.subarray(0, length);
}
