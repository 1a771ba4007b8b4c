// Finds what a key of an object means, by a hash of the key and of the object's own place in the report.
import { stirBytes } from "../../hash";

/** What is done with a key's value. */
export enum Use {
  Nothing,
  Span,
  Number,
  Object,
  // A number that is added to a cell, which is its target.
  Sum,
}

/** Byte offsets in what is known of a key. */
export enum Key {
  Hash = 0,
  Use = 8,
  // For a number: how many of a list are kept. For an object: the table that it is an entry of.
  Detail = 9,
  // For an entry of a table: which of the drive's logs that is, or its place in the log.
  Log = 10,
  // The bits to set in the report's clues.
  Clues = 11,
  Target = 12,
  Size = 16,
}

const BITS = 11;
const KEYS: usize = memory.data(Key.Size << BITS, 16);
const NAME: usize = memory.data(80, 16);

/** Stands for the report itself, as the object that keys are in. */
export const ROOT: usize = memory.data(Key.Size, 16);

// @inline
function placeOf(hash: u64): usize {
  let key = KEYS + <usize> (hash >> 64 - BITS) * Key.Size;
  while (load<u64>(key) != hash && load<u64>(key)) key = KEYS + (key - KEYS + Key.Size) % (<usize> Key.Size << BITS);
  return key;
}

// @inline
function hashOf(parent: usize, name: usize, length: usize): u64 {
  return inline.always(stirBytes(<u64> parent << 32 | <u64> length, name, length)) | 1;
}

/** What is known of the key of `parent` whose name stands in the input. One that is not read finds an empty place. */
export function findKey(parent: usize, name: usize, length: usize): usize {
  return placeOf(hashOf(parent, name, length));
}

/** Adds a key, with a number after its name unless `suffix` is negative. */
export function addKey(parent: usize, name: string, use: Use, target: usize, detail: i32, suffix: i32 = -1): usize {
  let length = <usize> name.length;
  for (let index = 0; index < name.length; index++) store<u8>(NAME + index, <u8> name.charCodeAt(index));
  if (suffix >= 10) store<u8>(NAME + length++, <u8> (0x30 + suffix / 10));
  if (suffix >= 0) store<u8>(NAME + length++, <u8> (0x30 + suffix % 10));
  const hash = hashOf(parent, NAME, length);
  const key = placeOf(hash);
  store<u64>(key, hash);
  store<u8>(key, <u8> use, Key.Use);
  store<u8>(key, <u8> detail, Key.Detail);
  store<usize>(key, target, Key.Target);
  return key;
}
