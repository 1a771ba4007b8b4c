// Steps over JSON's tokens, 16 bytes at a time. Each function returns the address after its token, or 0 where the text
// is no JSON. The input ends in a zero and a backslash, which no token passes.

/** Deeper than this, a text is refused, which bounds the stack and the rescanning of wrappers. */
export const MAX_DEPTH = 48;

/** Where the text last proved to be no JSON. */
export let brokenAt: usize = 0;

/** Notes that the text is no JSON at an address, and returns 0. */
export function broken(at: usize): usize {
  brokenAt = at;
  return 0;
}

function matches(bytes: v128, byte: i8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/** Passes white space, and what pasting adds between tokens: `>`, colour codes, and anything outside ASCII. */
function afterLayout(at: usize): usize {
  while (true) {
    const run = ctz(~i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(at), i8x16.splat(9)), i8x16.splat(0x18))));
    const escape = ctz(i8x16.bitmask(matches(v128.load(at), 0x1b)) | 0x10000);
    at += min(run, escape);
    const byte = <u32> load<u8>(at);
    if (byte == 0x1b) {
      for (at += load<u8>(at, 1) == 0x5b ? 2 : 1; <u32> load<u8>(at) - 0x20 < 0x20;) at++;
      if (load<u8>(at) >= 0x40) at++;
    } else if (byte == 0x3e || byte >= 0x80) at++;
    else if (run < 16) return at;
  }
}

/** The address of the next token. */
// @inline
export function skipSpace(at: usize): usize {
  const byte = <i32> load<i8>(at);
  return byte > 0x20 && byte != 0x3e ? at : afterLayout(at);
}

/** Passes the string whose opening quote is at `at`. One that reaches the end of its line has been cut. */
// @inline
export function skipString(at: usize): usize {
  let end: usize = 0;
  for (at++;;) {
    const bytes = v128.load(at);
    const stops = v128.or(v128.or(matches(bytes, 0x22), matches(bytes, 0x5c)), i8x16.le_u(bytes, i8x16.splat(13)));
    const found = i8x16.bitmask(stops);
    if (!found) {
      at += 16;
      continue;
    }
    at += ctz(found);
    const byte = load<u8>(at);
    if (byte == 0x22) {
      end = at + 1;
      break;
    }
    if (byte == 9) at++;
    else if (byte == 0x5c && load<u8>(at, 1) >= 0x20) at += 2;
    else {
      brokenAt = at;
      break;
    }
  }
  return end;
}

/** Passes a number, `true`, `false` or `null`. Whoever reads one checks its spelling. */
// @inline
export function skipLiteral(at: usize): usize {
  let end = at, run = 16;
  for (; run == 16; end += run) {
    const bytes = v128.load(end);
    // Setting this bit turns square brackets into curly ones.
    const folded = v128.or(bytes, i8x16.splat(0x20));
    const brackets = v128.or(matches(folded, 0x7d), matches(folded, 0x7b));
    const stops = v128.or(v128.or(matches(bytes, 0x2c), i8x16.le_s(bytes, i8x16.splat(0x22))), brackets);
    run = ctz(i8x16.bitmask(stops) | 0x10000);
  }
  return end > at ? end : broken(at);
}

/** Passes the colon after a key, and returns the address of the value. */
// @inline
export function skipColon(at: usize): usize {
  if (load<u8>(at) != 0x3a) at = afterLayout(at);
  return load<u8>(at) == 0x3a ? skipSpace(at + 1) : broken(at);
}

/**
 * The closing bracket of the container at `at`, if that holds no other and no escape; else 0. Most of a report's bytes
 * are in such containers, and only their quotes are checked.
 */
// @inline
function endOfFlat(at: usize): usize {
  const closer = load<u8>(at++) + 2;
  let quotes = i64x2(0, 0), found = 0, bytes: v128;
  while (true) {
    bytes = v128.load(at);
    // This brings the brackets and the backslash to the three highest positive bytes.
    const moved = i8x16.add(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(2));
    if ((found = i8x16.bitmask(i8x16.gt_s(moved, i8x16.splat(0x7c))))) break;
    quotes = v128.xor(quotes, matches(bytes, 0x22));
    at += 16;
  }
  const lastQuotes = i8x16.bitmask(matches(bytes, 0x22)) & (found - 1) & ~found;
  at += ctz(found);
  return load<u8>(at) == closer && !(popcnt(i8x16.bitmask(quotes) ^ lastQuotes) & 1) ? at : 0;
}

function skipContainer(at: usize, depth: i32): usize {
  const flatEnd = endOfFlat(at);
  if (flatEnd) return flatEnd + 1;
  if (depth > MAX_DEPTH) return broken(at);
  const isObject = load<u8>(at) == 0x7b;
  const closer = load<u8>(at) + 2;
  at = skipSpace(at + 1);
  if (load<u8>(at) == closer) return at + 1;
  while (true) {
    if (isObject) {
      if (load<u8>(at) != 0x22) return broken(at);
      if (!(at = skipString(at)) || !(at = skipColon(at))) return 0;
    }
    if (!(at = skipValue(at, depth))) return 0;
    if (load<u8>(at) != 0x2c) {
      at = skipSpace(at);
      if (load<u8>(at) != 0x2c) return load<u8>(at) == closer ? at + 1 : broken(at);
    }
    at = skipSpace(at + 1);
  }
}

/** Passes any value that stands `depth` containers deep. */
export function skipValue(at: usize, depth: i32): usize {
  const byte = load<u8>(at);
  return byte == 0x22 ? skipString(at) : (byte | 0x20) == 0x7b ? skipContainer(at, depth + 1) : skipLiteral(at);
}
