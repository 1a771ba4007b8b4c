// The list that goes into a ticket or an order, as CSV. The command and the page both write it.
import type { Finding, Verdict } from "../report.ts";
import { csvCell } from "./csv_cell.ts";
import { stateOf } from "./states.ts";
import { meaningOf } from "./text.ts";

/** What the list says of a drive. */
export interface Listed
  extends Record<"host" | "device" | "model" | "serial" | "risk" | "capturedAt" | "path", string | null> {
  capacityBytes: number | null;
  verdict: Verdict;
  findings: readonly Pick<Finding, "code" | "severity" | "message">[];
  forecast: { days: number } | null;
}

/** The list's first line. */
export const LIST_HEADER =
  "host,device,model,serial,capacityBytes,verdict,risk,reasons,forecastDays,lastSeen,path,state\n";

/** A drive's line. */
export function listLine(drive: Listed): string {
  const { host, device, model, serial, capacityBytes, verdict, risk, findings, forecast, capturedAt, path } = drive;
  const reasons = findings.filter(({ severity }) => severity !== "note").map(meaningOf).join(" ");
  const cells = [
    host,
    device,
    model,
    serial,
    capacityBytes,
    verdict,
    risk,
    reasons,
    forecast?.days ?? null,
    capturedAt,
    path,
    stateOf(drive),
  ];
  return `${cells.map(csvCell).join(",")}\n`;
}
