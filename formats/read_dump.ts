import type { Capture } from "../core/capture.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { SmartlensError } from "../core/errors.ts";
import type { Format } from "../core/report.ts";
import { readAttrlog } from "./attrlog.ts";
import { readCrystalDiskInfo } from "./crystaldiskinfo.ts";
import { Damage } from "./damage.ts";
import { readHexDump } from "./hex_dump.ts";
import { readSectors } from "./sectors.ts";
import { readSkdump } from "./skdump.ts";
import { readSmartctlJson } from "./smartctl_json.ts";
import { readTrace } from "./smartctl_trace.ts";
import { isWideText, narrowed, tidyText } from "./text.ts";

/** Why thresholds alone give no Report. */
export const ONLY_THRESHOLDS = "it holds SMART thresholds without their data sector: give that beside it";

type Found = Piece | Damage;

function fromCapture({ path, format }: Piece, capture: Capture | Damage): Found {
  if (capture instanceof Damage) return capture;
  if (capture.thresholds && !capture.data && !capture.identify) return new Damage(ONLY_THRESHOLDS);
  return { path, format, bytes: encodeCapture(capture) };
}

function fromText(path: string | null, format: Format, text: string, device?: string): Piece {
  return { path, format, bytes: new TextEncoder().encode(text), device };
}

/** The captures in a dump of raw sectors or of their hex. */
export function capturesInSectorDump({ format, bytes }: Pick<Piece, "format" | "bytes">): Capture[] {
  return readSectors(format === "hex" ? readHexDump(tidyText(narrowed(bytes))) : bytes);
}

function* convert(dump: Piece): Generator<Found> {
  const { path, format, bytes } = dump;
  const text = (): string => tidyText(narrowed(bytes));
  if (format === "skdump") {
    for (const capture of readSkdump(bytes)) yield fromCapture(dump, capture);
  } else if (format === "sectors" || format === "hex") {
    for (const capture of capturesInSectorDump(dump)) yield fromCapture(dump, capture);
  } else if (format === "crystaldiskinfo") {
    for (const capture of readCrystalDiskInfo(text())) yield fromCapture(dump, capture);
  } else if (format === "smartctl-json") {
    for (const found of readSmartctlJson(text())) {
      yield found instanceof Damage ? found : fromText(path, format, found.text, found.device);
    }
  } else if (format === "smartd-attrlog") {
    for (const found of readAttrlog(text(), path)) {
      yield found instanceof Damage ? found : fromText(path, format, found);
    }
  } else {
    for (const run of text().split(/^(?=smartctl \d)/m)) {
      // A run that read no sectors still says why in its text.
      const capture = readTrace(run);
      if (capture) yield fromCapture(dump, capture);
      else if (/^(smartctl \d|REPORT-IOCTL)/m.test(run)) yield fromText(path, "smartctl-text", run);
    }
  }
}

/** Puts a dump into pieces that the core reads, with a Damage in place of each part that cannot be read. */
export function readDump(dump: Piece): Found[] {
  if (dump.format === "capture" || dump.format === "device") return [dump];
  if (dump.format === "smartctl-text") {
    return [isWideText(dump.bytes) ? { ...dump, bytes: narrowed(dump.bytes) } : dump];
  }
  const found: Found[] = [];
  try {
    for (const item of convert(dump)) found.push(item);
  } catch (error) {
    if (!(error instanceof Damage || error instanceof SmartlensError)) throw error;
    found.push(new Damage(error.message));
  }
  return found;
}
