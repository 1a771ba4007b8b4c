// How shells, ssh, pdsh and Ansible say that smartctl never ran.

/** Texts of which any such line has one, for the quick look. */
export const FAILURE_SIGNATURES: readonly string[] = [
  "command not found",
  "smartctl: not found",
  "ssh: connect to",
  "ssh: Could not",
  "ssh exited with",
  "exited with exit code",
  "sudo: a password",
  "sudo: a terminal",
  "UNREACHABLE!",
];

const NEVER_RAN =
  /\b(?:smartctl|nvme): (?:command )?not found|smartctl: No such file|\bssh: (?:connect to|Could not)|Permission denied \(publickey|\bsudo: a (?:password|terminal)/;
const EXITED = /^(?:pdsh@\S+|clush): (\S+): (?:ssh )?exited with exit code/;

/** Whether any line of a text may say that a run failed, beyond those that have one of the signatures. */
export function mayTellOfFailure(text: string): boolean {
  return NEVER_RAN.test(text) || /^(?:fatal|failed): \[| \| FAILED/m.test(text);
}

/** The host that a line says a run failed on: `null` if it names none, and `undefined` if it says no such thing. */
export function failedHostIn(line: string): string | null | undefined {
  // smartctl also exits so when it finds something, so this counts only if the host gives no dump.
  const exited = EXITED.exec(line)?.[1];
  if (exited || !NEVER_RAN.test(line)) return exited;
  return /^(?!(?:bash|sh|zsh|sudo|ssh|smartctl|nvme):)([\w.-]+): /.exec(line)?.[1] ?? null;
}
