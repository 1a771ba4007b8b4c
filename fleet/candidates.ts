// Which of the captures under one name stands for the drive, where that is not simply the one that came last.
import { Cell, FieldCount, Flag } from "../core/fields.generated.ts";
import type { Snapshot } from "./snapshot.ts";

/** Captures this close together are of one round of collection. */
export const ROUND_MS: number = 15 * 60_000;
const MAX_ROUND_SIZE = 1024;

function ageOf({ cells }: Snapshot): number {
  return cells[Cell.PowerOnHours] >= 0 ? cells[Cell.PowerOnHours] : -1;
}

function compareMetrics(a: Snapshot, b: Snapshot): number {
  const known = (value: number): number => Number.isNaN(value) ? -Infinity : value;
  for (let cell = 0; cell < FieldCount.Fed; cell++) {
    if (known(a.cells[cell]) !== known(b.cells[cell])) return known(a.cells[cell]) < known(b.cells[cell]) ? -1 : 1;
  }
  return 0;
}

/** Orders captures by time, then age. A tie goes to the worse verdict, the path and the metrics, so never to input order. */
export function compare(a: Snapshot, b: Snapshot): number {
  const first = a.source.path, second = b.source.path;
  return a.time - b.time || ageOf(a) - ageOf(b) || a.verdict - b.verdict ||
    (first === second ? compareMetrics(a, b) : first! < second! ? -1 : 1);
}

/** The later of two captures. */
function later(a: Snapshot | undefined, b: Snapshot | undefined): Snapshot | undefined {
  return !a || (b && compare(b, a) > 0) ? b : a;
}

/** Whether two captures of one round, under one name, cannot be of one drive. */
function areTwoDrives(a: Snapshot, b: Snapshot): boolean {
  const differBy = (cell: number, margin: number): boolean => Math.abs(a.cells[cell] - b.cells[cell]) > margin;
  if (a.time === b.time && [Cell.PowerOnHours, Cell.PowerCycles, Cell.BytesWritten].some((cell) => differBy(cell, 0))) {
    return true;
  }
  // Every host has a /dev/sda, so a place is certain only with its host.
  if (a.cells[Cell.PlaceHash] === b.cells[Cell.PlaceHash] && a.cells[Cell.Flags] & Flag.NamesHost) return false;
  // One drive can be reached by two paths, but then it has a serial number and a WWN of its own.
  return differBy(Cell.PowerOnHours, 1) || (differBy(Cell.PlaceHash, 0) && !(a.name.serial && a.name.wwn));
}

/** Adds a capture to a name's latest round. Returns the other drives that gave the name in it, beside the newest. */
export function joinRound(latest: Snapshot, sharers: Snapshot[], snapshot: Snapshot): Snapshot[] {
  const [newest, other] = compare(snapshot, latest) > 0 ? [snapshot, latest] : [latest, snapshot];
  const isApart = (kept: Snapshot): boolean => kept.time >= newest.time - ROUND_MS && areTwoDrives(kept, newest);
  // Past any real enclosure's size, comparing each with each would take too long, and the name is plainly shared.
  const isCrowd = sharers.length >= MAX_ROUND_SIZE;
  if (newest !== latest && !isCrowd) sharers = sharers.filter(isApart);
  if (isApart(other)) {
    const same = isCrowd ? -1 : sharers.findIndex((kept) => !areTwoDrives(kept, other));
    if (same < 0) sharers.push(other);
    else sharers[same] = later(sharers[same], other)!;
  }
  return sharers;
}
