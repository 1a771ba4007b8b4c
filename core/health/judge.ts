// Applies the table of rules, and a policy's exceptions to what they find. Every command and export asks here.
import { Cell, FieldCount, Flag } from "../fields.generated.ts";
import type { Interpretation } from "../plugin.ts";
import { type Finding, type Health, METRIC_NAMES } from "../report.ts";
import { grouped } from "../text/numbers.ts";
import { ADVICE, adviseOnce, worded } from "./advice.ts";
import type { Acknowledged } from "./policy.ts";
import type {
  CaptureEvidence,
  CaptureRule,
  Evidence,
  HistoryEvidence,
  HistoryRule,
  Instance,
  PresenceEvidence,
  Screen,
} from "./rule.ts";
import { CAPTURE_RULES, HISTORY_RULES, PRESENCE_RULES } from "./rules/mod.ts";
import { standingOf } from "./standing.ts";
import { STANDARD_TERMS } from "./terms.ts";
import { uncheckedOf } from "./unchecked.ts";
import { urgencyOf, verdictOf, worstFirst } from "./verdict.ts";

/** The rules that can change a verdict, the worst first. */
const DECIDING = CAPTURE_RULES.filter(urgencyOf).sort((a, b) => urgencyOf(b) - urgencyOf(a));

const HOURS_ATTRIBUTE = 9;

function overruled(finding: Finding, why: string): Finding {
  return worded({ ...finding, severity: "note" }, { summary: `${why}: ${finding.summary}` });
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
  const detail = `That is more than the ${grouped(known)} that you acknowledged, so the drive is getting worse.`;
  return worded({ ...finding, severity: "warning" }, { summary: finding.summary, detail, advice: ADVICE.plan });
}

function addFindings(
  findings: Finding[],
  rule: CaptureRule | HistoryRule,
  said: Instance | Instance[],
  evidence: Evidence,
): void {
  const instances = Array.isArray(said) ? said : [said];
  for (let index = 0; index < instances.length; index++) {
    const { code = rule.code, metric = rule.metric, attributeId, count } = instances[index];
    const blamed = attributeId ?? (metric === undefined ? null : evidence.attributeBehind(metric));
    const finding = worded({ code, severity: rule.severity, attributeId: blamed }, instances[index]);
    findings.push(evidence.terms === STANDARD_TERMS ? finding : excepted(finding, evidence, metric, count));
  }
}

/** The metric, by `Cell`, that a capture's findings of some code are about. */
export function metricOfCode(code: string): number | undefined {
  return CAPTURE_RULES.find((rule) => rule.code === code)?.metric;
}

function findingsOf(capture: CaptureEvidence, added: NonNullable<Interpretation["findings"]>): Finding[] {
  if (capture.terms.isIgnored) {
    const summary = "Your policy says to ignore it, so it is not judged.";
    return [worded({ code: "ignored", severity: "note", attributeId: null }, { summary })];
  }
  const findings: Finding[] = [];
  for (const rule of CAPTURE_RULES) {
    if (rule.when.holds(capture)) addFindings(findings, rule, rule.says(capture), capture);
  }
  for (const { code, severity, attributeId = null, message, advice } of added) {
    const finding = worded({ code, severity, attributeId }, { summary: message, advice });
    findings.push(excepted(finding, capture, metricOfCode(code)));
  }
  if (findings.length < 2) return findings;
  // That there is too little to call it sound is no news beside another reason not to.
  const isThin = ({ code }: Finding): boolean => code === "too-little-data";
  const hasOther = findings.some((each) => each.severity !== "note" && !isThin(each));
  return worstFirst(hasOther ? findings.filter((each) => !isThin(each)) : findings);
}

/** A capture's verdict, its reasons and its action, with any findings that a plugin has `added`. */
export function judgeCapture(capture: CaptureEvidence, added: Interpretation["findings"] = []): Health {
  const selfAssessment = capture.has(Flag.SaysFailed) ? "failed" : capture.has(Flag.SaysPassed) ? "passed" : null;
  const found = findingsOf(capture, added), verdict = capture.terms.isIgnored ? "unknown" : verdictOf(found);
  const action = verdict === "ok" ? "ok" : standingOf(verdict, found, capture).action;
  const findings = verdict === "ok" ? found : adviseOnce(found, action === "replace" ? "to replace" : undefined);
  return { verdict, selfAssessment, findings, unchecked: uncheckedOf((cell) => capture.figure(cell)), action };
}

/** That verdict alone, without a policy, as an index into `VERDICTS`. It makes no object. */
export function verdictIndexOf(capture: CaptureEvidence): number {
  const worst = DECIDING.find(({ when }) => when.holds(capture));
  return worst ? urgencyOf(worst) : 0;
}

/** The captures whose verdict could be other than `ok`. */
export function screenOfRules(): Screen {
  const floors = new Float64Array(FieldCount.Cells).fill(-Infinity),
    ceilings = new Float64Array(FieldCount.Cells).fill(Infinity);
  const screen: Screen = { flags: 0, neededFlags: ~0, floors, ceilings };
  for (const { when } of DECIDING) when.widen(screen);
  return screen;
}

/** A capture's findings, without the forecast by its age, which a history improves on. */
export function withoutForecast(findings: Finding[]): Finding[] {
  return findings.length > 0 ? findings.filter(({ code }) => code !== "wearing-out-soon") : findings;
}

/** A latest capture's findings, and what the history shows that no one capture can, worst first. */
export function judgeHistory(history: HistoryEvidence, latest: Finding[]): Finding[] {
  const findings: Finding[] = [];
  for (const rule of HISTORY_RULES) addFindings(findings, rule, rule.says(history), history);
  if (findings.length === 0) return latest;
  // An attribute may change over a history, so none is named.
  for (const finding of findings) finding.attributeId = null;
  // Growth says more of what comes next than a count does.
  const growing = findings.filter(({ code }) => code === "errors-growing");
  return worstFirst([...growing, ...latest, ...findings.slice(growing.length)]);
}

/** A drive's findings, and those about when and where it was read, worst first. */
export function judgePresence(presence: PresenceEvidence, others: Finding[]): Finding[] {
  const findings: Finding[] = [];
  for (const { code, severity, says } of PRESENCE_RULES) {
    const words = says(presence);
    if (!Array.isArray(words)) findings.push(worded({ code, severity, attributeId: null }, words));
  }
  return findings.length === 0 ? others : worstFirst([...others, ...findings]);
}
