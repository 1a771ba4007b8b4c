import type { ColumnBatch } from "../batch/batch.ts";
import { csvCell } from "../core/text/csv_cell.ts";
import { columnsOf, type TableRows } from "./columns.ts";

/** The first line of a CSV table. */
export function csvHeader(rows: TableRows): string {
  const { capture, attribute, place } = columnsOf(rows);
  return `${[...capture, ...attribute, ...place].map(({ name }) => name).join(",")}\n`;
}

/** A batch as lines of a CSV table. */
export function csvLines(batch: ColumnBatch, rows: TableRows): string {
  const columns = columnsOf(rows);
  let text = "";
  for (let row = 0; row < batch.length; row++) {
    const cells = columns.capture.map(({ type, read }) =>
      csvCell(type === "time" ? batch.capturedAt(row) : read(batch, row))
    );
    const start = cells.join(",");
    if (rows === "captures") {
      text += `${start}\n`;
      continue;
    }
    const end = columns.place.map(({ read }) => csvCell(read(batch, row))).join(",");
    for (const attribute of batch.report(row).attributes) {
      text += `${start},${columns.attribute.map(({ read }) => csvCell(read(attribute))).join(",")},${end}\n`;
    }
  }
  return text;
}
