import { expect, test } from "vitest";
import { Store } from "../../fleet/store.ts";
import { readBatches } from "../../mod.ts";
import { SpillShelf } from "../../transports/files/spill_shelf.ts";

test("a store that is full says what to do, before its addresses overflow", async () => {
  const { value: batch } = await readBatches(["examples/dumps"]).next();
  const store = new Store(new SpillShelf());
  store.open(batch);
  expect(store.numbers[store.addressOf(0) / 8]).toBe(38);
  // The memory is never touched, so it costs nothing.
  store.core.reserve(1e9);
  store.core.reserve(1e9);
  expect(() => store.open(batch)).toThrow(/^Cannot hold .* 2 GB: choose fewer drives/);
});
