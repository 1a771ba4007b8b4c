// How a fleet's drives and hosts are named in one line, by `check` and in messages.
import type { Problem } from "../problem.ts";
import { counted } from "./numbers.ts";
import type { Judged } from "./states.ts";
import { placeText } from "./text.ts";

type Named = Record<"host" | "device" | "path" | "model" | "serial", string | null>;

/** What to do about a drive, or a host, that is no longer heard from. */
export const RETIRE_DRIVE = "If it was taken out, add that to your policy with `smartlens retire`.",
  RETIRE_HOST = "If the host is gone for good, add that to your policy with `smartlens retire --host`.";

/** What to do about an input that cannot be read. */
export const MEND_INPUT = "If it will stay so, remove it or leave it out with --exclude.";

/** Where a drive is, and which it is: `nas /dev/sda (ST4000DM000 Z300ABCD)`. */
export function driveText(drive: Named): string {
  const { path, model, serial, host, device } = drive;
  const place = host && !device ? `${host} ${path}` : placeText(drive) || path;
  const name = [model, serial].filter(Boolean).join(" ");
  return `${place}${name && ` (${name})`}`;
}

/** What to say of a host that has stopped reporting, and what to do. */
export function quietHostText({ host, drives, lastSeen }: { host: string; drives: number; lastSeen: string }): string {
  return `Host ${host}, with ${counted(drives, "drive")}, has sent nothing since ${lastSeen}. ${RETIRE_HOST}`;
}

/** Whether a drive's only trouble is that its host has stopped reporting. The host is then named in its place. */
export function isOnlyOnQuietHost(
  drive: Judged & Pick<Named, "host">,
  quietHosts: ReadonlySet<string | null>,
): boolean {
  return quietHosts.has(drive.host) &&
    drive.findings.every(({ code, severity }) =>
      severity === "note" || ["not-seen", "too-old", "asleep"].includes(code)
    );
}

/** The inputs that could not be read, and that no later capture has outdated. */
export function standingErrors({ problems }: { problems: readonly Problem[] }): Problem[] {
  return problems.filter(({ kind, outdated }) => kind !== "skipped" && !outdated);
}
