import fc from "fast-check";
import { expect, test } from "vitest";
import { SpilledSamples } from "../../fleet/storage/spilled_samples.ts";
import { CoreMemory } from "../../fleet/storage/core_memory.ts";
import { readBatches } from "../../mod.ts";
import { SpillFile } from "../../transports/files/spill_file.ts";

test("a store that is full says what to do, before its addresses overflow", async () => {
  const { value: batch } = await readBatches(["examples/dumps"]).next();
  const store = new CoreMemory(new SpillFile());
  store.open(batch);
  expect(store.numbers[store.addressOf(0) / 8]).toBe(38);
  // The memory is never touched, so it costs nothing.
  store.core.reserve(1e9);
  store.core.reserve(1e9);
  expect(() => store.open(batch)).toThrow(/^Cannot hold .* 2 GB: choose fewer drives/);
});

test("a spilled of records gives back what was last written, in whatever order that was", () => {
  const RECORDS = 100, SAMPLES = 17, SAMPLE = 11;
  const step = fc.record({
    kind: fc.constantFrom("read", "write", "sample", "sample"),
    first: fc.nat(RECORDS - 1),
    count: fc.integer({ min: 1, max: 70 }),
    sample: fc.nat(SAMPLES - 1),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 20 }), (steps) => {
      const spilled = new SpilledSamples(new SpillFile()), read = new Float64Array(SAMPLES * SAMPLE);
      const expected = Array.from({ length: RECORDS }, () => (spilled.add(), new Float64Array(SAMPLES * SAMPLE)));
      let next = 1;
      for (const { kind, first, count, sample } of [...steps, { kind: "read", first: 0, count: RECORDS, sample: 0 }]) {
        for (let record = first; record < Math.min(first + count, RECORDS); record++) {
          const numbers = expected[record];
          if (kind === "write") spilled.write(record, numbers.fill(next++), 0);
          else if (kind === "sample") {
            spilled.writeSample(
              record,
              sample,
              numbers.fill(next++, sample * SAMPLE, (sample + 1) * SAMPLE),
              sample * SAMPLE,
            );
          } else {
            spilled.read(record, read, 0);
            expect(read.join()).toBe(numbers.join());
          }
        }
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});
