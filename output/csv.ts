import type { ColumnBatch } from "../batch/batch.ts";
import { columnsOf, type TableRows, type Value } from "./columns.ts";

function cellOf(value: Value): string {
  if (typeof value !== "string") return value === null || Number.isNaN(value) ? "" : String(value);
  // A spreadsheet runs text that begins like a formula, also after a ; where that is the separator. An apostrophe stops it.
  const inert = value.replace(/\p{Cc}/gu, "\ufffd").replace(/(^|;)(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The first line of a CSV table. */
export function csvHeader(rows: TableRows): string {
  const { capture, attribute } = columnsOf(rows);
  return `${[...capture, ...attribute].map(({ name }) => name).join(",")}\n`;
}

/** A batch as lines of a CSV table. */
export function csvLines(batch: ColumnBatch, rows: TableRows): string {
  const columns = columnsOf(rows);
  let text = "";
  for (let row = 0; row < batch.length; row++) {
    const cells = columns.capture.map(({ type, read }) =>
      cellOf(type === "time" ? batch.capturedAt(row) : read(batch, row))
    );
    const start = cells.join(",");
    if (rows === "captures") {
      text += `${start}\n`;
      continue;
    }
    for (const attribute of batch.report(row).attributes) {
      text += `${start},${columns.attribute.map(({ read }) => cellOf(read(attribute))).join(",")}\n`;
    }
  }
  return text;
}
