import { counted, grouped } from "../words/numbers.ts";
import { type Piece, startOfText } from "./piece.ts";
import { Fault } from "./wasm.generated.ts";

const BOILERPLATE = /^(smartctl |Copyright|Home page|Use smartctl -h|A mandatory SMART command|===|```|$)(?!open)/i;

/** What smartctl said in place of a report, such as that it could not open the device. */
function complaintIn(bytes: Uint8Array): string {
  const lines = new TextDecoder().decode(bytes.subarray(0, 2048)).split(/[\r\n]+/).map((line) => line.trim());
  const complaint = lines.find((line) => !BOILERPLATE.test(line));
  return complaint ? `, only "${complaint.slice(0, 160)}"` : ": the report is cut short";
}

/** Says why the bytes from `start` to `end` of a piece gave no capture. */
export function explainFault(fault: number, piece: Piece, start: number, end: number): string {
  const offset = (piece.offset ?? 0) + start - startOfText(piece, start);
  const place = `at byte ${grouped(offset)}`;
  const report = offset > 0 && piece.format === "smartctl-text" ? `the report ${place}` : "the report";
  switch (fault) {
    case Fault.NoDriveData:
      return `smartctl printed no drive data${complaintIn(piece.bytes.subarray(start, end))}`;
    case Fault.CutBeforeHealth:
      return `${report} ends before its health data: it is cut short, or smartctl ran without -a or -x`;
    case Fault.CutInTable:
      return `${report} is cut short: it ends inside its attribute table, so rows may be missing`;
    case Fault.CutInHealthLog:
      return `${report} is cut short: it ends inside its health log`;
    case Fault.NewerRecord:
      return `the record ${place} is in a newer capture format: upgrade smartlens`;
    default:
      return `a record is damaged or cut short: skipped ${counted(end - start, "byte")} ${place}`;
  }
}
