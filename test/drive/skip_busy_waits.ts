import { afterEach, beforeEach, vi } from "vitest";

/** Lets the waits for a busy drive pass at once, in each test of the file. The longer time limits stay. */
export function skipBusyWaits() {
  beforeEach(() => {
    const real = setTimeout;
    vi.stubGlobal("setTimeout", (run, delay) => delay <= 1600 ? queueMicrotask(run) : real(run, delay));
  });
  afterEach(() => void vi.unstubAllGlobals());
}
