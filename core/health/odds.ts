// What became of other drives at each risk. docs/risk.md has the figures and their method.
import { Flag } from "../fields.generated.ts";
import type { Finding, Risk } from "../report.ts";
import { topicOf } from "./topics.ts";

/** The share of hard disks that failed within 30 days. */
export const DISK_ODDS: Readonly<Record<Risk, string>> = {
  high: "about 1 in 10",
  raised: "about 1 in 80",
  normal: "about 1 in 1,000",
};

/** Why a drive without a finding still needs a backup. */
export const NO_SIGN_TEXT = "Many disk failures, and most SSD failures, give no sign.";

/** No data follows working SSDs until they fail, so these give no odds. */
const SSD_OUTLOOKS: Readonly<Record<Risk, string>> = {
  high: "No odds are known for SSDs, but few working ones are in this state.",
  raised: "No odds are known for SSDs. Many work on in this state.",
  normal: "No odds are known for SSDs. About three in four of their failures give no sign.",
};

/** What became of drives like one with some `Flag` bits, as a sentence or two; `null` if no data tells. */
export function outlookOf(risk: Risk | null, findings: readonly Finding[], flags: number): string | null {
  // A drive with a bad cable has the odds of a sound one, and quoting them would play its fault down.
  if (risk === null || (risk === "normal" && findings[0] && findings[0].severity !== "note")) return null;
  if (flags & Flag.SolidState) return SSD_OUTLOOKS[risk];
  // The odds come from counts of errors, and say nothing of heat, bad firmware or a failed SMART status.
  const hasCounts = findings.some((finding) => finding.severity === "warning" && topicOf(finding) === "count");
  if (!(flags & Flag.Spinning) || (risk !== "normal" && !hasCounts)) return null;
  const caveat = risk === "normal" ? " About half of their failures give no sign a month ahead." : "";
  return `Of Backblaze's disks in this state in 2018, ${DISK_ODDS[risk]} failed within 30 days.${caveat}`;
}
