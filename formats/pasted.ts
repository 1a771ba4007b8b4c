// Undoes what a mail or a web page does to the whole of a text. The core mends smartctl's single lines by itself.
import { textOf, untidyTextOf } from "./text.ts";

/** Texts of which such a paste has one, for the quick look at text that begins as a clean report does. */
export const PASTE_SIGNATURES: readonly string[] = ["=3D=3D=3D START", "&nbsp;&nbsp;"];

const QUOTED_PRINTABLE = /=20\r?\n|=C2=A0|^[^\n]{72,74}[^=\n]=\n(?!\n)[^\n]*\n[^\n]{72,74}[^=\n]=$/m;
const HEAD_BYTES = 1 << 16;
const HTML = /<(?:!doctype html|html|br ?\/?|\/(?:p|div|pre|code|td|span|html))>|&(?:nbsp|quot|#160|#xa0);/i;
/** Only the elements that pages are made of, so that `<root@nas>` and Checkmk's `<<<smart>>>` stay. */
const TAG =
  /<(\/?)(!doctype|html|head|body|title|meta|link|script|style|h[1-6]|p|div|pre|blockquote|ul|ol|li|table|thead|tbody|tr|hr|br|t[dh]|a|b|i|u|s|em|strong|mark|code|tt|span|font|img|wbr|o:p)(?:\s[^<>]*|\/)?>/gi;
const BLOCK = /^(h\d|p|div|pre|blockquote|li|table|tr|hr|title|script|style)$/;
const ENTITY = /&(?:#(\d{1,7})|#x([0-9a-f]{1,6})|(\w{2,6}));/gi;
/** A longer run of asterisks masks a serial number. */
const EMPHASIS = /(?<!\*)\*\*(?!\*)|\[\/?(?:[biu]|colou?r|size|code)(?:=[^\]\n]{0,20})?\]/gi;
/** smartctl writes ASCII, so these are all the names that its text can need. */
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ nbsp: " ", ensp: " ", emsp: " ", lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", num: "#" }),
);

function decodeQuotedPrintable(text: string): string {
  return text.replace(/=\n/g, "").replace(
    /(?:=[0-9A-F]{2})+/g,
    (run) => new TextDecoder().decode(Uint8Array.from(run.slice(1).split("="), (hex) => parseInt(hex, 16))),
  );
}

function decodeEntity(entity: string, decimal?: string, hex?: string, name?: string): string {
  if (name) return ENTITIES.get(name.toLowerCase()) ?? entity;
  const code = hex ? parseInt(hex, 16) : Number(decimal);
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** The text of a page. Its line ends are kept, unless tags give them: then those of the source are only wrapping. */
function textOfHtml(html: string): string {
  const parts: string[] = [];
  let from = 0, isInRow = false, isLineStart = true;
  const add = (part: string): void => {
    if (part === "") return;
    parts.push(part);
    isLineStart = part.endsWith("\n");
  };
  let hasJustBroken = false;
  for (const { 0: tag, 1: closes, 2: element, index } of html.matchAll(TAG)) {
    const name = element.toLowerCase();
    let between = html.slice(from, index);
    if (hasJustBroken) between = between.replace(/^[ \t]*\n/, "");
    add(isInRow && !between.includes("\n\n") && between.trim() === "" ? between.replaceAll("\n", " ") : between);
    from = index + tag.length;
    if (name === "tr") isInRow = !closes;
    hasJustBroken = name === "br" || BLOCK.test(name) || (hasJustBroken && between === "");
    if (name === "br" || (BLOCK.test(name) && !isLineStart)) add("\n");
    else if (name === "td" || name === "th") add(" ");
  }
  add(html.slice(from));
  return parts.join("").replace(ENTITY, decodeEntity);
}

/** Quoted-printable encodes every `=` but that of a soft break, so it has no run of them. */
function isQuotedPrintable(text: string): boolean {
  return text.includes("=3D=3D=3D") || (!text.includes("==") && QUOTED_PRINTABLE.test(text));
}

/** The strings of JSON may hold any markup. */
function isJson(text: string): boolean {
  return /^\s*(\[\s*)?\{\s*"/.test(text.slice(0, 256));
}

/** Whether some text is one of our own pages. The paste page holds sample reports, which are no drives of the user's. */
export function isOwnPage(head: string): boolean {
  return head.startsWith("<!DOCTYPE html>") && head.slice(0, 200).includes('name="generator" content="smartlens"');
}

/** Whether some text begins as HTML or as quoted-printable. */
export function beginsEncoded(bytes: Uint8Array): boolean {
  const head = untidyTextOf(bytes.subarray(0, HEAD_BYTES));
  return !isJson(head) && !isOwnPage(head) && (isQuotedPrintable(head) || HTML.test(head));
}

/** The tidy text of another tool's output, without the bold and the colours that a forum puts on its bad news. */
export function unmarkedTextOf(bytes: Uint8Array): string {
  return textOf(bytes).replace(EMPHASIS, "");
}

/** A text with line feeds, out of quoted-printable and HTML. */
export function decodePaste(text: string): string {
  if (isJson(text)) return text;
  const plain = isQuotedPrintable(text) ? decodeQuotedPrintable(text) : text;
  return HTML.test(plain) ? textOfHtml(plain) : plain;
}
