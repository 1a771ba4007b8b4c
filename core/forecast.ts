/** When wear or spares will run out if the drive goes on as it has. It is a forecast of wear, not of failure. */
export interface WearForecast {
  /** What runs out first. */
  of: "life" | "spares";
  /** `trend`: from the drive's captures. `age`: from its wear against its hours and writes, if it stays on. */
  basis: "trend" | "age";
  /** The likeliest number of days, counted from the fleet's newest capture if it is captured in rounds, and else from the drive's. */
  days: number;
  /** The near end of a range that holds four times in five. */
  earliestDays: number;
  /** The far end of the range. */
  latestDays: number;
}
