import fc from "fast-check";
import { expect, test } from "vitest";
import { HashMap } from "../../batch/hash_map.ts";

test("it holds what a Map does, as it grows, and where keys share their low 32 bits", () => {
  const key = fc.tuple(fc.nat(2 ** 21 - 1), fc.nat(40)).map(([high, low]) => high * 2 ** 32 + low);
  fc.assert(
    fc.property(fc.array(fc.oneof(key, fc.maxSafeNat()), { minLength: 600, maxLength: 1200 }), (keys) => {
      const map = new HashMap<number>(), expected = new Map<number, number>();
      keys.forEach((hash, index) => {
        expect(map.get(hash)).toBe(expected.get(hash));
        if (!expected.has(hash)) expected.set(hash, map.add(hash, index));
      });
      expect(keys.map((hash) => map.get(hash))).toEqual(keys.map((hash) => expected.get(hash)));
      expect(map.values).toEqual([...expected.values()]);
    }),
    { seed: 1, numRuns: 5 },
  );
});
