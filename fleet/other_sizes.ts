// Cheap SSDs of different sizes may give the same model and serial number. Without dates, nothing else shows that
// their reports are of several drives, and the one with the most hours would hide the rest.
import { Cell } from "../core/fields.generated.ts";
import { compare } from "./candidates.ts";
import type { Snapshot } from "./snapshot.ts";

/** One drive's capacity may be rounded by a tool, or cut by a host protected area. The next size up is about double. */
const NEXT_SIZE = 1.5;

const capacityOf = ({ cells }: Snapshot): number => cells[Cell.Capacity];

function latestOfEachSize(captures: Snapshot[]): Snapshot[] {
  const drives: Snapshot[] = [];
  let smallest = 0;
  for (const capture of captures.sort((a, b) => capacityOf(a) - capacityOf(b))) {
    if (capacityOf(capture) >= smallest * NEXT_SIZE) {
      smallest = capacityOf(capture);
      drives.push(capture);
    } else if (compare(capture, drives.at(-1)!) > 0) drives[drives.length - 1] = capture;
  }
  return drives;
}

/** For the few names that need it: the latest undated capture of each capacity, beside the latest of all. */
export class OtherSizes {
  readonly #byEntry = new Map<number, Map<number, Snapshot>>();

  /** Notes that a capture is not an entry's latest, since the `winner` is later. */
  add(entry: number, loser: Snapshot, winner: Snapshot): void {
    const capacity = capacityOf(loser);
    if (!(capacity > 0) || capacity === capacityOf(winner)) return;
    const sizes = this.#byEntry.get(entry) ?? this.#byEntry.set(entry, new Map()).get(entry)!;
    const kept = sizes.get(capacity);
    if (!kept || compare(loser, kept) > 0) sizes.set(capacity, loser);
  }

  has(entry: number): boolean {
    return this.#byEntry.has(entry);
  }

  /** The captures that are kept for an entry. */
  of(entry: number): Snapshot[] {
    return [...this.#byEntry.get(entry)?.values() ?? []];
  }

  /** The latest capture of each drive of an entry, as far as capacities tell; `undefined` if they show only one. */
  drivesOf(entry: number, latest: Snapshot): Snapshot[] | undefined {
    const hasSize = capacityOf(latest) > 0;
    const drives = latestOfEachSize(hasSize ? [...this.of(entry), latest] : this.of(entry));
    // Nothing tells which of them a capture without a capacity is of.
    return drives.length < 2 ? undefined : hasSize ? drives : [...drives, latest];
  }
}
