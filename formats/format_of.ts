import type { Format } from "../core/format.generated.ts";
import type { DumpFormat } from "./format.ts";
import { isPlainReport } from "./smartctl_text.ts";
import { isBinary, isWideText, textOf } from "./text.ts";
import * as list from "./list.ts";

/** How much of a file is looked at. */
const HEAD_BYTES = 1 << 16;

const FORMATS: readonly DumpFormat[] = Object.values(list).sort((a, b) => a.rank - b.rank);

/** Tells a dump's format from the start of its content. `undefined`: binary data that is no dump. */
export function formatOf(content: Uint8Array): DumpFormat | undefined {
  if (isPlainReport(content)) return list.smartctlText;
  const bytes = content.subarray(0, HEAD_BYTES);
  const isText = isWideText(bytes) || !isBinary(bytes);
  const head = { bytes, text: isText ? textOf(bytes) : "" };
  // The scanner has the last word on other text: a report may stand anywhere in it.
  return FORMATS.find((format) => format.recognises(head)) ?? (isText ? list.smartctlText : undefined);
}

/** The format with a name. */
export function formatNamed(name: Format): DumpFormat {
  return FORMATS.find((format) => format.name === name)!;
}
