import type { SelfTestKind, SelfTestStatus } from "./types.ts";

const STATUSES: readonly SelfTestStatus[] = [
  "passed",
  "aborted",
  "interrupted",
  "fatal-error",
  "failed",
  "failed-electrical",
  "failed-servo",
  "failed-read",
  "failed-handling",
];
const KINDS: readonly SelfTestKind[] = ["offline", "short", "extended", "conveyance", "selective"];

/** Names the high four bits of a self-test execution status byte. */
export function selfTestStatusOf(code: number): SelfTestStatus {
  return code === 15 ? "in-progress" : STATUSES[code] ?? "unknown";
}

/** Names an EXECUTE OFF-LINE IMMEDIATE subcommand. Bit 7 asks for captive mode. */
export function selfTestKindOf(subcommand: number): { kind: SelfTestKind; captive: boolean } {
  const kind = KINDS[subcommand & 0x7f] ?? "other";
  return { kind, captive: kind !== "other" && subcommand > 0x80 };
}
