import { addressSpaceCause } from "../../../core/address_space.ts";
import { causeOf } from "../../../core/errors.ts";
import { Damage } from "../../../formats/damage.ts";
import type { ByteSource } from "../byte_source.ts";

/** Unpacks compressed data. Once it has returned, it reads no more of its source. Throws Damage. */
export type Unpacker = (source: ByteSource) => AsyncGenerator<Uint8Array>;

/** The programs that unpack a format faster than its library does. */
export type ProgramName = "xz" | "zstd";

/** Unpacks with such a program, and returns whether all went well. */
export type ProgramRunner = (name: ProgramName, source: ByteSource) => AsyncGenerator<Uint8Array, boolean>;

/**
 * An unpacker that tries a program first. If that fails, `own` goes over the data `again` and gives the rest, so that
 * a file has the same result and the same error on every machine.
 */
export function withProgram(
  run: (source: ByteSource) => AsyncGenerator<Uint8Array, boolean>,
  own: Unpacker,
  again: () => ByteSource,
): Unpacker {
  return async function* (source): AsyncGenerator<Uint8Array> {
    const chunks = run(source);
    let given = 0;
    try {
      let next = await chunks.next();
      for (; !next.done; next = await chunks.next()) {
        given += next.value.length;
        yield next.value;
      }
      if (next.value && given > 0) return;
    } finally {
      await chunks.return(false);
    }
    for await (const chunk of own(again())) {
      if (chunk.length > given) yield chunk.subarray(given);
      given = Math.max(given - chunk.length, 0);
    }
  };
}

/** What an unpacker's error means for the file. */
export function unpackingDamage(error: unknown): Damage {
  if (error instanceof Damage) return error;
  const refusal = addressSpaceCause(error);
  if (refusal) return new Damage(refusal);
  const cause = causeOf(error);
  const isCut = /unexpected end|truncated|cut short/i.test(cause);
  return new Damage(`its compressed data is ${isCut ? "cut short" : `damaged (${cause})`}`);
}
