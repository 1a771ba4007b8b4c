import type { Capture } from "../core/capture.ts";
import { PAGE_SIZE } from "../core/logs/page.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import type { SectorKind } from "./sectors.ts";
import { hasAt } from "./text.ts";

const PARTS: readonly [tag: string, part: SectorKind | "status"][] = [
  ["IDFY", "identify"],
  ["SMST", "status"],
  ["SMDT", "data"],
  ["SMTH", "thresholds"],
];

/** Reads `skdump --save` blobs: runs of a four-letter tag, a big-endian length and the bytes. */
function* readBlobs({ bytes }: Dump): Generator<Found> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let capture: Capture = {};
  for (let at = 0; at < bytes.length;) {
    const [tag, part] = PARTS.find(([tag]) => hasAt(bytes, at, tag)) ?? [];
    if (part && capture[part]) {
      yield { capture };
      capture = {};
    }
    const length = part === "status" ? 4 : PAGE_SIZE;
    const start = at + 8;
    if (!part && start <= bytes.length) throw new Unreadable(`the skdump blob has no known record at byte ${at}`);
    if (!part || start + length > bytes.length) {
      throw new Unreadable(`the skdump blob is cut short at byte ${bytes.length}`);
    }
    if (view.getUint32(at + 4) !== length) {
      throw new Unreadable(`the skdump blob's ${tag} record is not ${length} bytes long`);
    }
    if (part === "status") capture.status = view.getUint32(start) ? "passed" : "failed";
    else capture[part] = bytes.subarray(start, start + length);
    at = start + length;
  }
  yield { capture };
}

/** The blobs of libatasmart's `skdump --save`. */
export const skdumpBlob: DumpFormat = {
  name: "skdump",
  rank: 1,
  recognises: ({ bytes }) => bytes[4] === 0 && PARTS.some(([tag]) => hasAt(bytes, 0, tag)),
  read: readBlobs,
};
