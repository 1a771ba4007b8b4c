import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { FieldCount } from "../../core/fields.generated.ts";
import { SpilledSamples } from "../../fleet/storage/spilled_samples.ts";
import { CoreMemory } from "../../fleet/storage/core_memory.ts";
import { readBatches, summarizeFleet } from "../../mod.ts";
import { LIMITS } from "../../fleet/storage/storage.ts";
import { SpillFile } from "../../transports/files/spill_file.ts";

test("a store that is full says what to do, before its addresses overflow", async () => {
  const { value: batch } = await readBatches(["examples/dumps"]).next();
  const store = new CoreMemory(new SpillFile(1 << 22));
  store.open(batch);
  expect(store.numbers[store.addressOf(0) / 8]).toBe(38);
  // The memory is never touched, so it costs nothing.
  store.core.reserve(1e9);
  store.core.reserve(1e9);
  expect(() => store.open(batch)).toThrow(/^Cannot hold .* 2 GB: choose fewer drives/);
});

test("a spill of records gives back what was last written, in whatever order that was", () => {
  const RECORDS = 100, SAMPLES = 17, SAMPLE = FieldCount.Metrics + 1;
  const step = fc.record({
    kind: fc.constantFrom("read", "write", "sample", "sample"),
    first: fc.nat(RECORDS - 1),
    count: fc.integer({ min: 1, max: 70 }),
    sample: fc.nat(SAMPLES - 1),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 20 }), (steps) => {
      const spilled = new SpilledSamples(new SpillFile(1 << 22)), read = new Float64Array(SAMPLES * SAMPLE);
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

const HEADER = "date,serial_number,model,smart_9_normalized,smart_9_raw,smart_197_normalized,smart_197_raw\n";

/** 200 drives over 40 days, of which every fifth has sectors going bad; and 300 sick captures that name no drive. */
function fleetRows() {
  const rows = [];
  for (let day = 0; day < 40; day++) {
    const date = new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10);
    for (let drive = 0; drive < 200; drive++) {
      rows.push(`${date},SN${drive},DISK,100,${1000 + 24 * day},100,${drive % 5 ? 0 : day * (drive + 1)}\n`);
    }
  }
  for (let drive = 0; drive < 300; drive++) rows.push(`2026-02-09,,DISK,100,${drive + 1},100,${drive + 1}\n`);
  return Buffer.from(HEADER + rows.join(""));
}

const summaries = () =>
  Promise.all([{}, { details: true }].map((options) => summarizeFleet([Readable.from([fleetRows()])], options)));
let unlimited: Awaited<ReturnType<typeof summaries>> | undefined;

test.each([
  { historiesInMemory: 0 },
  { historiesInMemory: 70, spillMemoryBytes: 0 },
  { rememberedJudgements: 10 },
  { drivesToRemember: 100 },
])("a fleet past the limits %j gives the same summary", async (lowered) => {
  const expected = unlimited ??= await summaries(), standard = { ...LIMITS };
  expect(expected[0].verdicts).toEqual({ ok: 160, warning: 340, failing: 0, unknown: 0 });
  onTestFinished(() => void Object.assign(LIMITS, standard));
  Object.assign(LIMITS, lowered);
  expect(await summaries()).toEqual(expected);
});
