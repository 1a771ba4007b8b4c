import { Text } from "../fields.generated.ts";
import { Identity } from "./wasm.generated.ts";

/** The size of an identity. */
export const IDENTITY_BYTES: number = Identity.Size;

const UTF8 = new TextDecoder();
/** Most raw values are this short, and calling the decoder costs more than spelling them out. */
const SHORT_TEXT_BYTES = 12;
const PLACEHOLDER =
  /^(?:\W*|(.)\1+|[0\W]+|.*(?:\*{3}|\.{3}|X{6}).*|\W*(?:redacted|removed|hidden|masked|censored|none|n\/a|unknown|no information found|not available)\W*)$/i;

/** The text of some bytes; empty unless they are all ASCII. */
function asciiIn(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return "";
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** The text in a run of bytes, without the padding around it. */
export function textIn(bytes: Uint8Array, start: number, end: number): string {
  while (end > start && bytes[end - 1] <= 0x20) end--;
  while (start < end && bytes[start] <= 0x20) start++;
  return (end - start <= SHORT_TEXT_BYTES && asciiIn(bytes, start, end)) || UTF8.decode(bytes.subarray(start, end));
}

/** Gives the whole of a name, by `Text`, that did not fit in its field. */
export interface LongNames {
  text(which: number): string | null;
}

function nameIn(bytes: Uint8Array, start: number, end: number, which: number, long: LongNames): string {
  return (bytes[end - 1] === Identity.Overflow && long.text(which)) || textIn(bytes, start, end);
}

/** The model in the identity at `at`. */
export function modelIn(bytes: Uint8Array, at: number, long: LongNames): string | null {
  const model = nameIn(bytes, at + Identity.Model, at + Identity.Serial, Text.Model, long);
  return model === "" || model === "[No Information Found]" ? null : model;
}

/** The serial number in the identity at `at`; `null` if it is blank or masked, since that identifies nothing. */
export function serialIn(bytes: Uint8Array, at: number, long: LongNames): string | null {
  const serial = nameIn(bytes, at + Identity.Serial, at + Identity.Firmware, Text.Serial, long);
  return PLACEHOLDER.test(serial) ? null : serial;
}

/** The firmware revision in the identity at `at`. */
export function firmwareIn(bytes: Uint8Array, at: number, long: LongNames): string | null {
  const firmware = nameIn(bytes, at + Identity.Firmware, at + Identity.Wwn, Text.Firmware, long);
  return firmware === "" || firmware.startsWith("[No Information") ? null : firmware;
}

/** The WWN in the identity at `at`; `null` if it is partial, or its drive's own part is all zeros or all ones. */
export function wwnIn(bytes: Uint8Array, at: number): string | null {
  if (bytes[at + Identity.Size - 1] <= 0x2e) return null;
  const wwn = textIn(bytes, at + Identity.Wwn, at + Identity.Size).toLowerCase();
  return /^[1-9a-e][0-9a-f]{6}(?!0{9}|f{9})[0-9a-f]{9}$/.test(wwn) ? wwn : null;
}
