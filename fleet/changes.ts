import { Cell, Flag } from "../core/fields.generated.ts";
import type { Absence } from "../core/health/rule.ts";
import { VERDICTS } from "../core/health/verdict.ts";
import { dayOf } from "../core/times.ts";
import { grouped } from "../core/words/numbers.ts";
import type { DriveRecord } from "./drive_record.ts";

const COUNTS: readonly [cells: number[], label: string][] = [
  [[Cell.Reallocated], "Reallocated sectors"],
  [[Cell.Pending], "Pending sectors"],
  [[Cell.Uncorrectable, Cell.ReportedErrors], "Uncorrectable errors"],
  [[Cell.LinkErrors], "Interface CRC errors"],
];
const EVENTS: readonly [flag: number, words: string][] = [
  [Flag.SelfTestFailed, "A self-test has failed."],
  [Flag.PrefailTripped | Flag.AdvisoryTripped, "An attribute has reached its threshold."],
  [Flag.Alarmed, "An attribute has raised an alarm."],
];
/** Wear is news only near its end. */
const LOW_LIFE = 10;

/** How a drive that needs attention has got worse since a time, in sentences. */
export function changesSince(since: number, { latest, entry }: DriveRecord, absence: Absence | undefined): string[] {
  if (absence && absence.lastSeen >= since) return [`It has not been seen since ${dayOf(absence.lastSeen)}.`];
  if (!(latest.time >= since)) return [];
  const before = entry?.baseline;
  if (!before) return ["It has no capture from before then."];
  const moved = (label: string, verb: string, cell: number, unit = ""): string =>
    `${label} ${verb} from ${grouped(before.cells[cell])}${unit} to ${grouped(latest.cells[cell])}${unit}.`;
  const riseOf = (cell: number): number => latest.cells[cell] - before.cells[cell];
  return [
    ...latest.verdict > before.verdict
      ? [`It went from ${VERDICTS[before.verdict]} to ${VERDICTS[latest.verdict]}.`]
      : [],
    ...COUNTS.flatMap(([cells, label]) =>
      cells.filter((cell) => riseOf(cell) > 0).slice(0, 1).map((cell) => moved(label, "rose", cell))
    ),
    ...riseOf(Cell.SpareRemaining) < 0 ? [moved("Spare blocks", "fell", Cell.SpareRemaining, "%")] : [],
    ...riseOf(Cell.LifeRemaining) < 0 && latest.cells[Cell.LifeRemaining] <= LOW_LIFE
      ? [moved("Life left", "fell", Cell.LifeRemaining, "%")]
      : [],
    ...EVENTS.flatMap(([flags, words]) => latest.cells[Cell.Flags] & ~before.cells[Cell.Flags] & flags ? words : []),
  ];
}
