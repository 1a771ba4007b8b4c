// @ts-types="./html_to_text.d.ts"
import { compile } from "html-to-text";
import PostalMime from "postal-mime";
import { causeOf } from "../../../core/errors.ts";
import { Unreadable } from "../../../formats/unreadable.ts";
import { isHtml, isJson, isQuotedPrintable } from "../../../formats/pasted.ts";
import { afterLastLineEnd, untidyTextOf } from "../../../formats/text.ts";
import type { ByteSource } from "../byte_source.ts";
import { Window } from "../window.ts";

const LINE_TAGS: readonly string[] = ["<br>", "<br/>", "<br />", "</div>", "</p>", "</tr>"];

const BLOCKS = "html|head|body|h[1-6]|p|div|pre|blockquote|ul|ol|li|table|thead|tbody|tr|hr";
const INLINE = "!doctype|meta|link|br|td|th|a|b|i|u|s|em|strong|mark|code|tt|span|font|img|wbr|o:p";
/** A `<` that begins none of the elements that pages are made of, as in `<root@nas>` and Checkmk's `<<<smart>>>`. */
const NO_TAG = new RegExp(`<(?!/?(${BLOCKS}|${INLINE})(\\s[^<>]*|/)?>)`, "gi");
/** A line end after a tag that ends a line or a cell only wraps the page's source. */
const WRAPPING = new RegExp(`(</?(?:${BLOCKS}|br|td|th)\\b[^<>]*>)[ \\t]*\\n`, "gi");
const AS_LINE = { format: "block", options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } };

// Pastes are often plain text with a few tags in it, so spaces and line ends are kept, and so is text outside the body.
const textOfHtml = compile({
  wordwrap: false,
  preserveNewlines: true,
  whitespaceCharacters: "\n",
  baseElements: { selectors: [] },
  limits: { maxInputLength: Infinity },
  selectors: [
    ...BLOCKS.replace("h[1-6]", "h1|h2|h3|h4|h5|h6").split("|").map((selector) => ({ selector, ...AS_LINE })),
    ...["td", "th"].map((selector) => ({ selector, format: "inlineSurround", options: { suffix: " " } })),
    ...["a", "img"].map((selector) => ({ selector, format: "inline" })),
  ],
});

/** A text out of quoted-printable and HTML. */
export async function decodePaste(text: string): Promise<string> {
  if (isJson(text)) return text;
  try {
    const plain = isQuotedPrintable(text)
      ? (await PostalMime.parse(`Content-Transfer-Encoding: quoted-printable\n\n${text}`)).text ?? ""
      : text;
    return isHtml(plain) ? `${textOfHtml(plain.replace(NO_TAG, "&lt;").replace(WRAPPING, "$1"))}\n` : plain;
  } catch (error) {
    throw new Unreadable(`its HTML or quoted-printable cannot be decoded (${causeOf(error)}): save it as plain text`);
  }
}

/** Where the last whole line of a page ends, by a line feed or else by a tag; 0 if none does. */
function afterLastBreak(bytes: Uint8Array): number {
  if (afterLastLineEnd(bytes) > 0) return afterLastLineEnd(bytes);
  const text = new TextDecoder("latin1").decode(bytes);
  return Math.max(...LINE_TAGS.map((tag) => text.includes(tag) ? text.lastIndexOf(tag) + tag.length : 0));
}

/** The text of a page, or of quoted-printable, of any length. */
export async function* unpaste(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source);
  for (let goesOn = true; goesOn;) {
    goesOn = await window.fill(window.bytes.length);
    const end = goesOn && afterLastBreak(window.bytes.subarray(window.start, window.end)) || window.length;
    yield new TextEncoder().encode(await decodePaste(untidyTextOf(window.take(end))));
  }
}
