// Applies the table of rules, and a policy's exceptions to what they find. Every command and export asks here.
import { Cell, FieldCount, Flag } from "../fields.generated.ts";
import type { Interpretation } from "../plugin.ts";
import { type Finding, type Health, METRIC_NAMES } from "../report.ts";
import { grouped } from "../words/numbers.ts";
import { meaningOf } from "../words/text.ts";
import { ADVICE, adviseOnce } from "./advice.ts";
import { isRuined } from "./damage.ts";
import type { Acknowledged } from "./policy.ts";
import type {
  CaptureEvidence,
  CaptureRule,
  Evidence,
  HistoryEvidence,
  HistoryRule,
  Instance,
  PresenceEvidence,
  Watch,
} from "./rule.ts";
import { CAPTURE_RULES, HISTORY_RULES, PRESENCE_RULES } from "./rules/mod.ts";
import { STANDARD_TERMS } from "./terms.ts";
import { healthFrom, urgencyOf } from "./verdict.ts";

/** The rules that can change a verdict, the worst first. */
const DECIDING = CAPTURE_RULES.filter(urgencyOf).sort((a, b) => urgencyOf(b) - urgencyOf(a));

const HOURS_ATTRIBUTE = 9;

function overruled(finding: Finding, why: string): Finding {
  return { ...finding, severity: "note", message: `${why}: ${meaningOf(finding)}` };
}

/** A finding under the drive's terms. `count` is that of its `metric`, unless given. */
function excepted(finding: Finding, evidence: Evidence, metric?: number, count?: number): Finding {
  const { ignored, acknowledged } = evidence.terms;
  // Hours may come from a log, and cannot be acknowledged, so nothing else would end a warning about them.
  const attributeId = finding.attributeId ?? (metric === Cell.PowerOnHours ? HOURS_ATTRIBUTE : null);
  if (attributeId !== null && ignored.has(attributeId)) return overruled(finding, "Ignored by your policy");
  const known = metric === undefined ? undefined : acknowledged[METRIC_NAMES[metric] as keyof Acknowledged];
  if (known === undefined) return finding;
  if ((count ?? evidence.figure(metric!)) <= known) return overruled(finding, "Acknowledged");
  const message = `${meaningOf(finding)} That is more than the ${grouped(known)} that you acknowledged, so the drive ` +
    `is getting worse. ${ADVICE.plan}`;
  return { ...finding, severity: "warning", message };
}

function addFindings(
  findings: Finding[],
  rule: CaptureRule | HistoryRule,
  said: string | Instance[],
  evidence: Evidence,
): void {
  const instances: Instance[] = typeof said === "string" ? [{ message: said }] : said;
  for (let index = 0; index < instances.length; index++) {
    const { message, code = rule.code, metric = rule.metric, attributeId, count } = instances[index];
    const blamed = attributeId ?? (metric === undefined ? null : evidence.attributeBehind(metric));
    const finding = { code, severity: rule.severity, attributeId: blamed, message };
    findings.push(evidence.terms === STANDARD_TERMS ? finding : excepted(finding, evidence, metric, count));
  }
}

/** The metric, by `Cell`, that a capture's findings of some code are about. */
export function metricOfCode(code: string): number | undefined {
  return CAPTURE_RULES.find((rule) => rule.code === code)?.metric;
}

/** A capture's verdict and its reasons, with any that a plugin has `added`. */
export function judgeCapture(capture: CaptureEvidence, added: Interpretation["findings"] = []): Health {
  const selfAssessment = capture.has(Flag.SaysFailed) ? "failed" : capture.has(Flag.SaysPassed) ? "passed" : null;
  if (capture.terms.isIgnored) {
    const message = "Your policy says to ignore it, so it is not judged.";
    return {
      verdict: "unknown",
      selfAssessment,
      findings: [{ code: "ignored", severity: "note", attributeId: null, message }],
    };
  }
  const findings: Finding[] = [];
  for (const rule of CAPTURE_RULES) {
    if (rule.when.holds(capture)) addFindings(findings, rule, rule.says(capture), capture);
  }
  for (const { code, severity, attributeId = null, message } of added) {
    findings.push(excepted({ code, severity, attributeId, message }, capture, metricOfCode(code)));
  }
  const health = healthFrom(selfAssessment, findings);
  if (health.verdict === "ok") return health;
  health.findings = adviseOnce(health.findings, isRuined((cell) => capture.figure(cell), findings));
  return health;
}

/** That verdict alone, without a policy, as an index into `VERDICTS`. It makes no object. */
export function verdictIndexOf(capture: CaptureEvidence): number {
  const worst = DECIDING.find(({ when }) => when.holds(capture));
  return worst ? urgencyOf(worst) : 0;
}

/** The captures whose verdict could be other than `ok`. */
export function watchOfRules(): Watch {
  const floors = new Float64Array(FieldCount.Cells).fill(-Infinity),
    ceilings = new Float64Array(FieldCount.Cells).fill(Infinity);
  const watch: Watch = { flags: 0, neededFlags: ~0, floors, ceilings };
  for (const { when } of DECIDING) when.widen(watch);
  return watch;
}

/** A latest capture's findings, and what the history shows that no one capture can, worst first. */
export function judgeHistory(history: HistoryEvidence, latest: Finding[]): Finding[] {
  const findings: Finding[] = [];
  for (const rule of HISTORY_RULES) addFindings(findings, rule, rule.says(history), history);
  if (findings.length === 0) return latest;
  // An attribute may change over a history, so none is named.
  for (const finding of findings) finding.attributeId = null;
  return adviseOnce(healthFrom(null, [...latest, ...findings]).findings);
}

/** A drive's findings, and those about when and where it was read, worst first. */
export function judgePresence(presence: PresenceEvidence, others: Finding[]): Finding[] {
  const findings: Finding[] = [];
  for (const { code, severity, says } of PRESENCE_RULES) {
    const message = says(presence);
    if (typeof message === "string") findings.push({ code, severity, attributeId: null, message });
  }
  return findings.length === 0 ? others : healthFrom(null, [...others, ...findings]).findings;
}
