// The commands that end an alarm, written out whole so that they can be pasted.
import type { Action, Finding, Metrics } from "../report.ts";
import { ERROR_COUNT_NAMES } from "../metrics/error_counts.ts";
import { reworded } from "./advice.ts";
import { topicOf } from "./topics.ts";

/** With more inputs, a command names the drive's own file. */
const MAX_INPUTS_NAMED = 3;

/** How to end an alarm. */
export interface Clearing {
  /** When that is the right thing to do, such as "If it was taken out". */
  when: string;
  /** The command, quoted for a shell. */
  command: string;
}

/** The files that a command must name. */
export interface CommandFiles {
  inputs: readonly string[];
  /** The policy that is in use, if it came from a file. */
  policyPath?: string;
}

/** What is needed of a drive. */
export interface Clearable extends Record<"serial" | "host" | "device" | "path", string | null> {
  action: Action;
  findings: readonly Finding[];
  metrics: Metrics;
  growth?: Record<string, { steadyDays: number }>;
}

/** A drive's own text must stay one word, whatever it holds. */
function commandOf(...words: string[]): string {
  const quoted = (word: string): string => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ["smartlens", ...words.map(quoted)].join(" ");
}

function retiring(when: string, names: string[], { policyPath = "policy.json" }: CommandFiles): Clearing {
  return { when, command: commandOf("retire", ...names, "--policy", policyPath) };
}

/** Whether a drive's counts are steady, and it has a name that a policy can give. A `*` there would fit other drives. */
export function canAcknowledge({ serial, action, metrics, growth = {} }: Clearable): boolean {
  return Boolean(serial) && !serial!.includes("*") && action !== "replace" &&
    Object.values(growth).every(({ steadyDays }) => steadyDays > 0) && ERROR_COUNT_NAMES.some((name) => metrics[name]);
}

/** How to end the alarm about a host that has stopped reporting. */
export function clearingOfHost(host: string, files: CommandFiles): Clearing {
  return retiring("If the host is gone for good", ["--host", host], files);
}

/** How to end the alarm about a drive that is not there; `null` if it has no name to give. */
export function clearingOfAbsence(
  { serial, host, device }: Pick<Clearable, "serial" | "host" | "device">,
  files: CommandFiles,
): Clearing | null {
  const place = host && device ? ["--host", host, "--device", device] : undefined;
  const names = serial && !serial.includes("*") ? ["--serial", serial] : place;
  return names ? retiring("If it was taken out", names, files) : null;
}

function isCleared(finding: Finding, action: Action): boolean {
  return finding.severity !== "note" && topicOf(finding) === (action === "missing" ? "absence" : "count");
}

/** How to end a drive's alarm; `null` if no command does. */
export function clearingOf(drive: Clearable, files: CommandFiles): Clearing | null {
  const { action, findings, serial } = drive, { inputs, policyPath = "policy.json" } = files;
  if (!findings.some((finding) => isCleared(finding, action))) return null;
  if (action === "missing") return clearingOfAbsence(drive, files);
  if (!canAcknowledge(drive)) return null;
  const read = inputs.length > MAX_INPUTS_NAMED ? [drive.path ?? "-"] : inputs;
  const command = commandOf("acknowledge", ...read, "--serial", serial!, "-o", policyPath);
  return { when: "To accept today's counts", command };
}

/** Such as "If it was taken out, run `smartlens retire …`." */
export function clearingText({ when, command }: Clearing): string {
  return `${when}, run \`${command}\`.`;
}

/** A drive's findings, with the way to clear them in the advice of the first that it is for. */
export function withClearing<Kind extends Finding>(findings: Kind[], action: Action, clearing: Clearing): Kind[] {
  const index = findings.findIndex((finding) => isCleared(finding, action)), { advice } = findings[index];
  return findings.with(
    index,
    reworded(findings[index], { advice: `${advice ?? ""} ${clearingText(clearing)}`.trim() }),
  );
}
