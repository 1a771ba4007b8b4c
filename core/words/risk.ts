import { COUNT_CODES } from "../health/damage.ts";
import type { Judged } from "./states.ts";

/** What each risk calls for, and what became of the hard disks in it. docs/risk.md has the figures and their method. */
export const RISK_WORDS: Readonly<Record<"high" | "raised" | "normal", { action: string; outcome: string }>> = {
  high: { action: "Replace now", outcome: "about 1 in 10" },
  raised: { action: "Watch", outcome: "about 1 in 80" },
  normal: { action: "No sign of failure", outcome: "about 1 in 1,000" },
};

/** Why a drive without a finding still needs a backup. */
export const NO_SIGN_TEXT = "Many disk failures, and most SSD failures, give no sign.";

/** No data follows working SSDs until they fail, so these give no odds. */
const SSD_OUTCOMES: Readonly<Record<keyof typeof RISK_WORDS, string>> = {
  high: "No odds are known for SSDs, but few working ones are in this state.",
  raised: "No odds are known for SSDs. A worn-out one may work on: back it up, and plan to replace it.",
  normal: "No odds are known for SSDs. About three in four of their failures give no sign.",
};

/** What became of drives like this one, as a sentence or two; `undefined` if no data tells. */
export function outcomeText(
  risk: keyof typeof RISK_WORDS,
  { solidState, findings }: Pick<Judged, "findings"> & { solidState?: boolean },
): string | undefined {
  if (solidState) return SSD_OUTCOMES[risk];
  // The odds come from counts of errors, and say nothing of heat, bad firmware or a failed SMART status.
  const hasCounts = findings.some(({ code, severity }) => severity === "warning" && COUNT_CODES.includes(code));
  if (risk !== "normal" && !hasCounts) return undefined;
  const caveat = risk === "normal" ? " About half of their failures give no sign a month ahead." : "";
  return `Of Backblaze's disks in this state in 2018, ${RISK_WORDS[risk].outcome} failed within 30 days.${caveat}`;
}
