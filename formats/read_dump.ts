import type { Capture } from "../core/capture.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { encodeFacts } from "../core/decoder/encode_facts.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { SmartlensError } from "../core/errors.ts";
import type { Facts } from "../core/facts.ts";
import { Damage } from "./damage.ts";
import type { Dump, DumpFormat } from "./format.ts";

/** Why thresholds alone give no Report. */
export const ONLY_THRESHOLDS = "it holds SMART thresholds without their data sector: give that beside it";

/** Whether a capture is thresholds, with nothing to apply them to. */
export function isOnlyThresholds({ thresholds, data, identify }: Capture): boolean {
  return thresholds !== undefined && !data && !identify;
}

/** Puts a dump into pieces that the core reads, with a Damage in place of each part that cannot be read. */
export function readDump({ name: format, read }: DumpFormat, dump: Dump): (Piece | Damage)[] {
  const { path, host, offset, goesOn } = dump;
  const pieces: (Piece | Damage)[] = [];
  const stated: Facts[] = [];
  const endStated = (): void => {
    if (stated.length > 0) pieces.push({ path, format, host, form: "sheets", bytes: encodeFacts(stated.splice(0)) });
  };
  const add = (piece: Piece | Damage): void => {
    endStated();
    pieces.push(piece);
  };
  try {
    for (const found of read(dump)) {
      if (found instanceof Damage) add(found);
      else if ("facts" in found) stated.push(found.facts);
      else if ("scan" in found) add({ path, format, host, offset, goesOn, ...found.scan });
      else if (isOnlyThresholds(found.capture)) add(new Damage(ONLY_THRESHOLDS));
      else add({ path, format, host, form: "records", bytes: encodeCapture(found.capture) });
    }
  } catch (error) {
    if (!(error instanceof Damage || error instanceof SmartlensError)) throw error;
    add(new Damage(error.message));
  }
  endStated();
  return pieces;
}
