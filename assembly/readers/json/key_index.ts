// Finds what a key of an object means, by a hash of the key and of the object's own place in the report.
import { stirBytes } from "../../hash";

/** What is done with a key's value. */
export enum Use {
  Nothing,
  Span,
  Number,
  Object,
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
  // For an object: its one key, if that is a number and it has no other that is read.
  Only = 16,
  HasChildren = 20,
  // A `Guess` each: for an object at what it begins with, and for any key at what follows its value.
  First = 32,
  Next = 80,
  Size = 128,
}

/** Byte offsets in a guess: the text up to a member's value as it was last time, with its length and its key. */
export enum Guess {
  Text = 0,
  Mask = 32,
  Length = 36,
  Key = 40,
}

const BITS = 11;
const KEYS: usize = memory.data(Key.Size << BITS, 16);
const NAME: usize = memory.data(80, 16);

/** Stands for any key that is not read and has no place of its own. Its guess would serve several objects, so is never made. */
export const OTHER_KEY: usize = memory.data(Key.Size, 16);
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

/** Keys that are not read get a place too, for the sake of guessing, while there is this much room left for them. */
let roomForOthers = 512;

/** What is known of the key of `parent` whose name stands in the input. */
export function findKey(parent: usize, name: usize, length: usize): usize {
  const hash = hashOf(parent, name, length), key = placeOf(hash);
  if (load<u64>(key)) return key;
  if (roomForOthers == 0) return OTHER_KEY;
  roomForOthers--;
  store<u64>(key, hash);
  return key;
}

/** Whether a guess is right at `at`. Reports repeat their layout, so one comparison passes a comma, a key and a colon. */
// @inline
export function holdsAt(guess: usize, at: usize): bool {
  const same = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(guess))) |
    i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(guess, 16))) << 16;
  const mask = load<i32>(guess, Guess.Mask);
  return (same & mask) == mask && mask != 0;
}

/** Makes a guess of the text from `start` to `end`, which leads to a key's value. */
export function learnGuess(guess: usize, start: usize, end: usize, key: usize): void {
  if (end - start > 32) return;
  v128.store(guess, v128.load(start));
  v128.store(guess, v128.load(start, 16), 16);
  store<u32>(guess, <u32> -1 >> 32 - <u32> (end - start), Guess.Mask);
  store<usize>(guess, end - start, Guess.Length);
  store<usize>(guess, key, Guess.Key);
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
  store<usize>(parent, load<bool>(parent, Key.HasChildren) || use != Use.Number ? 0 : key, Key.Only);
  store<bool>(parent, true, Key.HasChildren);
  return key;
}
