import { Unreadable } from "../../../formats/unreadable.ts";
import { isPlainReport } from "../../../formats/smartctl_text.ts";
import { hasAt, isBinary, isWideText } from "../../../formats/text.ts";
import { narrow } from "./narrow.ts";
import type { ProgramName, Unpacker } from "./unpacker.ts";

/** Archives that are not read, and the command that unpacks each. Any of them may hold a failing drive's dump. */
const OTHER_ARCHIVES: readonly [magic: string, command: string][] = [
  ["7z\xbc\xaf", "7z x"],
  ["Rar!\x1a\x07", "unrar x"],
  ["\x04\x22\x4d\x18", "lz4 -d"],
  ["LZIP\x01", "lzip -d"],
];

const HEADER_BLOCK = /^(?:From \S.*\r?\n)?(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)+\r?\n/;
const MAIL_HEADER = /^(From \S+ .*\d:\d\d|Content-Transfer-Encoding:|Content-Type:)/im;
const MAX_HEADER_BYTES = 1 << 16;
/** How UTF-32 begins, and UTF-16 without its mark. Such a file must not be skipped as if it were no text. */
const UNREAD_TEXT = /^(\xff\xfe\0\0|\0\0\xfe\xff|([\t-~]\0){16}|(\0[\t-~]){16})/;

/** Whether bytes begin as a mailbox does, or as a mail with MIME's headers. Any other mail is plain text already. */
function isMail(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder();
  if (!/^(From |[\w-]+:)/.test(decoder.decode(bytes.subarray(0, 80)))) return false;
  return MAIL_HEADER.test(HEADER_BLOCK.exec(decoder.decode(bytes.subarray(0, MAX_HEADER_BYTES)))?.[0] ?? "");
}

/** An unpacker whose library is loaded only when it is used. */
function lazily(load: () => Promise<Unpacker>): Unpacker {
  return async function* (source): AsyncGenerator<Uint8Array> {
    yield* (await load())(source);
  };
}

/** Turns HTML and quoted-printable into plain text. */
export const unpaste: Unpacker = lazily(async () => (await import("./unpaste.ts")).unpaste);

const LIBRARIES: Readonly<Record<ProgramName, Unpacker>> = {
  xz: lazily(async () => (await import("./unxz.ts")).unxz),
  zstd: lazily(async () => (await import("./unzstd.ts")).unzstd),
};

/** The program that unpacks data which begins with some bytes. Those for gzip and bzip2 would be no faster. */
export function programOf(bytes: Uint8Array): ProgramName | undefined {
  if (hasAt(bytes, 0, "\xfd7zXZ")) return "xz";
  // pzstd begins with a frame that is to be skipped.
  if (hasAt(bytes, 0, "\x28\xb5\x2f\xfd") || hasAt(bytes, 0, "\x50\x2a\x4d\x18")) return "zstd";
}

function decoderOf(bytes: Uint8Array, gunzip: Unpacker): Unpacker | undefined {
  if (UNREAD_TEXT.test(String.fromCharCode(...bytes.subarray(0, 32)))) {
    throw new Unreadable("it is text in UTF-32, or in UTF-16 without a byte-order mark: save it as UTF-8");
  }
  if (isWideText(bytes)) return narrow;
  if (hasAt(bytes, 0, "\x1f\x8b")) return gunzip;
  const program = programOf(bytes);
  if (program) return LIBRARIES[program];
  if (hasAt(bytes, 0, "BZh") && (hasAt(bytes, 4, "1AY&SY") || hasAt(bytes, 4, "\x17\x72\x45"))) {
    return lazily(async () => (await import("./bunzip2.ts")).bunzip2);
  }
  const command = OTHER_ARCHIVES.find(([magic]) => hasAt(bytes, 0, magic))?.[1];
  if (command) throw new Unreadable(`it is an archive that smartlens does not open: unpack it with ${command} first`);
}

/** What unpacks data that begins with some bytes, if they are compressed, UTF-16 or a mail. `gunzip` is the runtime's best. */
export function unpackerOf(bytes: Uint8Array, gunzip: Unpacker): Unpacker | undefined {
  if (isPlainReport(bytes)) return undefined;
  const decoder = decoderOf(bytes, gunzip);
  if (decoder || isBinary(bytes) || hasAt(bytes, 0, "PK\x03\x04")) return decoder;
  if (!isMail(bytes)) return undefined;
  return lazily(async () => {
    const { unmail } = await import("./unmail.ts");
    return (source) => unmail(source, (attached) => decoderOf(attached, gunzip));
  });
}
