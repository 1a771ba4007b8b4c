// zlib's CRC-32. WASM has no carry-less multiply, but x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the polynomial,
// and stays one with bytes in place of bits. So a byte can be cancelled by XORing it into four later ones, 16 at a
// time, and only the last 300 bytes or so need table look-ups.
import { Header } from "../../abi";

const SPAN: usize = 300;
const MARGIN: usize = 320;
const TABLES: usize = memory.data(16 * 1024, 16);
const FOLDED: usize = memory.data(Header.MaxLength + 2 * <i32> MARGIN, 16) + MARGIN;
const TAIL: usize = memory.data(<i32> MARGIN, 16);

function look(table: usize, byte: u32): u32 {
  return load<u32>(TABLES + (table << 10) + (<usize> byte << 2));
}

function fillTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    store<u32>(TABLES + (byte << 2), crc);
  }
  for (let at = TABLES + 1024; at < TABLES + 16 * 1024; at += 4) {
    const previous = load<u32>(at - 1024);
    store<u32>(at, (previous >> 8) ^ look(0, previous & 0xff));
  }
}

function lookWord(table: usize, word: u32): u32 {
  return look(table + 3, word & 0xff) ^ look(table + 2, (word >> 8) & 0xff) ^
    (look(table + 1, (word >> 16) & 0xff) ^ look(table, word >> 24));
}

function byTable(crc: u32, at: usize, end: usize): u32 {
  for (; at + 16 <= end; at += 16) {
    const later = lookWord(8, load<u32>(at, 4)) ^ lookWord(4, load<u32>(at, 8)) ^ lookWord(0, load<u32>(at, 12));
    crc = later ^ lookWord(12, crc ^ load<u32>(at));
  }
  for (; at + 4 <= end; at += 4) crc = lookWord(0, crc ^ load<u32>(at));
  for (; at < end; at++) crc = (crc >> 8) ^ look(0, (crc ^ load<u8>(at)) & 0xff);
  return crc;
}

/** 16 bytes of the source, with the earlier bytes that were cancelled into them: 300 back, less 0, 89, 117 and 155. */
function fold(source: usize, offset: usize): v128 {
  return v128.xor(
    v128.xor(v128.xor(v128.load(source + offset), v128.load(offset, FOLDED - SPAN)), v128.load(offset, FOLDED - 211)),
    v128.xor(v128.load(offset, FOLDED - 183), v128.load(offset, FOLDED - 145)),
  );
}

/** The CRC-32 of some bytes. There is room to fold as many as a record holds. */
export function crc32(start: usize, length: usize): u32 {
  if (look(0, 1) == 0) fillTables();
  if (length < SPAN + 16 || length > <usize> Header.MaxLength) return ~byTable(~0, start, start + length);

  const cancelled = (length - SPAN) & ~15;
  v128.store(FOLDED, v128.xor(v128.load(start), i32x4(-1, 0, 0, 0)));
  let done: usize = 16;
  for (; done + 32 <= cancelled; done += 32) {
    const first = fold(start, done), second = fold(start, done + 16);
    v128.store(done, first, FOLDED);
    v128.store(done, second, FOLDED + 16);
  }
  if (done < cancelled) v128.store(done, fold(start, done), FOLDED);
  for (let offset = cancelled; offset < cancelled + 176; offset += 16) v128.store(offset, i64x2(0, 0), FOLDED);
  for (let offset = cancelled; offset < length; offset += 16) v128.store(offset - cancelled, fold(start, offset), TAIL);
  return ~byTable(0, TAIL, TAIL + length - cancelled);
}
