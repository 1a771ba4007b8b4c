import type { SelfTestKind, SelfTestStatus } from "./types.ts";

/** Whether an entry of the self-test log is a test. The log also holds offline data collection and makers' own routines. */
export function isRealTest(kind: SelfTestKind): boolean {
  return kind !== "other" && kind !== "offline";
}

/** Whether a self-test ended by finding a fault. */
export function isFailedTest(status: SelfTestStatus): boolean {
  return status.startsWith("failed") || status === "fatal-error";
}
