import { SmartlensError } from "../core/errors.ts";
import { checkPolicy, type DriveRule, type Policy } from "../core/health/policy.ts";
import { dayOf, parseMoment } from "../core/text/times.ts";

/** Which drives have left. It needs a `serial` or a `host`. */
export interface Retirement extends Pick<DriveRule, "serial" | "host" | "device"> {
  /** The day on which they left, such as `2026-10-18`, or `7d` for a week ago. Default: today. */
  on?: string;
}

/**
 * A policy that also says that a drive, or all those of a host, have left. One that is captured later is judged again.
 *
 * @example
 * ```ts
 * import { retireDrives, summarizeFleet } from "smartlens";
 *
 * const policy = retireDrives({ serial: "EXAMPLE00022" });
 * console.log((await summarizeFleet(["examples/fleet"], { policy })).states.gone); // 1
 * ```
 */
export function retireDrives({ serial, host, device, on }: Retirement, policy: Policy = {}): Policy {
  if (!serial && !host) throw new SmartlensError("Cannot retire: name a serial number or a host", { kind: "usage" });
  const retired = dayOf(on === undefined ? Date.now() : parseMoment(on));
  const rule = { ...serial && { serial }, ...host && { host }, ...device && { device }, retired };
  return checkPolicy({ ...policy, drives: [...policy.drives ?? [], rule] });
}
