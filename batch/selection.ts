import type { Decoder } from "../core/decoder/decoder.ts";
import { pickRows } from "../core/decoder/rows.ts";
import { Cell } from "../core/fields.generated.ts";
import type { Verdict } from "../core/report.ts";
import { fitsPattern } from "../core/text/wildcards.ts";
import { ColumnBatch } from "./batch.ts";
import type { DecodedParcel } from "./decode_parcel.ts";

/** Which captures to keep. It is plain data, so that it can move between threads. A list needs one of its items to fit. */
export interface Selection {
  serial?: readonly string[];
  model?: readonly string[];
  host?: readonly string[];
  verdict?: readonly Verdict[];
  /** The first and last millisecond. A capture without a date is outside either. */
  since?: number;
  until?: number;
}

function isSelected(batch: ColumnBatch, row: number, selection: Selection): boolean {
  const { verdict, since, until } = selection, time = batch.cell(Cell.Time, row);
  if ((since !== undefined && !(time >= since)) || (until !== undefined && !(time <= until))) return false;
  return (verdict?.includes(batch.verdict(row)) ?? true) &&
    (["serial", "model", "host"] as const).every((key) =>
      selection[key]?.some((pattern) => fitsPattern(pattern, batch[key](row))) ?? true
    );
}

/** A parcel with only the captures that are selected. */
export function selected(decoder: Decoder, parcel: DecodedParcel, selection: Selection | undefined): DecodedParcel {
  if (!selection) return parcel;
  const rows = parcel.rows.flatMap((run) => {
    const batch = new ColumnBatch(decoder, parcel.pieces, run), picked: number[] = [];
    for (let row = 0; row < run.count; row++) if (isSelected(batch, row, selection)) picked.push(row);
    return picked.length === 0 ? [] : picked.length === run.count ? run : pickRows(run, picked);
  });
  return { ...parcel, rows };
}
