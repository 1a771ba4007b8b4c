/** The counts of errors that say most about failure, each with a short label. */
export const ERROR_COUNTS = [
  ["reallocatedSectors", "Reallocated"],
  ["pendingSectors", "Pending"],
  ["uncorrectableErrors", "Uncorrectable"],
] as const;
