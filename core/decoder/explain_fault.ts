import { counted, grouped } from "../text/numbers.ts";
import { hostAt, indexOfText, type Piece } from "./piece.ts";
import { Fault } from "./wasm.generated.ts";

const BOILERPLATE = /^(smartctl |Copyright|Home page|Use smartctl -h|A mandatory SMART command|===|```|$)(?!open)/i;

/** What smartctl said in place of a report, such as that it could not open the device. */
function complaintIn(text: string, form: Piece["form"]): string {
  const complaint = form === "json"
    ? /"messages"[^\]]*?"string"\s*:\s*"((?:[^"\\]|\\.)*)/.exec(text)?.[1].replace(/\\(["/\\])/g, "$1")
    : text.split(/[\r\n]+/).map((line) => line.trim()).find((line) => !BOILERPLATE.test(line));
  return complaint ? `, only "${complaint.slice(0, 160)}"` : ": the report is cut short";
}

/** The words in which smartctl tells of a run that went wrong, as against one that asked for a setting. */
const FAILURE =
  /^(?!SCT ).*(failed|denied|unable|no such|unrecognized|invalid|please specify|mandatory|requires|cannot|not found)/im;

/** Why a part of a piece gave no capture. */
export interface Explained {
  cause: string;
  /** It was never meant to hold one. */
  isHarmless: boolean;
}

/** Says why the bytes from `start` to `end` of a piece gave no capture. */
export function explainFault(fault: number, piece: Piece, start: number, end: number): Explained {
  const text = new TextDecoder().decode(piece.bytes.subarray(start, Math.min(end, start + 2048)));
  // Text has no exit status, so only its words tell a run that failed.
  if (fault === Fault.NoHealthAsked && piece.form === "text" && FAILURE.test(text)) fault = Fault.NoDriveData;
  const host = hostAt(piece, start);
  return {
    cause: `${host ? `on ${host}, ` : ""}${causeOf(fault, piece, start, end, text)}`,
    isHarmless: fault === Fault.NoHealthAsked,
  };
}

function causeOf(fault: number, piece: Piece, start: number, end: number, text: string): string {
  const offset = (piece.offset ?? 0) + start - (piece.ranges?.[2 * indexOfText(piece.ranges, start)] ?? 0);
  const place = `at byte ${grouped(offset)}`;
  const report = offset > 0 && piece.format === "smartctl-text" ? `the report ${place}` : "the report";
  switch (fault) {
    case Fault.NoDriveData:
      return `smartctl printed no drive data${complaintIn(text, piece.form)}`;
    case Fault.CutBeforeHealth:
      return `${report} ends before its health data: it is cut short, or smartctl ran without -a or -x`;
    case Fault.CutInTable:
      return `${report} is cut short: it ends inside its attribute table, so rows may be missing`;
    case Fault.CutInHealthLog:
      return `${report} is cut short: it ends inside its health log`;
    case Fault.BrokenJson:
      return `the JSON is cut short or not valid: the object ${place} breaks off at byte ${
        grouped(offset + end - start)
      }`;
    case Fault.BrokenRow:
      return `the row "${text.slice(0, 40)}…" ${place} is cut short, or has more cells than the header`;
    case Fault.UnreadableDate:
      return `the date "${text.slice(0, 40)}" ${place} is unreadable or ambiguous, so such rows are undated: ` +
        "save dates as yyyy-mm-dd";
    case Fault.NoHealthAsked:
      return "it is a run of smartctl that asked for no health data";
    case Fault.FailedRun:
      return `it records a run that failed: ${text.replace(/\s+/g, " ").slice(0, 200)}`;
    case Fault.NewerRecord:
      return `the record ${place} is in a newer capture format: upgrade smartlens`;
    default:
      return `a record is damaged or cut short: skipped ${counted(end - start, "byte")} ${place}. ` +
        "`smartlens export --format capture` copies the sound records to a new archive";
  }
}
