// A mail, or a mailbox of them, unpacks to the text of its bodies and attachments, one after another.
import PostalMime, { type Attachment, type Email } from "postal-mime";
import { causeOf } from "../../../core/errors.ts";
import { Unreadable } from "../../../formats/unreadable.ts";
import { formatOf, UNKNOWN_TEXT } from "../../../formats/format_of.ts";
import { hasToolSignatures } from "../../../formats/read_dump.ts";
import { hasAt, isBinary, untidyTextOf } from "../../../formats/text.ts";
import { type ByteSource, sourceOfChunks } from "../byte_source.ts";
import { Window } from "../window.ts";
import type { Unpacker } from "./unpacker.ts";
import { decodePaste } from "./unpaste.ts";

/** Base64 makes a mail a third larger than the largest dump that it can hold. */
const MAX_MAIL_BYTES = 32 << 20;
/** The line before each mail of a mailbox. */
const SEPARATOR = /^From \S+ .{0,40}\d:\d\d/;

/** Tells what unpacks an attachment, if it is compressed or in UTF-16. */
type FindUnpacker = (bytes: Uint8Array) => Unpacker | undefined;

/** The bytes of each mail. */
async function* mailsIn(source: ByteSource): AsyncGenerator<Blob> {
  const window = new Window(source);
  let parts: Uint8Array<ArrayBuffer>[] = [], size = 0;
  while (await window.fill(window.bytes.length) || window.length > 0) {
    const bytes = window.bytes.subarray(window.start, window.end);
    const whole = window.take(bytes.lastIndexOf(10) + 1 || bytes.length).slice();
    let start = 0;
    for (let line = 0; line < whole.length; line = whole.indexOf(10, line) + 1 || whole.length) {
      if (!hasAt(whole, line, "From ") || !SEPARATOR.test(new TextDecoder().decode(whole.subarray(line, line + 200)))) {
        continue;
      }
      if (size + line > start) yield new Blob([...parts, whole.subarray(start, line)]);
      parts = [], size = 0, start = line;
    }
    parts.push(whole.subarray(start));
    size += whole.length - start;
    if (size > MAX_MAIL_BYTES) throw new Unreadable(`a mail is over ${MAX_MAIL_BYTES >> 20} MiB, which is the limit`);
  }
  yield new Blob(parts);
}

async function parse(mail: Blob): Promise<Email> {
  try {
    return await PostalMime.parse(await mail.arrayBuffer());
  } catch (error) {
    throw new Unreadable(`it is a mail that cannot be decoded (${causeOf(error)})`);
  }
}

/** A mail's plain text, unless that lacks the dump: it may only say that the mail is in HTML. */
async function bodyOf({ text = "", html = "" }: Email): Promise<string> {
  const plain = await decodePaste(text);
  if (html === "" || isDump(plain)) return plain;
  const page = await decodePaste(html);
  return plain.trim() === "" || isDump(page) ? page : plain;
}

function isDump(text: string): boolean {
  return hasToolSignatures(text) || formatOf(new TextEncoder().encode(text)) !== UNKNOWN_TEXT;
}

async function* once(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

/** An attachment's text, if it has any. Throws `Unreadable` for one that could hold a dump, and cannot stand among text. */
async function* contentOf({ content, filename }: Attachment, findUnpacker: FindUnpacker): AsyncGenerator<Uint8Array> {
  const bytes = new Uint8Array(content as ArrayBuffer), unpack = findUnpacker(bytes);
  const isArchive = hasAt(bytes, 0, "PK\x03\x04") || hasAt(bytes, 257, "ustar");
  if (unpack) yield* unpack(sourceOfChunks(once(bytes)));
  else if (isArchive || (isBinary(bytes) && formatOf(bytes))) {
    throw new Unreadable(`its attachment ${filename ?? "without a name"} is not text: save it, and give it as a file`);
  } else if (!isBinary(bytes)) yield new TextEncoder().encode(await decodePaste(untidyTextOf(bytes)));
}

/** Unpacks mail. One that cannot be read whole is reported after all the others. */
export async function* unmail(source: ByteSource, findUnpacker: FindUnpacker): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  let damage: Unreadable | undefined;
  const note = (error: unknown): undefined => {
    if (!(error instanceof Unreadable)) throw error;
    damage ??= error;
  };
  for await (const bytes of mailsIn(source)) {
    const mail = await parse(bytes).catch(note);
    // The first line keeps a body that quotes a mail's headers from being taken for a mail.
    yield encoder.encode(`Mail\n\n${mail && await bodyOf(mail).catch(note) || ""}\n\n`);
    for (const attachment of mail?.attachments ?? []) {
      try {
        yield* contentOf(attachment, findUnpacker);
        yield encoder.encode("\n\n");
      } catch (error) {
        note(error);
      }
    }
  }
  if (damage) throw damage;
}
