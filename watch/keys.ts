// The keys by which subjects and their conditions are remembered. They are on disk, so their form must not change.

const SUBJECT_KINDS = ["drive", "quiet", "unreadable", "fault"] as const;

/** A drive, a quiet host, an unreadable device or input, or a step of the watching that failed. */
export type SubjectKind = typeof SUBJECT_KINDS[number];

/** The key of a subject, from what tells it from the others of its kind. */
export function subjectKey(kind: SubjectKind, ...identity: (string | number | null)[]): string {
  return JSON.stringify([kind, ...identity]);
}

/** The kind of subject that a key is for. */
export function kindOfSubject(key: string): SubjectKind {
  return JSON.parse(key)[0];
}

/** Whether a text from a file is such a key. */
export function isSubjectKey(text: string): boolean {
  try {
    return SUBJECT_KINDS.includes(kindOfSubject(text));
  } catch {
    return false;
  }
}

/** The key of the condition that a finding shows. */
export function findingKey(code: string, attributeId: number | null): string {
  return `${code} ${attributeId ?? ""}`;
}

/** The finding's code in such a key. */
export function codeOfFinding(key: string): string {
  return key.split(" ", 1)[0];
}
