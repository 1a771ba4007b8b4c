import { expect, test } from "vitest";
import { failureRateOf } from "../../fleet/failure_rate.ts";

// The exact 95% limits of a Poisson count, from the chi-squared table. In 36,500 drive-days the rate is the count.
test.each([
  [2, 0.2422, 7.2247, false],
  [3, 0.6187, 8.7673, true],
  [10, 4.7954, 18.3904, true],
  [100, 81.364, 121.627, true],
])("whether the interval for %i failures is within 3%% of the exact one", (failures, low, high, isClose) => {
  const { lowPercent, highPercent } = failureRateOf(36_500, failures);
  expect(Math.max(Math.abs(lowPercent / low - 1), Math.abs(highPercent / high - 1)) < 0.03).toBe(isClose);
});
