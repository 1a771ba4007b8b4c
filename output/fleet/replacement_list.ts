// The list that goes into a ticket or an order, as CSV. The command and the page both write it.
import { reasonsOf } from "../../core/health/actions.ts";
import type { Action, Finding, State, Verdict } from "../../core/report.ts";
import { csvCell } from "../../core/text/csv_cell.ts";

/** What the list says of a drive. */
export interface Listed
  extends Record<"host" | "device" | "model" | "serial" | "risk" | "capturedAt" | "path", string | null> {
  capacityBytes: number | null;
  verdict: Verdict;
  state: State;
  action: Action;
  findings: readonly Finding[];
  forecast: { days: number } | null;
}

/** The list's first line. */
export const LIST_HEADER =
  "host,device,model,serial,capacityBytes,verdict,risk,reasons,forecastDays,lastSeen,path,state,action\n";

/** A drive's line. */
export function listLine(drive: Listed): string {
  const { host, device, model, serial, capacityBytes, verdict, risk, forecast, capturedAt, path } = drive;
  const reasons = reasonsOf(drive).map(({ summary }) => summary).join(" ");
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
    drive.state,
    drive.action,
  ];
  return `${cells.map(csvCell).join(",")}\n`;
}
