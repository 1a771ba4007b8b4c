// A finding's words, and what to do about a drive. Each rule gives its own advice, and a drive with several findings is
// told only the strongest.
import type { Finding } from "../report.ts";

/** What to do about a drive's decline, the strongest first. A plugin may use the same words. */
export const ADVICE = {
  restore: "Replace it now, and rebuild its array or restore its data from a backup.",
  replace: "Copy its data off and replace it now.",
  plan: "Back up, and plan to replace it.",
  test: "Back up, run an extended self-test, and replace it if that fails or more errors come.",
  verify: "Check your data against a backup, and replace the drive if more errors come.",
  follow: "Back up, and replace it if the count rises further.",
  inspect: "Back up, and look into it.",
  wait: "What matters is whether the count rises further.",
} as const;

/** What to do about the things around a drive. */
export const REMEDY = {
  cool: "Improve its cooling.",
  warm: "Warm it up.",
  cable: "Reseat or replace the cable.",
} as const;

const BY_STRENGTH: readonly (string | null)[] = Object.values(ADVICE);

/** What a finding says. */
export type Words = Pick<Finding, "summary"> & Partial<Pick<Finding, "detail" | "advice">>;

/** A finding with some words, in place of any that it had. */
export function worded(
  { code, severity, attributeId }: Pick<Finding, "code" | "severity" | "attributeId">,
  { summary, detail = null, advice = null }: Words,
): Finding {
  const message = summary + (detail ? ` ${detail}` : "") + (advice ? ` ${advice}` : "");
  return { code, severity, attributeId, message, summary, advice, detail };
}

/** A finding with some of its words changed. */
export function reworded<Kind extends Finding>(finding: Kind, changes: Partial<Words>): Kind {
  const { summary = finding.summary, detail = finding.detail, advice = finding.advice } = changes;
  const isSame = summary === finding.summary && detail === finding.detail && advice === finding.advice;
  return isSame ? finding : { ...finding, ...worded(finding, { summary, detail, advice }) };
}

/**
 * Findings, which come worst first, with their advice said once: the first gives the strongest that any of them has, and
 * none repeats an earlier one's words. A drive `to replace` is told at least that, and nothing can be done with one
 * that is `absent`.
 */
export function adviseOnce<Kind extends Finding>(findings: Kind[], drive?: "to replace" | "absent"): Kind[] {
  if (findings.length < 2 && !drive) return findings;
  const ranks = findings.map(({ advice }) => BY_STRENGTH.indexOf(advice)),
    leader = ranks.findIndex((rank) => rank >= 0);
  const least = drive === "to replace" ? BY_STRENGTH.indexOf(ADVICE.replace) : BY_STRENGTH.length;
  const strongest = BY_STRENGTH[Math.min(least, ...ranks.filter((rank) => rank >= 0))];
  return findings.map((finding, index) => {
    const once = (key: "detail" | "advice"): string | null =>
      findings.findIndex((each) => each[key] === finding[key]) < index ? null : finding[key];
    const advice = ranks[index] < 0 ? once("advice") : index === leader && drive !== "absent" ? strongest : null;
    return reworded(finding, { detail: once("detail"), advice });
  });
}
