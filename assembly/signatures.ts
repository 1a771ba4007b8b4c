// Looks for many short texts at once, faster than any reader. Any 11 bytes cover one of the 6-byte words that begin at
// every sixth byte, so only those words are looked up.
import { findText } from "./search";

const WORD: usize = 6, SPAN: usize = 2 * WORD - 1;
const BITS = 16;
const MAX_SIGNATURES = 255;
// A signature is up to 48 bytes, then its length, its owner, whether that allows it only at the start of a line, and where
// the span begins that it is found by.
const SIGNATURE_SIZE = 64, LENGTH = 48, OWNER = 52, MUST_BEGIN_LINE = 56, SPAN_START = 60;
const SIGNATURES: usize = memory.data(MAX_SIGNATURES * SIGNATURE_SIZE, 16);
/** For each hash, whether any word that could be stray has it. It is apart from the chains, to take less of the cache. */
const FILTER: usize = memory.data(1 << BITS, 16);
/** For each hash, the first of a chain of words. A word's number is eight times its signature's, plus its shift; 0 is none. */
const CHAINS: usize = memory.data(2 << BITS, 16);
const NEXT: usize = memory.data(MAX_SIGNATURES * 16, 16);

/** Words that most reports have many times. A span with part of one would be looked at again for each. */
const COMMON_WORDS =
  "SMART Extended Self-test Log Version: smartctl Device: Firmware Command Status Received Failure " +
  "Available Threshold Error Count Media Uncorrectable Sectors sectors Warning normalized error count page ";
const COMMON: usize = memory.data(256, 16);

let signaturesEnd = SIGNATURES + SIGNATURE_SIZE;
/** The owner that the filter is set for. */
let filterOwner = i32.MIN_VALUE;
/** Its low zeros drop the two bytes after a word. As a variable, it is held in a register and not made for each use. */
let factor: u64 = 0;

// @inline
function hashOf(word: u64, by: u64): usize {
  return <usize> (word * by >> 64 - BITS);
}

function commonWordsIn(span: usize): i32 {
  if (!load<u8>(COMMON)) {
    for (let at = 0; at < COMMON_WORDS.length; at++) store<u8>(COMMON + at, <u8> COMMON_WORDS.charCodeAt(at));
  }
  let count = 0;
  for (let word = span; word < span + WORD; word++) {
    count += findText(COMMON, COMMON + COMMON_WORDS.length, word, WORD) ? 1 : 0;
  }
  return count;
}

/**
 * The span with the most kinds of byte, since a run of dashes or zeros would be met in every report. Best is one whose
 * middle byte, which all its words share, is rare in prose.
 */
function rarestSpan(text: usize, length: usize): usize {
  let best: usize = 0, most = i32.MIN_VALUE;
  for (let start: usize = 0; start + SPAN <= length; start++) {
    let kinds: u64 = 0;
    for (let at = start; at < start + SPAN; at++) kinds |= <u64> 1 << load<u8>(text + at);
    const middle = load<u8>(text + start + WORD - 1);
    const rarity = <i32> popcnt(kinds) + (middle == 0x5f || middle == 0x22 || middle == 10 ? <i32> SPAN : 0) -
      2 * commonWordsIn(text + start);
    if (rarity < most) continue;
    most = rarity;
    best = start;
  }
  return best;
}

/** Adds a signature of one format, its `owner`. */
export function addSignature(text: usize, length: usize, owner: i32, mustBeginLine: bool): void {
  const span = rarestSpan(text, length);
  // Written before it is read, as `touch` explains.
  if (!factor) memory.fill(CHAINS, 0, 2 << BITS);
  factor = 0x9e3779b97f4b0000;
  memory.copy(signaturesEnd, text, length);
  store<usize>(signaturesEnd, length, LENGTH);
  store<i32>(signaturesEnd, owner, OWNER);
  store<bool>(signaturesEnd, mustBeginLine, MUST_BEGIN_LINE);
  store<usize>(signaturesEnd, span, SPAN_START);
  for (let shift: usize = 0; shift < WORD; shift++) {
    const number = (signaturesEnd - SIGNATURES) / SIGNATURE_SIZE * 8 + shift,
      hash = hashOf(load<u64>(text + span + shift), factor);
    store<u16>(2 * number, load<u16>(2 * hash, CHAINS), NEXT);
    store<u16>(2 * hash, <u16> number, CHAINS);
  }
  signaturesEnd += SIGNATURE_SIZE;
  filterOwner = i32.MIN_VALUE;
}

function fillFilter(owner: i32, value: u8): void {
  for (let signature = SIGNATURES + SIGNATURE_SIZE; signature < signaturesEnd; signature += SIGNATURE_SIZE) {
    if (load<i32>(signature, OWNER) == owner && !load<bool>(signature, MUST_BEGIN_LINE)) continue;
    const span = signature + load<usize>(signature, SPAN_START);
    for (let word = span; word < span + WORD; word++) store<u8>(hashOf(load<u64>(word), factor), value, FILTER);
  }
}

function beginsLine(at: usize, start: usize): bool {
  while (at > start && (load<u8>(at - 1) == 0x20 || load<u8>(at - 1) == 0x3e)) at--;
  return at == start || load<u8>(at - 1) == 10 || load<u8>(at - 1) == 13;
}

function isStrayAt(word: usize, start: usize, end: usize, owner: i32): bool {
  for (
    let number = <usize> load<u16>(2 * hashOf(load<u64>(word), factor), CHAINS);
    number;
    number = load<u16>(2 * number, NEXT)
  ) {
    const signature = SIGNATURES + (number >> 3) * SIGNATURE_SIZE, length = load<usize>(signature, LENGTH);
    const at = word - (number & 7) - load<usize>(signature, SPAN_START);
    if (at < start || at + length > end || load<u64>(at + length - 8) != load<u64>(signature + length - 8)) continue;
    const isOwn = load<i32>(signature, OWNER) == owner;
    if (isOwn && (!load<bool>(signature, MUST_BEGIN_LINE) || beginsLine(at, start))) continue;
    if (!memory.compare(at, signature, length)) return true;
  }
  return false;
}

// @inline
function mayBeWord(word: u64, by: u64): i32 {
  return load<u8>(hashOf(word, by), FILTER);
}

// @inline
function oddBytes(bytes: v128, semicolons: v128): v128 {
  return i8x16.min_u(bytes, v128.xor(bytes, semicolons));
}

/** Of the block that `nextSuspect` gave: a bit for each word that may be a signature's, and whether it has an odd byte. */
let suspectWords = 0, hasOddByte = false;

/** The first block of 48 bytes from `at` that may have a signature's word, a zero or a semicolon; `end` or more if none has. */
function nextSuspect(at: usize, end: usize, semicolon: i8): usize {
  const semicolons = i8x16.splat(semicolon), by = factor;
  for (; at < end; at += 48) {
    const low = mayBeWord(load<u64>(at), by) + 2 * mayBeWord(load<u64>(at, 6), by) +
      4 * (mayBeWord(load<u64>(at, 12), by) + 2 * mayBeWord(load<u64>(at, 18), by));
    const high = mayBeWord(load<u64>(at, 24), by) + 2 * mayBeWord(load<u64>(at, 30), by) +
      4 * (mayBeWord(load<u64>(at, 36), by) + 2 * mayBeWord(load<u64>(at, 42), by));
    const odd = i8x16.min_u(oddBytes(v128.load(at), semicolons), oddBytes(v128.load(at, 16), semicolons));
    const isOdd = !i8x16.all_true(i8x16.min_u(odd, oddBytes(v128.load(at, 32), semicolons)));
    if (!(low | high | <i32> isOdd)) continue;
    suspectWords = low | high << 4;
    hasOddByte = isOdd;
    break;
  }
  return at;
}

function hasOddBytes(start: usize, end: usize, semicolon: i8): bool {
  for (let at = start; at < end; at++) {
    if (load<u8>(at) == 0 || (load<i8>(at) == semicolon && load<u8>(at, 1) == 9)) return true;
  }
  return false;
}

/**
 * Whether some bytes hold another owner's signature, one of the owner's own in the middle of a line, or a zero byte. Unless it
 * `takesSemicolons`, one of those before a tab counts too, which is all that smartd's logs have for a signature.
 */
export function hasStraySignature(start: usize, end: usize, owner: i32, takesSemicolons: bool): bool {
  if (owner != filterOwner) {
    fillFilter(filterOwner, 0);
    fillFilter(filterOwner = owner, 1);
  }
  const semicolon: i8 = takesSemicolons ? 0 : 0x3b;
  for (let at = nextSuspect(start, end, semicolon); at < end; at = nextSuspect(at + 48, end, semicolon)) {
    if (hasOddByte && hasOddBytes(at, min(at + 48, end), semicolon)) return true;
    for (let words = suspectWords; words; words &= words - 1) {
      if (isStrayAt(at + WORD * ctz(words), start, end, owner)) return true;
    }
  }
  return false;
}
