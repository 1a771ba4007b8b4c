/** What each risk calls for, and what became of the disks in it. docs/fleet.md has the figures and their method. */
export const RISK_WORDS: Readonly<Record<"high" | "raised" | "normal", { action: string; outcome: string }>> = {
  high: { action: "Replace now", outcome: "about 1 in 10" },
  raised: { action: "Watch", outcome: "about 1 in 80" },
  normal: { action: "No sign of failure", outcome: "about 1 in 1,000" },
};

/** What became of the disks of one risk, as a sentence. */
export function outcomeText(risk: keyof typeof RISK_WORDS): string {
  const caveat = risk === "normal" ? " About half of all failures give no sign." : "";
  return `Of Backblaze's disks in this state in 2018, ${RISK_WORDS[risk].outcome} failed within 30 days.${caveat}`;
}
