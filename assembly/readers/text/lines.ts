// Finds the ends of lines, and mends in place what terminals and web pages do to pasted ones.

const ESCAPE: u32 = 0x1b;

function isLineEnd(byte: u32): bool {
  return byte == 10 || byte == 13;
}

/** A bit for each of 16 bytes that is a control character other than a tab, or outside ASCII. */
// @inline
function unusual(bytes: v128): u64 {
  return i8x16.bitmask(v128.andnot(i8x16.lt_s(bytes, i8x16.splat(0x20)), i8x16.eq(bytes, i8x16.splat(9))));
}

/** The length of a no-break or narrow space at `at`, in UTF-8 or Latin-1; 0 if there is none. */
function oddSpaceLength(at: usize, afterAscii: bool): usize {
  const three = load<u32>(at) & 0xffffff;
  if (three == 0xaf80e2 || (three >= 0x8080e2 && three <= 0x8a80e2 && <u16> three == 0x80e2)) return 3;
  if (load<u16>(at) == 0xa0c2) return 2;
  return afterAscii && load<u8>(at) == 0xa0 ? 1 : 0;
}

/** The length of an invisible run at `at`: a colour code, a byte-order mark, a zero-width space or a control. */
function invisibleLength(at: usize): usize {
  const three = load<u32>(at) & 0xffffff;
  if (three == 0xbfbbef || three == 0x8b80e2) return 3;
  const byte = <u32> load<u8>(at);
  if (byte != ESCAPE || load<u8>(at, 1) != 0x5b) return byte < 0x20 && byte != 9 ? 1 : 0;
  let end = at + 2;
  while (<u32> load<u8>(end) - 0x20 < 0x20) end++;
  return end - at + (<u32> load<u8>(end) - 0x40 < 0x3f ? 1 : 0);
}

function mendLine(start: usize): usize {
  let from = start, to = start;
  let afterAscii = true;
  while (!isLineEnd(load<u8>(from))) {
    const space = oddSpaceLength(from, afterAscii);
    const invisible: usize = space ? 0 : invisibleLength(from);
    if (invisible) {
      from += invisible;
      continue;
    }
    const byte = space ? 0x20 : <u32> load<u8>(from);
    afterAscii = byte < 0x80;
    store<u8>(to++, <u8> byte);
    from += space ? space : 1;
  }
  memory.fill(to, 0x20, from - to);
  return from;
}

/** The first of 64 bytes that is unusual, as a line's end is; the one after them if none is. */
// @inline
function firstUnusual(at: usize): usize {
  const found = unusual(v128.load(at)) | unusual(v128.load(at, 16)) << 16 | unusual(v128.load(at, 32)) << 32 |
    unusual(v128.load(at, 48)) << 48;
  return at + <usize> ctz(found);
}

/** The address of the CR or LF that ends the line at `start`. The input must end in one. */
export function findLineEnd(start: usize): usize {
  for (let at = start;; at += 64) {
    const end = firstUnusual(at);
    if (end == at + 64) continue;
    return isLineEnd(load<u8>(end)) ? end : mendLine(end);
  }
}
