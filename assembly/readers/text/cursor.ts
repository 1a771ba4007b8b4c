// Reads one line from left to right. A line ends in a control character, which stops every loop here.

/** The next byte to read. */
export let at: usize = 0;
/** The end of the line. */
export let lineEnd: usize = 0;

/** Starts on a line. */
export function openLine(start: usize, end: usize): void {
  at = start;
  lineEnd = end;
}

/** Moves to a place in the line. */
export function seek(to: usize): void {
  at = to;
}

/** The byte at the cursor. */
export function peek(): u32 {
  return load<u8>(at);
}

/** Whether a byte is a decimal digit. */
export function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

/** Whether a byte is an ASCII letter. */
export function isLetter(byte: u32): bool {
  return (byte | 0x20) - 0x61 < 26;
}

/** The value of the hex digit at an address; -1 if it is none. */
export function hexDigit(address: usize): i32 {
  const byte = <u32> load<u8>(address);
  const letter = (byte | 0x20) - 0x61;
  return isDigit(byte) ? byte - 0x30 : letter < 6 ? letter + 10 : -1;
}

/** The first address from `from` that holds neither a space nor a tab. */
export function afterBlanks(from: usize): usize {
  while (true) {
    const bytes = v128.load(from);
    const blanks = v128.or(i8x16.eq(bytes, i8x16.splat(0x20)), i8x16.eq(bytes, i8x16.splat(9)));
    const run = ctz(~i8x16.bitmask(blanks));
    from += run;
    if (run < 16) return from;
  }
}

/** The first address from `from` that holds a blank or the line's end. */
export function afterWord(from: usize): usize {
  while (true) {
    const run = ctz(i8x16.bitmask(i8x16.le_u(v128.load(from), i8x16.splat(0x20))) | 0x10000);
    from += run;
    if (run < 16) return from;
  }
}

/** Moves past spaces and tabs. */
export function skipBlanks(): void {
  at = afterBlanks(at);
}

/** Moves to the start of the next word. */
export function skipWord(): void {
  at = afterBlanks(afterWord(at));
}

/** Whether only blanks are left. */
export function atEnd(): bool {
  return afterBlanks(at) >= lineEnd;
}

/** Moves past one character, if it is next. */
export function take(character: string): bool {
  if (peek() != load<u16>(changetype<usize>(character))) return false;
  at++;
  return true;
}

/** Moves past a phrase and the blanks after it, if it is next in any case. */
export function takePhrase(phrase: string): bool {
  const length = <usize> phrase.length;
  for (let index: usize = 0; index < length; index++) {
    if ((load<u8>(at + index) | 0x20) != (load<u16>(changetype<usize>(phrase) + (index << 1)) | 0x20)) return false;
  }
  if (at + length > lineEnd) return false;
  at = afterBlanks(at + length);
  return true;
}

/** Moves past the next occurrence of a character and the blanks after it. Stays put if there is none. */
export function skipPast(character: string): bool {
  for (let from = at; from < lineEnd; from++) {
    if (load<u8>(from) != load<u16>(changetype<usize>(character))) continue;
    at = afterBlanks(from + 1);
    return true;
  }
  return false;
}

/** Reads up to 18 decimal digits; -1 if there are none or more. */
export function readInteger(): i64 {
  const start = at;
  let from = start;
  let value: i64 = 0;
  for (let byte: u32; isDigit(byte = load<u8>(from)); from++) value = value * 10 + (byte - 0x30);
  at = from;
  return from - start - 1 < 18 ? value : -1;
}

/** Reads a whole number that may be negative; NaN if there is none. */
export function readNumber(): f64 {
  const negative = take("-");
  const value = readInteger();
  return value < 0 ? NaN : <f64> (negative ? -value : value);
}

/** Reads up to 15 hex digits after `0x`; -1 if there are none or more. */
export function readHex(): i64 {
  if ((load<u16>(at) | 0x2000) != 0x7830) return -1;
  const start = at + 2;
  let from = start;
  let value: i64 = 0;
  for (let digit: i32; (digit = hexDigit(from)) >= 0; from++) value = value << 4 | digit;
  at = from;
  return from - start - 1 < 15 ? value : -1;
}

/** Reads a number in decimal or after `0x`; NaN if there is none. */
export function readCode(): f64 {
  const hex = readHex();
  return hex < 0 ? readNumber() : <f64> hex;
}

/**
 * Reads a whole number whose digits may be grouped by any mark, since a locale or a wrong code page can make anything of
 * that. It ends at a bracket, a remark or the line's end. NaN if there is none, or if its groups are not those of one number.
 */
export function readGrouped(): f64 {
  let value: f64 = 0, groups = 0, digits = 0;
  for (let from = at; from < lineEnd && load<u8>(from) != 0x5b && load<u8>(from) != 0x28; from++) {
    const byte = <u32> load<u8>(from);
    if (byte == 0x3c || (!isDigit(byte) && load<u8>(from - 1) == 0x20)) break;
    if (!isDigit(byte)) continue;
    if (!isDigit(load<u8>(from - 1))) {
      // India's groups have two digits, but for the last.
      if (groups++ ? digits > 3 || (groups > 2 && digits < 2) : from != at) return NaN;
      digits = 0;
    }
    value = value * 10 + <f64> (byte - 0x30);
    digits++;
  }
  return groups == 1 || digits == 3 ? value : NaN;
}

/** Moves past the next occurrence of a phrase and the blanks after it, and returns where that began; 0 if there is none. */
export function skipPastPhrase(phrase: string): usize {
  const start = at;
  for (let from = start; from < lineEnd; from++) {
    at = from;
    if (takePhrase(phrase)) return from;
  }
  at = start;
  return 0;
}
