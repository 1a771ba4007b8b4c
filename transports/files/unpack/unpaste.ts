import { decodePaste } from "../../../formats/pasted.ts";
import { afterLastLineEnd, untidyTextOf } from "../../../formats/text.ts";
import type { ByteSource } from "../byte_source.ts";
import { Window } from "../window.ts";

const LINE_TAGS: readonly string[] = ["<br>", "<br/>", "<br />", "</div>", "</p>", "</tr>"];

/** Where the last whole line of a page ends, by a line feed or else by a tag; 0 if none does. */
function afterLastBreak(bytes: Uint8Array): number {
  if (afterLastLineEnd(bytes) > 0) return afterLastLineEnd(bytes);
  const text = new TextDecoder("latin1").decode(bytes);
  return Math.max(...LINE_TAGS.map((tag) => text.includes(tag) ? text.lastIndexOf(tag) + tag.length : 0));
}

/** The text of a page, or of quoted-printable, that is too long to be decoded at once. */
export async function* unpaste(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source);
  for (let goesOn = true; goesOn;) {
    goesOn = await window.fill(window.bytes.length);
    const end = goesOn && afterLastBreak(window.bytes.subarray(window.start, window.end)) || window.length;
    yield new TextEncoder().encode(decodePaste(untidyTextOf(window.take(end))));
  }
}
