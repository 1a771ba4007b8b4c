// The columns of the CSV and Parquet tables.
import type { ColumnBatch } from "../batch/batch.ts";
import { Cell, Flag } from "../core/fields.generated.ts";
import type { Attribute } from "../core/report.ts";
import { METRICS } from "../core/schema.ts";

/** A table has a row for each capture, or for each attribute of each capture. */
export type TableRows = "captures" | "attributes";

/** A column's value. NaN and `null` both mean unknown. */
export type Value = string | number | null;

/** One column, and how to read it from a `Subject`. `time` is in milliseconds since 1970. */
export interface Column<Subject extends unknown[]> {
  name: string;
  type: "text" | "integer" | "long" | "real" | "time";
  read(...subject: Subject): Value;
  /** For text that is costly to read and often the same: the `Cell` whose value tells equal texts. */
  sameness?: number;
}

/** A column of the capture that a row belongs to. */
export type CaptureColumn = Column<[batch: ColumnBatch, row: number]>;

/** Columns never move, so the metrics past this many come after the host and the device. */
const METRICS_BEFORE_PLACE = 10;

const METRIC_COLUMNS: readonly CaptureColumn[] = METRICS.map(({ name, unit }, cell) => ({
  name,
  type: unit === "celsius" || unit === "percent-left" ? "real" : "long",
  read: (batch, row) => batch.cell(cell, row),
}));

function selfAssessmentOf(flags: number): Value {
  return flags & Flag.SaysFailed ? "failed" : flags & Flag.SaysPassed ? "passed" : null;
}

const NAMING: readonly CaptureColumn[] = [
  { name: "path", type: "text", read: (batch, row) => batch.path(row) },
  { name: "capturedAt", type: "time", read: (batch, row) => batch.times[row] },
  { name: "model", type: "text", read: (batch, row) => batch.model(row), sameness: Cell.ModelHash },
  { name: "serial", type: "text", read: (batch, row) => batch.serial(row), sameness: Cell.IdentityHash },
];

const PLACE: readonly CaptureColumn[] = [
  { name: "host", type: "text", read: (batch, row) => batch.host(row) },
  { name: "device", type: "text", read: (batch, row) => batch.device(row) },
];

const CAPTURE: readonly CaptureColumn[] = [
  ...NAMING,
  { name: "firmware", type: "text", read: (batch, row) => batch.firmware(row), sameness: Cell.IdentityHash },
  { name: "wwn", type: "text", read: (batch, row) => batch.wwn(row), sameness: Cell.IdentityHash },
  { name: "protocol", type: "text", read: (batch, row) => batch.protocol(row) },
  { name: "capacityBytes", type: "long", read: (batch, row) => batch.capacityBytes[row] },
  { name: "rotationRpm", type: "integer", read: (batch, row) => batch.cell(Cell.Rotation, row) },
  { name: "format", type: "text", read: (batch, row) => batch.source(row).format },
  { name: "plugin", type: "text", read: (batch, row) => batch.pluginId(row) },
  { name: "verdict", type: "text", read: (batch, row) => batch.verdict(row) },
  { name: "selfAssessment", type: "text", read: (batch, row) => selfAssessmentOf(batch.cell(Cell.Flags, row)) },
  ...METRIC_COLUMNS.slice(0, METRICS_BEFORE_PLACE),
  ...PLACE,
  ...METRIC_COLUMNS.slice(METRICS_BEFORE_PLACE),
];

const ATTRIBUTE: readonly Column<[Attribute]>[] = [
  { name: "id", type: "integer", read: ({ id }) => id },
  { name: "name", type: "text", read: ({ name }) => name },
  { name: "flags", type: "integer", read: ({ flags }) => flags },
  { name: "value", type: "integer", read: ({ value }) => value },
  { name: "worst", type: "integer", read: ({ worst }) => worst },
  { name: "threshold", type: "integer", read: ({ threshold }) => threshold },
  { name: "raw", type: "long", read: ({ raw }) => raw },
  { name: "rawText", type: "text", read: ({ rawText }) => rawText },
  { name: "fields", type: "text", read: ({ fields }) => JSON.stringify(fields) },
];

/** A table's columns: those of the capture and, if it has a row for each attribute, that one's and then the capture's place. */
export interface Columns {
  capture: readonly CaptureColumn[];
  attribute: readonly Column<[Attribute]>[];
  place: readonly CaptureColumn[];
}

/** The columns of a table. */
export function columnsOf(rows: TableRows): Columns {
  return rows === "captures"
    ? { capture: CAPTURE, attribute: [], place: [] }
    : { capture: NAMING, attribute: ATTRIBUTE, place: PLACE };
}
