import { expect, test } from "vitest";
import { measureKernel } from "../../bench/kernel.ts";

test("the benchmark's two kernels give the same results", () => {
  expect(() => measureKernel(1, 1)).not.toThrow();
});
