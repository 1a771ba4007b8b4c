// What the page's script is given. To keep 300,000 drives small, they are tuples, and texts that repeat are shared.
import type { WearForecast } from "../../core/health/forecast.ts";
import type { SelfTestKind, SelfTestStatus } from "../../core/logs/types.ts";
import type { Action, MetricName, Risk, Severity, State, Verdict } from "../../core/report.ts";
import type { FleetDrive, FleetSummary } from "../../fleet/types.ts";

/** A text, or its index in `PageData.texts`. An unknown one is empty. */
export type PageText = number | string;

/** A finding. */
type PageFinding = [
  code: PageText,
  severity: Severity,
  summary: PageText,
  detail: PageText,
  advice: PageText,
  attributeId: number | null,
];

/** A wear forecast. */
type PageForecast = [
  of: WearForecast["of"],
  basis: WearForecast["basis"],
  days: number,
  earliestDays: number,
  latestDays: number,
];

/** A row of the attribute table. */
type PageAttribute = [
  id: number,
  name: PageText,
  value: number | null,
  worst: number | null,
  threshold: number | null,
  reading: PageText,
];

/** An entry of the self-test log. */
type PageSelfTest = [kind: SelfTestKind, status: SelfTestStatus, hour: number | null, lba: number | null];

/** An entry of the error log. */
type PageError = [number: number | null, hour: number, cause: PageText, lba: number | null];

/** A drive's history. */
export interface PageHistory {
  /** Whether its points are placed by seconds since 1970. If not, it is by power-on hours. */
  isDated: boolean;
  /** How far each point is from the one before, or the first from zero. */
  steps: number[];
  /** A metric that never changed is one number, and one that was never known is left out. */
  metrics: Partial<Record<MetricName, number | (number | null)[]>>;
}

/** The optional parts of a drive, which most drives of a large fleet lack. A log is absent if the capture does not hold it. */
export interface PageExtras extends Pick<FleetDrive, "growth" | "errorCount"> {
  findings?: PageFinding[];
  forecast?: PageForecast;
  bytesWrittenPerDay?: number;
  history?: PageHistory;
  attributes?: PageAttribute[];
  /** What its NVMe, SCSI or FARM log, or its plugin, gives beyond the metrics. */
  figures?: [label: PageText, text: PageText][];
  selfTests?: PageSelfTest[];
  errors?: PageError[];
}

/** A drive. Its metrics are in the order of `PageData.metricNames`. */
export type PageRow = [
  state: State,
  verdict: Verdict,
  risk: Risk | null,
  odds: PageText,
  model: PageText,
  family: PageText,
  firmware: PageText,
  serial: string,
  host: PageText,
  device: PageText,
  path: PageText,
  capturedAt: PageText,
  capacityBytes: number | null,
  captures: number,
  metrics: (number | null)[],
  action: Action,
  unchecked: PageText,
  extras?: PageExtras,
];

/** A fleet. */
export interface PageData extends Omit<FleetSummary, "attention" | "others" | "problems"> {
  /** The drives, worst first. */
  rows: PageRow[];
  texts: string[];
  metricNames: MetricName[];
  /** How many drives, from the first on, have their attributes, logs and history. */
  detailed: number;
  /** Why the first few skipped or damaged files gave nothing. */
  problems: string[];
}

/** What the page of a fleet holds. */
export interface FleetContent {
  fleet: PageData;
  /** In milliseconds since 1970. */
  madeAt: number;
  renews: boolean;
  stale?: string;
}

/** A dump or an archive for the paste page to read. Pasted text has no path. */
export interface PastedFile {
  path: string | null;
  content: Blob | string;
}

/** What the paste page holds. */
export interface PasteContent {
  /** The script of a worker that is sent a list of `PastedFile`, and answers with a `PasteAnswer`. */
  worker: string;
  samples: { label: string; files: PastedFile[] }[];
}

/** The JSON of a `PageData`, or why there is none. */
export type PasteAnswer = { json: string } | { error: string };
