// Tells what a mail or a web page has done to the whole of a text. The core mends smartctl's single lines by itself.
import { hasByte, placesOf } from "../core/decoder/byte_tools.ts";
import { isPlainReport } from "./smartctl_text.ts";
import { textOf, untidyTextOf } from "./text.ts";

/** Texts of which such a paste has one, for the quick look at text that begins as a clean report does. */
export const PASTE_SIGNATURES: readonly string[] = ["=3D=3D=3D START", "&nbsp;&nbsp;"];

const QUOTED_PRINTABLE = /=20\r?\n|=C2=A0|^[^\n]{72,74}[^=\n]=\n(?!\n)[^\n]*\n[^\n]{72,74}[^=\n]=$/m;
const AMPERSAND = 0x26;
const HEAD_BYTES = 1 << 16;
const HTML = /<(?:!doctype html|html|br ?\/?|\/(?:p|div|pre|code|td|span|html))>|&(?:nbsp|quot|#160|#xa0);/i;
/** A longer run of asterisks masks a serial number. */
const EMPHASIS = /(?<!\*)\*\*(?!\*)|\[\/?(?:[biu]|colou?r|size|code)(?:=[^\]\n]{0,20})?\]/gi;

/** Whether a text is quoted-printable. That encodes every `=` but that of a soft break, so it has no run of them. */
export function isQuotedPrintable(text: string): boolean {
  return text.includes("=3D=3D=3D") || (!text.includes("==") && QUOTED_PRINTABLE.test(text));
}

/** Whether a text has the tags or the entities of a page. */
export function isHtml(text: string): boolean {
  return HTML.test(text);
}

/** Whether a text begins as JSON, whose strings may hold any markup. */
export function isJson(text: string): boolean {
  return /^\s*(\[\s*)?\{\s*"/.test(text.slice(0, 256));
}

/** Whether some text is one of our own pages. The paste page holds sample reports, which are no drives of the user's. */
export function isOwnPage(head: string): boolean {
  return head.startsWith("<!DOCTYPE html>") && head.slice(0, 200).includes('name="generator" content="smartlens"');
}

/** Whether some text holds a report that is still in HTML or quoted-printable. */
export function holdsPaste(bytes: Uint8Array): boolean {
  return !isJson(untidyTextOf(bytes.subarray(0, 256))) && placesOf(bytes, PASTE_SIGNATURES).length > 0;
}

/** Whether some text is HTML or quoted-printable. Clean reports come in bulk, and are only searched for an entity. */
export function isEncoded(bytes: Uint8Array): boolean {
  if (isPlainReport(bytes)) return hasByte(bytes, AMPERSAND) && holdsPaste(bytes);
  if (isJson(untidyTextOf(bytes.subarray(0, 256)))) return false;
  const head = untidyTextOf(bytes.subarray(0, HEAD_BYTES));
  return isQuotedPrintable(head) || isHtml(head) || holdsPaste(bytes);
}

/** The tidy text of another tool's output, without the bold and the colours that a forum puts on its bad news. */
export function unmarkedTextOf(bytes: Uint8Array): string {
  return textOf(bytes).replace(EMPHASIS, "");
}
