// How a fleet's drives and hosts are named in one line, by `check` and in messages.
import type { Problem } from "../../core/problem.ts";
import { placeText } from "../../core/text/text.ts";

type Named = Record<"host" | "device" | "path" | "model" | "serial", string | null>;

/** What to do about an input that cannot be read. */
export const MEND_INPUT = "If it will stay so, remove it or leave it out with --exclude.";

/** Where a drive is, and which it is: `nas /dev/sda (ST4000DM000 Z300ABCD)`. */
export function driveText(drive: Named): string {
  const { path, model, serial, host, device } = drive;
  const place = host && !device ? `${host} ${path}` : placeText(drive) || path;
  const name = [model, serial].filter(Boolean).join(" ");
  return `${place}${name && ` (${name})`}`;
}

/** The inputs that could not be read, and that no later capture has outdated. */
export function standingErrors({ problems }: { problems: readonly Problem[] }): Problem[] {
  return problems.filter(({ kind, outdated }) => kind !== "skipped" && !outdated);
}

/** What to say of a host, or a whole fleet, that has stopped reporting. */
export function silenceText({ summary, advice }: Record<"summary" | "advice", string>): string {
  return `${summary} ${advice}`.trim();
}
