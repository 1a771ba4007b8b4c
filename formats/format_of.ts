import { placesOf } from "../core/decoder/byte_tools.ts";
import type { Format } from "../core/format.generated.ts";
import type { DumpFormat, Head } from "./format.ts";
import { isOwnPage } from "./pasted.ts";
import { isPlainReport } from "./smartctl_text.ts";
import { isBinary, isWideText, textOf } from "./text.ts";
import * as list from "./list.ts";

/** How much of a file is looked at. */
const HEAD_BYTES = 1 << 16;

/** The formats, in the order that they are tried. */
export const FORMATS: readonly DumpFormat[] = Object.values(list).sort((a, b) => a.rank - b.rank);

/** Text whose start shows no format. It still goes to the scanner of smartctl's text, which reads even a lone row. */
export const UNKNOWN_TEXT: DumpFormat = { ...list.smartctlText, isBulk: false };

/** Whether binary data has a dump's text in it. smartctl's own program has its headings, but not these. */
function holdsText(content: Uint8Array): boolean {
  return placesOf(content, ["test result: PASSED", "test result: FAILED", '"json_format_version":']).length > 0;
}

/** The start of a file, as formats are told by. */
export function headOf(content: Uint8Array): Head {
  const bytes = content.subarray(0, HEAD_BYTES);
  return { bytes, text: isText(bytes) ? textOf(bytes) : "" };
}

function isText(bytes: Uint8Array): boolean {
  return isWideText(bytes) || !isBinary(bytes);
}

/** Tells a dump's format from the start of its content, asking any `added` ones first. `undefined`: it is surely no dump. */
export function formatOf(content: Uint8Array, added: readonly DumpFormat[] = []): DumpFormat | undefined {
  if (isPlainReport(content)) return list.smartctlText;
  const head = headOf(content);
  if (isOwnPage(head.text)) return undefined;
  const format = [...added, ...FORMATS].find((format) => format.recognises(head));
  if (format) return format;
  // A report may stand anywhere in other text, and even after zeros, so it is looked through to its end.
  return isText(head.bytes) || holdsText(content) ? UNKNOWN_TEXT : undefined;
}

/** Whether a format's dumps are text, and so may stand among others in one file. */
export function isTextFormat({ begins, signatures }: DumpFormat): boolean {
  return begins !== undefined || signatures !== undefined;
}

/** The format with a name. */
export function formatNamed(name: Format): DumpFormat {
  return FORMATS.find((format) => format.name === name)!;
}
