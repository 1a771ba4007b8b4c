import { Cell } from "../../decoder/wasm.generated.ts";
import { counted } from "../../words/numbers.ts";
import { above } from "../conditions.ts";
import type { CaptureRule } from "../rule.ts";

/** Sectors that the drive has given up. */
export const BAD_SECTOR_RULES: readonly CaptureRule[] = [
  {
    code: "reallocated-sectors",
    severity: "note",
    metric: Cell.Reallocated,
    when: above(Cell.Reallocated, 0),
    says: (capture) =>
      `Spares have replaced ${
        counted(capture.figure(Cell.Reallocated), "bad sector or block", "bad sectors or blocks")
      }. ` +
      "A steady count is harmless; watch whether it grows.",
  },
];
