import { Cell } from "../../fields.generated.ts";
import { counted } from "../../words/numbers.ts";
import { above } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

/** A SAS SSD has no scale of its own to go by. */
const MANY_FLASH_DEFECTS = 1000;

/** SSDs count blocks, pages or sectors, and one bad block can be thousands. So they are judged on their own scale. */
function areMany(capture: CaptureEvidence): boolean {
  const count = capture.figure(Cell.Reallocated);
  if (count <= capture.terms.limits.maxReallocatedSectors) return false;
  const isFlash = capture.figure(Cell.Rotation) === 0 || capture.figure(Cell.LifeRemaining) >= 0 ||
    capture.figure(Cell.SpareRemaining) >= 0;
  if (!isFlash) return true;
  const id = capture.attributeBehind(Cell.Reallocated);
  return id === null ? count > MANY_FLASH_DEFECTS : capture.levelOf(id) <= 90;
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
    says: (capture) =>
      `${replaced(capture)} That is many more than a sound drive has. Back up, and replace it if the count grows.`,
  },
  {
    code: "reallocated-sectors",
    severity: "note",
    metric: Cell.Reallocated,
    when: above(Cell.Reallocated, 0, (capture) => !areMany(capture)),
    says: (capture) => `${replaced(capture)} What matters is whether the count grows.`,
  },
];
