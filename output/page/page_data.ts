// What the command hands to the page. To keep 30,000 drives small, they are tuples, and texts that repeat are shared.
import type { Severity } from "../../core/report.ts";
import type { State } from "../../core/words/states.ts";
import type { FleetDrive, FleetSummary, History } from "../../fleet/types.ts";

/** An index into `PageData.texts`. */
export type Text = number;

/** A finding, on the page. */
export type PageFinding = [code: Text, severity: Severity, message: Text, attributeId: number | null];

/** An attribute, on the page. */
export type PageAttribute = [
  id: number,
  name: Text,
  value: number | null,
  worst: number | null,
  threshold: number | null,
  reading: Text,
];

/** A drive, on the page. Its metrics are in the order of `PageData.metricNames`. */
export type PageRow = [
  state: State,
  model: Text,
  family: Text,
  firmware: Text,
  serial: string,
  path: string,
  capturedAt: string | null,
  capacityBytes: number | null,
  metrics: (number | null)[],
  findings: PageFinding[],
  forecast: [days: number, text: Text] | null,
  past: Pick<FleetDrive, "captures" | "bytesWrittenPerDay"> & { history?: History } | null,
  attributes: PageAttribute[],
  risk: FleetDrive["risk"],
  verdict: FleetDrive["verdict"],
  host: Text,
  device: Text,
];

/** All that the page shows. */
export interface PageData extends Omit<FleetSummary, "attention" | "others" | "problems"> {
  texts: string[];
  metricNames: string[];
  /** The drives, worst first. */
  rows: PageRow[];
  /** How many of them, from the first on, have their attributes and trend charts. */
  detailed: number;
}
