// Leaves out of a history the samples that are not of this drive, or not of their dates.
import { Cell } from "../core/fields.generated.ts";
import { DAY } from "../core/times.ts";
import { HOURS_SLACK } from "./clock.ts";
import type { DriveEntry } from "./drive_entry.ts";
import type { Samples } from "./samples.ts";

const LONG_GAP = 35 * DAY;

/** For a drive that is known only by its place: the samples since its counters last fell. Earlier ones are another's. */
function sinceArrival(samples: Samples, firstSeen: number): Samples {
  const fallsAt = (index: number): boolean =>
    samples.value(index - 1, Cell.PowerOnHours) > samples.value(index, Cell.PowerOnHours) + HOURS_SLACK ||
    samples.value(index - 1, Cell.PowerCycles) > samples.value(index, Cell.PowerCycles);
  let first = samples.length - 1;
  while (first > 0 && !fallsAt(first) && samples.at(first - 1) >= firstSeen) first--;
  return first > 0 ? samples.filter((index) => index >= first) : samples;
}

/** The samples without those whose hours belong elsewhere in the history, and so have a wrong date. */
function inOrder(samples: Samples): Samples {
  const hours = (index: number): number => samples.value(index, Cell.PowerOnHours), last = samples.length - 1;
  const follows = (earlier: number, later: number): boolean => !(hours(earlier) > hours(later) + HOURS_SLACK);
  let index = last;
  while (index > 0 && follows(index - 1, index)) index--;
  if (index <= 0) return samples;

  // For each sample: how long the longest run of rising hours is that ends with it, and which sample comes before it there.
  const lengths: number[] = [], previous: number[] = [];
  for (let end = 0; end <= last; end++) {
    let best = -1;
    for (let before = 0; before < end; before++) {
      if (follows(before, end) && !(lengths[before] < lengths[best])) best = before;
    }
    previous.push(best);
    lengths.push(1 + (lengths[best] ?? 0));
  }
  const run = new Set<number>();
  for (let at = last; at >= 0; at = previous[at]) run.add(index = at);
  // Two samples are too few to outvote a third.
  if (run.size < 3) return samples;
  // Hours outside the run's range are a counter's fault, which the rules must see.
  return samples.filter((each) => run.has(each) || !follows(index, each) || !follows(each, last));
}

/** The samples without those dated long before the drive arrived. Such a date leaves too few others to outvote it. */
function withoutEarlyStrays(samples: Samples, { firstSeen, arrivedAt, lastSeen, hasDates }: DriveEntry): Samples {
  if (!hasDates || !(arrivedAt - firstSeen > Math.max(lastSeen - arrivedAt, LONG_GAP))) return samples;
  // More hours than the drive has now are a counter's fault, which the rules must see.
  const hoursNow = samples.value(samples.length - 1, Cell.PowerOnHours) + HOURS_SLACK;
  return samples.filter((index) =>
    samples.at(index) >= arrivedAt || samples.value(index, Cell.PowerOnHours) > hoursNow
  );
}

/** The samples that tell a drive's own story, in its true order. */
export function trueSamples(samples: Samples, entry: DriveEntry): Samples {
  return entry.isKnownByPlace ? sinceArrival(samples, entry.firstSeen) : inOrder(withoutEarlyStrays(samples, entry));
}
