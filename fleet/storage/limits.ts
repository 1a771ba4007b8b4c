/** The sizes at which a fleet changes how it keeps things. No verdict depends on them, and tests lower them to show that. */
export const LIMITS = {
  /** The drives whose histories stay in memory, which takes about 28 MB. Those of any more go to a spill file. */
  historiesInMemory: 18 << 10,
  /** What a spill file holds in memory before it goes to disk. */
  spillMemoryBytes: 4 << 20,
  /** Addresses must stay below 2 GiB. This holds a million drives whose counts all change, or over four million sound ones. */
  memoryBytes: 2e9,
  /** The judgements that are kept until they are listed, at about a kilobyte each. */
  rememberedJudgements: 20_000,
  /** In a larger fleet none is kept, since keeping any raises the peak of memory by far more than their size. */
  drivesToRemember: 160_000,
  /** A larger fleet's charts have only the samples that its drives are judged by, and not one for each day. */
  drivesWithDailyPoints: 500,
};
