/** Whether the bytes of a sector add up to zero, as ATA's checksum requires. */
export function checksumHolds(sector: usize): bool {
  let sum = i64x2(0, 0);
  // Four loads at each of a few offsets: unrolled further, V8 runs out of registers.
  for (let at = sector, end = sector + 512; at != end; at += 64) {
    sum = i8x16.add(
      sum,
      i8x16.add(i8x16.add(v128.load(at), v128.load(at, 16)), i8x16.add(v128.load(at, 32), v128.load(at, 48))),
    );
  }
  sum = i8x16.add(sum, i64x2.shr_u(sum, 32));
  sum = i8x16.add(sum, i64x2.shr_u(sum, 16));
  sum = i8x16.add(sum, i64x2.shr_u(sum, 8));
  return ((i8x16.extract_lane_u(sum, 0) + i8x16.extract_lane_u(sum, 8)) & 0xff) == 0;
}
