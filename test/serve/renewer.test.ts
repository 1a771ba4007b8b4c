// When the result is renewed, and what it says when it cannot be, on a clock that the test moves.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Renewer } from "../../serve/renewer.ts";

const SECOND = 1000, MINUTE = 60_000;
const pass = (time: number) => vi.advanceTimersByTimeAsync(time);

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

async function started(settings = {}) {
  const inputs = { version: "1", reads: 0, takes: 0, failure: "", errors: [] as string[], ...settings };
  const log: string[] = [];
  const renewer = new Renewer({
    version: () => inputs.version ? Promise.resolve(inputs.version) : Promise.reject(new Error("The thread died")),
    close() {},
    async read() {
      const captures = ++inputs.reads;
      if (inputs.takes) await new Promise((resolve) => setTimeout(resolve, inputs.takes));
      if (inputs.failure) throw new Error(inputs.failure);
      return { captures, errors: inputs.errors };
    },
  }, (message) => log.push(message));
  renewer.renew();
  await pass(inputs.takes);
  return { inputs, log, renewer };
}

test("a change is read within ten seconds, and unchanged inputs every ten minutes", async () => {
  const { inputs } = await started();
  inputs.version = "2";
  await pass(10 * SECOND);
  await pass(10 * MINUTE - 1);
  expect(inputs.reads).toBe(2);
  await pass(1);
  expect(inputs.reads).toBe(3);
});

test("unchanged inputs that are slow to read get a rest ten times as long", async () => {
  const { inputs } = await started({ takes: 5 * MINUTE });
  await pass(50 * MINUTE - 1);
  expect(inputs.reads).toBe(1);
  await pass(1);
  expect(inputs.reads).toBe(2);
});

test("a change during a reading is not lost, and no two readings overlap", async () => {
  const { inputs, renewer } = await started({ takes: 30 * SECOND });
  inputs.version = "2";
  await pass(20 * SECOND);
  inputs.version = "3";
  renewer.renew();
  await pass(19 * SECOND);
  expect(inputs.reads).toBe(2);
  await pass(5 * MINUTE);
  expect(renewer.result!.captures).toBe(3);
});

test("a failure keeps the result, is told once, is tried again each minute, and ends", async () => {
  const { inputs, log, renewer } = await started();
  Object.assign(inputs, { version: "2", failure: "The disk is full" });
  await pass(10 * SECOND + 3 * MINUTE);
  expect([inputs.reads, renewer.result!.captures, log]).toEqual([5, 1, [renewer.stale]]);
  expect(renewer.stale).toMatch(/could not be renewed.*The disk is full\.$/);
  inputs.failure = "";
  await pass(MINUTE);
  expect([renewer.stale, log.slice(1)]).toEqual(["", ["The result is up to date again"]]);
});

test("a look for changes that fails makes the result stale, until the next one works", async () => {
  const { inputs, renewer } = await started();
  inputs.version = "";
  await pass(10 * SECOND);
  expect(renewer.stale).toMatch(/The thread died\.$/);
  inputs.version = "1";
  await pass(10 * SECOND);
  expect(renewer.stale).toBe("");
});

test("a reading that hangs makes the result stale", async () => {
  const { inputs, renewer } = await started();
  Object.assign(inputs, { version: "2", takes: 60 * MINUTE });
  await pass(10 * SECOND + 2 * MINUTE);
  expect(renewer.stale).toBe("");
  await pass(1);
  expect(renewer.stale).toMatch(/has taken over 2 min\.$/);
});

test("an unreadable input is told once", async () => {
  const { inputs, log } = await started({ errors: ["a"] });
  Object.assign(inputs, { version: "2", errors: ["a", "b"] });
  await pass(30 * MINUTE);
  expect(log).toEqual(["a", "b"]);
});

test("once stopped, it leaves no timer", async () => {
  (await started()).renewer.stop();
  expect(vi.getTimerCount()).toBe(0);
});
