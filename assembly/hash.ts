const ODD: u64 = 0x9e3779b97f4a7c15;

/** Stirs one word into a hash. With one multiplication, a change in a word's top byte could be undone by the next word. */
function stir(hash: u64, word: u64): u64 {
  const product = (hash ^ word) * ODD;
  return (product ^ product >> 32) * ODD;
}

/** A different odd number for each lane of each 16 bytes that are hashed together. */
const FACTORS: usize = memory.data<u32>([
  0xa9d67411,
  0xd3ace823,
  0xfd835c35,
  0xa759d047,
  0xd1304459,
  0xfb06b86b,
  0xa4dd2c7d,
  0xceb3a08f,
  0xf88a149f,
  0xa26088b1,
  0xcc36fcc3,
  0xf60d70d5,
  0x9fe3e4e7,
  0xc9ba58f9,
  0xf390cd0b,
  0x9d67411d,
  0xc73db52f,
  0xf114293f,
  0x9aea9d51,
  0xc4c11163,
  0xee978575,
  0x986df987,
  0xc2446d99,
  0xec1ae1ab,
  0x95f155bd,
  0xbfc7c9cd,
  0xe99e3ddf,
  0x9374b1f1,
  0xbd4b2603,
  0xe7219a15,
  0x90f80e27,
  0xbace8239,
  0xe4a4f64b,
  0x8e7b6a5d,
  0xb851de6d,
  0xe228527f,
  0x8bfec691,
  0xb5d53aa3,
  0xdfabaeb5,
  0x898222c7,
  0xb35896d9,
  0xdd2f0aeb,
  0x87057efb,
  0xb0dbf30d,
], 16);

/**
 * Hashes the 16 bytes at `at` into two 64-bit lanes, by the factors for `place`. Hashes of different places can be added
 * up, so none waits for another. Each half of a lane goes into a full product with the other, as in XXH3.
 */
export function hash16(place: usize, at: usize): v128 {
  const bytes = v128.load(at);
  const keyed = v128.xor(bytes, v128.load(FACTORS + 16 * place));
  const product = i64x2.extmul_low_i32x4_u(
    i32x4.shuffle(keyed, keyed, 0, 2, 0, 2),
    i32x4.shuffle(keyed, keyed, 1, 3, 1, 3),
  );
  return i64x2.add(product, i64x2.shuffle(bytes, bytes, 1, 0));
}

/** The same of 32 bytes, at `place` and the one after it. Their halves multiply each other, which takes fewer shuffles. */
// @inline
export function hash32(place: usize, at: usize): v128 {
  const first = v128.load(at), second = v128.load(at, 16);
  const left = v128.xor(first, v128.load(FACTORS + 16 * place)),
    right = v128.xor(second, v128.load(FACTORS + 16 * place, 16));
  const products = i64x2.add(i64x2.extmul_low_i32x4_u(left, right), i64x2.extmul_high_i32x4_u(left, right));
  return i64x2.add(products, i64x2.add(first, second));
}

/** One word of the two lanes. */
export function fold(lanes: v128): u64 {
  return stir(i64x2.extract_lane(lanes, 0) * ODD, i64x2.extract_lane(lanes, 1));
}

/** Stirs any number of bytes into a hash. */
export function stirBytes(hash: u64, at: usize, length: usize): u64 {
  for (; length > 8; at += 8, length -= 8) hash = stir(hash, load<u64>(at));
  return length ? stir(hash, load<u64>(at) << (<u64> (8 - length) << 3)) : hash;
}

/** The 53 bits of a hash that a JavaScript number holds. */
export function toNumber(hash: u64): f64 {
  return <f64> <i64> (hash >> 11);
}
