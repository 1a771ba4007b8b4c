/** The sizes at which a fleet changes how it keeps things. No verdict depends on them, and tests lower them to show that. */
export const LIMITS = {
  /** What a spill file holds in memory before it goes to disk. */
  spillMemoryBytes: 8 << 20,
  /** The judgements that are kept until they are listed, at about a kilobyte each. */
  rememberedJudgements: 20_000,
  /** In a larger fleet none is kept, since keeping any raises the peak of memory by far more than their size. */
  drivesToRemember: 160_000,
  /** A larger fleet's charts have a few points that span a drive's life, and not one for each day. */
  drivesWithDailyPoints: 500,
};
