import { addressSpaceCause } from "../../../core/address_space.ts";
import { causeOf } from "../../../core/errors.ts";
import { Unreadable } from "../../../formats/unreadable.ts";
import type { ByteSource } from "../byte_source.ts";

/** Unpacks compressed data. Once it has returned, it reads no more of its source. Throws `Unreadable`. */
export type Unpacker = (source: ByteSource) => AsyncGenerator<Uint8Array>;

/** The programs that unpack a format faster than its library does. */
export type ProgramName = "xz" | "zstd";

/** Unpacks with such a program, or with `library` if there is none to run. */
export type ProgramRunner = (name: ProgramName, library: Unpacker, source: ByteSource) => AsyncGenerator<Uint8Array>;

/** What an unpacker's error means for the file. */
export function unpackingDamage(error: unknown): Unreadable {
  if (error instanceof Unreadable) return error;
  const refusal = addressSpaceCause(error);
  if (refusal) return new Unreadable(refusal);
  const cause = causeOf(error);
  const isCut = /unexpected end|premature end|truncated|cut short/i.test(cause);
  return new Unreadable(`its compressed data is ${isCut ? "cut short" : `damaged (${cause})`}`);
}
