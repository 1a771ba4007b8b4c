import { isDigit } from "./text/cursor";

/** The address after the number that was read last. */
export let decimalEnd: usize = 0;
/** That number had an exponent, and fewer digits than it takes to be exact. */
export let isRounded: bool = false;

const MAX_DIGITS = 18;

/** Reads a number such as `-12`, `12.5` or `1.2e+13`; NaN if there is none. With `takesComma`, `12,5` is one too. */
export function readDecimal(start: usize, takesComma: bool): f64 {
  const isNegative = load<u8>(start) == 0x2d;
  let at = start + <usize> isNegative;
  let digits: i64 = 0, count = 0, exponent = 0;
  decimalEnd = start;
  isRounded = false;
  for (let byte: u32; isDigit(byte = load<u8>(at)); at++) {
    if (count++ < MAX_DIGITS) digits = digits * 10 + (byte - 0x30);
    else exponent++;
  }
  if (count == 0) return NaN;
  if ((load<u8>(at) == 0x2e || (takesComma && load<u8>(at) == 0x2c)) && isDigit(load<u8>(at, 1))) {
    for (let byte: u32; isDigit(byte = load<u8>(++at));) {
      if (count++ >= MAX_DIGITS) continue;
      digits = digits * 10 + (byte - 0x30);
      exponent--;
    }
  }
  if ((load<u8>(at) | 0x20) == 0x65) {
    const sign = load<u8>(at, 1);
    let from = at + (sign == 0x2b || sign == 0x2d ? 2 : 1), power = 0;
    for (let byte: u32; isDigit(byte = load<u8>(from)); at = ++from) power = min(power * 10 + <i32> (byte - 0x30), 999);
    exponent += sign == 0x2d ? -power : power;
    isRounded = exponent > 0;
  }
  decimalEnd = at;
  let scale: f64 = 1;
  for (let left = min(abs(exponent), 310); left > 0; left--) scale *= 10;
  const value = exponent < 0 ? <f64> digits / scale : <f64> digits * scale;
  // Subtracting from zero keeps -0 out.
  return !isFinite(value) ? NaN : isNegative ? 0 - value : value;
}
