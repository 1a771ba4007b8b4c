import { Cell, Flag } from "../../fields.generated.ts";
import { counted } from "../../text/numbers.ts";
import { ADVICE } from "../advice.ts";
import { badBlocksOf } from "../bad_blocks.ts";
import { above } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

/** A SAS SSD has no scale of its own to go by. */
const MANY_FLASH_DEFECTS = 1000;
/** The health score at which an SSD's own scale says that they are many, whatever it counts in. */
const LOW_SCORE = 90;

function areMany(capture: CaptureEvidence): boolean {
  const count = capture.figure(Cell.Reallocated), limit = capture.terms.limits.maxReallocatedSectors;
  if (count <= limit) return false;
  if (!capture.has(Flag.SolidState)) return true;
  const id = capture.attributeBehind(Cell.Reallocated);
  return id === null ? count > MANY_FLASH_DEFECTS : badBlocksOf(count) > limit || capture.levelOf(id) <= LOW_SCORE;
}

function replaced(capture: CaptureEvidence): string {
  return `Spares have replaced ${
    counted(capture.figure(Cell.Reallocated), "bad sector or block", "bad sectors or blocks")
  }.`;
}

/** Sectors that the drive has given up. */
export const BAD_SECTOR_RULES: readonly CaptureRule[] = [
  {
    code: "reallocated-sectors",
    severity: "warning",
    metric: Cell.Reallocated,
    when: above(Cell.Reallocated, "maxReallocatedSectors", areMany),
    says: (capture) => ({
      summary: replaced(capture),
      detail: "That is many more than a sound drive has.",
      advice: ADVICE.follow,
    }),
  },
  {
    code: "reallocated-sectors",
    severity: "note",
    metric: Cell.Reallocated,
    when: above(Cell.Reallocated, 0, (capture) => !areMany(capture)),
    says: (capture) => ({ summary: replaced(capture), advice: ADVICE.wait }),
  },
];
