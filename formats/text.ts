// Text as people save and paste it. The core repairs smartctl's own text itself; the other formats come through here.

/** The encoding that a byte-order mark names, and UTF-8 where there is none. */
export function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  return first === 0xff && second === 0xfe ? "utf-16le" : first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** Whether the bytes begin with UTF-16's byte-order mark. */
export function isWideText(bytes: Uint8Array): boolean {
  return encodingOf(bytes) !== "utf-8";
}

/** Whether the bytes begin as no 8-bit text does: with several zero bytes. */
export function isBinary(bytes: Uint8Array): boolean {
  let zeros = 0;
  for (let at = Math.min(bytes.length, 256) - 1; at >= 0; at--) zeros += bytes[at] === 0 ? 1 : 0;
  return zeros > 4;
}

/** Whether ASCII `text` stands at `at`. */
export function hasAt(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (bytes[at + index] !== text.charCodeAt(index)) return false;
  }
  return true;
}

/** A file's text with plain line feeds, and all else as it stands. Bytes that are not text become U+FFFD. */
export function untidyTextOf(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, "\n");
}

/** A text with plain spaces, and without colour codes, invisible marks, indents or `>` quoting. */
export function tidied(text: string): string {
  return text
    // deno-lint-ignore no-control-regex
    .replace(/\x1b\[[ -?]*[@-~]|[\ufeff\u200b\x00\x1a]/g, "")
    .replace(/[\u00a0\u2000-\u200a\u202f]/g, " ")
    .replace(/^[ \t>]+/gm, "");
}

/** The tidy text of a dump. All that the readers need is ASCII, so an old code page matters only for its no-break space. */
export function textOf(bytes: Uint8Array): string {
  return tidied(untidyTextOf(bytes).replaceAll("\ufffd", " "));
}

/** The first place from `at` that holds no indent or `>`. */
export function afterBlanks(bytes: Uint8Array, at: number): number {
  while (bytes[at] === 0x20 || bytes[at] === 9 || bytes[at] === 0x3e) at++;
  return at;
}

/** The start of the last line but the first whose text passes `test`; 0 if there is none. */
export function lastLine(bytes: Uint8Array, test: (at: number) => boolean): number {
  for (let end = bytes.lastIndexOf(10); end > 0; end = bytes.lastIndexOf(10, end - 1)) {
    if (test(afterBlanks(bytes, end + 1))) return end + 1;
  }
  return 0;
}

/** Where the last line, which may be unfinished, starts. */
export function afterLastLineEnd(bytes: Uint8Array): number {
  return bytes.lastIndexOf(10) + 1 || bytes.lastIndexOf(13) + 1;
}
