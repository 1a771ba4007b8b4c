// Reads an object of `smartctl --json` in one pass, by the table of keys. All else in it is checked and passed over.
import { addToSum } from "../../facts/farm";
import { decimalEnd, readDecimal } from "../decimal";
import { isDigit } from "../text/cursor";
import { closeEntry, openEntry } from "./entries";
import { findKey, Key, ROOT, Use } from "./key_index";
import { broken, MAX_DEPTH, skipColon, skipLiteral, skipSpace, skipString, skipValue } from "./tokens";

const TRUE: u32 = 0x65757274, FALS: u32 = 0x736c6166, NULL: u32 = 0x6c6c756e;
const SUMMAND: usize = memory.data(8, 8);

/** The `Clue` bits of the keys that the object has had. */
export let clues: i32 = 0;

/** Reads a number, or `true` or `false` as 1 or 0. A pass through a database or a template may have made text of it. */
function readNumber(at: usize, target: usize): usize {
  const isQuoted = load<u8>(at) == 0x22;
  const end = isQuoted ? skipString(at) : skipLiteral(at);
  if (!end) return 0;
  const start = at + <usize> isQuoted;
  let value = readDecimal(start, isQuoted);
  if (decimalEnd != end - <usize> isQuoted) {
    const word = load<u32>(start) | 0x20202020;
    if (!isQuoted && word != TRUE && word != FALS && word != NULL) return broken(at);
    value = word == TRUE ? 1 : word == FALS ? 0 : NaN;
  }
  store<f64>(target, value);
  return end;
}

function readSummand(at: usize, sum: i32): usize {
  const end = readNumber(at, SUMMAND);
  if (end) addToSum(sum, load<f64>(SUMMAND));
  return end;
}

function readList(at: usize, key: usize, depth: i32): usize {
  at = skipSpace(at + 1);
  if (load<u8>(at) == 0x5d) return at + 1;
  let index = 0;
  while (true) {
    if (!(at = readValue(at, key, index++, depth))) return 0;
    at = skipSpace(at);
    if (load<u8>(at) != 0x2c) return load<u8>(at) == 0x5d ? at + 1 : broken(at);
    at = skipSpace(at + 1);
  }
}

/** Reads the value of a known key, or item `index` of it. One of another type than the key's is passed over. */
function readValue(at: usize, key: usize, index: i32, depth: i32): usize {
  const use = <i32> load<u8>(key, Key.Use), first = load<u8>(at);
  const target = load<usize>(key, Key.Target);
  if (use == Use.Nothing) return skipValue(at, depth);
  if (use == Use.Span) {
    const end = skipValue(at, depth);
    store<usize>(target, end ? at : 0);
    store<usize>(target, end, 4);
    clues |= load<u8>(key, Key.Clues);
    return end;
  }
  if (first == 0x5b) return depth < MAX_DEPTH ? readList(at, key, depth + 1) : broken(at);
  if (use == Use.Object ? first != 0x7b : first == 0x7b || index >= <i32> load<u8>(key, Key.Detail)) {
    return skipValue(at, depth);
  }
  clues |= load<u8>(key, Key.Clues);
  if (use == Use.Number) return readNumber(at, target + 8 * index);
  if (use == Use.Sum) return readSummand(at, <i32> target);
  const table = <i32> load<u8>(key, Key.Detail);
  if (table) openEntry(table);
  const end = readObject(at, key, depth + 1);
  if (table && end) closeEntry(table, load<u8>(key, Key.Log));
  return end;
}

/** The same for the value of a member, with the commonest kinds read in place. */
// @inline
function readMemberValue(at: usize, key: usize, depth: i32): usize {
  const use = <i32> load<u8>(key, Key.Use), target = load<usize>(key, Key.Target);
  let end = at, byte = <u32> load<u8>(at);
  if (use == Use.Number && isDigit(byte)) {
    let digits: i64 = 0;
    for (; isDigit(byte); byte = load<u8>(++end)) digits = digits * 10 + (byte - 0x30);
    if (end - at <= 18 && (byte == 0x2c || byte == 0x7d || byte <= 0x20)) store<f64>(target, <f64> digits);
    else end = readNumber(at, target);
  } else if (use <= Use.Span && byte == 0x22) {
    end = skipString(at);
    if (use == Use.Span) store<u64>(target, end ? <u64> end << 32 | <u64> at : 0);
  } else return readValue(skipSpace(at), key, 0, depth);
  clues |= load<u8>(key, Key.Clues);
  return end;
}

function readObject(at: usize, parent: usize, depth: i32): usize {
  at = skipSpace(at + 1);
  if (load<u8>(at) == 0x7d) return at + 1;
  while (true) {
    if (load<u8>(at) != 0x22) return broken(at);
    const name = at + 1;
    if (!(at = skipString(at))) return 0;
    const key = findKey(parent, name, at - 1 - name);
    if (!(at = skipColon(at)) || !(at = readMemberValue(at, key, depth))) return 0;
    at = skipSpace(at);
    if (load<u8>(at) != 0x2c) return load<u8>(at) == 0x7d ? at + 1 : broken(at);
    at = skipSpace(at + 1);
  }
}

/** Reads the object at `at` as a report, which it may prove not to be. Returns its end; 0 if it is no JSON. */
export function readAsReport(at: usize): usize {
  clues = 0;
  return readObject(at, ROOT, 0);
}
