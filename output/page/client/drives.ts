import type { Metrics, Severity } from "../../../core/report.ts";
import type { State } from "../../../core/words/states.ts";
import type { PageData, PageRow } from "../page_data.ts";
import { byId } from "./element.ts";

/** What the command put into the page. */
export const data: PageData = JSON.parse(byId("data").textContent!);

/** A drive, unpacked. */
export interface Drive {
  /** Its place in the order of urgency. */
  rank: number;
  state: State;
  model: string;
  family: string;
  firmware: string;
  serial: string;
  path: string;
  capturedAt: string | null;
  capacityBytes: number | null;
  metrics: Metrics;
  findings: { code: string; severity: Severity; message: string; attributeId: number | null }[];
  forecast: { days: number; text: string } | null;
  past: PageRow[11];
  attributes: PageRow[12];
  risk: PageRow[13];
  verdict: PageRow[14];
  host: string;
  device: string;
}

function unpack(row: PageRow, rank: number): Drive {
  const { texts, metricNames } = data;
  const [state, model, family, firmware, serial, path, capturedAt, capacityBytes, values, findings, forecast, past] =
    row;
  const metrics: Record<string, number | null> = {};
  metricNames.forEach((name, index) => metrics[name] = values[index]);
  return {
    rank,
    state,
    model: texts[model],
    family: texts[family],
    firmware: texts[firmware],
    serial,
    path,
    capturedAt,
    capacityBytes,
    metrics: metrics as unknown as Metrics,
    findings: findings.map(([code, severity, message, attributeId]) => ({
      code: texts[code],
      severity,
      message: texts[message],
      attributeId,
    })),
    forecast: forecast && { days: forecast[0], text: texts[forecast[1]] },
    past,
    attributes: row[12],
    risk: row[13],
    verdict: row[14],
    host: texts[row[15]],
    device: texts[row[16]],
  };
}

/** Every drive, worst first. */
export const drives: readonly Drive[] = data.rows.map(unpack);

/** The findings that are more than a note. */
export function reasonsOf(drive: Drive): Drive["findings"] {
  return drive.findings.filter(({ severity }) => severity !== "note");
}

/** The part of a page's address that opens a drive. It names the drive, so that it also works on tomorrow's page. */
export function addressOf({ serial, model, path }: Drive): string {
  return `#${encodeURIComponent(serial ? `${model}/${serial}` : path)}`;
}
