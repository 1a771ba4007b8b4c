// What to do about a drive. Each rule gives its own advice, and a drive with several findings is told only the strongest.
import type { Finding } from "../report.ts";

/** The sentences that end a finding about a drive's decline, the strongest first. A plugin may use the same words. */
export const ADVICE = {
  salvage: "Copy off what you can, and replace it now.",
  replace: "Copy its data off and replace it now.",
  plan: "Back up, and plan to replace it.",
  test: "Back up, run an extended self-test, and replace it if that fails or more errors come.",
  verify: "Check your data against a backup, and replace the drive if more errors come.",
  follow: "Back up, and replace it if the count rises further.",
  inspect: "Back up, and look into it.",
  wait: "What matters is whether the count rises further.",
} as const;

const BY_STRENGTH: readonly string[] = Object.values(ADVICE);
const ENDINGS: readonly string[] = BY_STRENGTH.map((advice) => ` ${advice}`);

/** A finding's place in `BY_STRENGTH`; -1 if it calls for something else, such as cooling. */
function rankOf({ message }: Finding): number {
  return ENDINGS.findIndex((ending) => message.endsWith(ending));
}

/**
 * Findings, which come worst first, with their advice said once: the first gives the strongest that any of them has, and
 * none repeats an earlier one's words. With `isUrgent`, the advice is at least to replace the drive now.
 */
export function adviseOnce(findings: Finding[], isUrgent: boolean = false): Finding[] {
  if (findings.length < 2 && !isUrgent) return findings;
  const ranks = findings.map(rankOf), leader = ranks.findIndex((rank) => rank >= 0);
  const strongest = Math.min(
    ...ranks.filter((rank) => rank >= 0),
    isUrgent ? BY_STRENGTH.indexOf(ADVICE.replace) : Infinity,
  );
  const said = new Set<string>();
  return findings.map((finding, index) => {
    const [meaning, ...rest] = finding.message.split(/(?<=\.) /);
    if (ranks[index] >= 0) rest.pop();
    const kept = rest.filter((sentence) => !said.has(sentence));
    for (const sentence of kept) said.add(sentence);
    if (index === leader) kept.push(BY_STRENGTH[strongest]);
    return { ...finding, message: [meaning, ...kept].join(" ") };
  });
}
