// Judges SSDs that failed, by their last reading, and SSDs in service, by their reports.
import { basename, dirname, join } from "node:path";
import { DAY } from "../../core/text/times.ts";
import { type FleetDrive, type Policy, readReports } from "../../mod.ts";
import { drivesOf, drivesOfRows, halfOf, isFlagged, readTable } from "./tools.ts";

/** The longest time between two captures over which `fleet` takes a rise for a fresh one. */
const FRESH_DAYS = 45;

/** The data does not name its makers. These plugins are our guess, from the attributes that each has. */
const PLUGINS: Readonly<Record<string, string>> = {
  "vendor-a": "intel-ssd",
  "vendor-b": "samsung-ssd",
  "vendor-c": "micron-ssd",
};

/** What `fleet` made of one drive. */
export interface SsdTrial {
  half: "A" | "B";
  /** The vendor of a failed SSD; or for a drive in service, its kind: `SSD`, `NVMe` or `HDD`. */
  group: string;
  flagged: boolean;
  high: boolean;
}

function trialOf(id: string, group: string, { verdict, risk }: FleetDrive): SsdTrial {
  return { half: halfOf(id), group, flagged: isFlagged(verdict), high: risk === "high" };
}

/** A trial for each failed SSD in a folder of `vendor-X.csv.gz`. */
export async function measureFailedSsds(folder: string, policy?: Policy): Promise<SsdTrial[]> {
  const trials: SsdTrial[] = [];
  for (const [vendor, plugin] of Object.entries(PLUGINS)) {
    const { header, rows } = readTable(join(folder, `${vendor}.csv.gz`));
    const drives = await drivesOfRows(header, rows, { as: plugin, policy });
    for (const drive of drives) trials.push(trialOf(drive.serial!, vendor, drive));
  }
  return trials;
}

/** A trial for each drive in an archive of reports that are filed as `KIND/…/ID`. */
export async function measureInService(archive: string, policy?: Policy): Promise<SsdTrial[]> {
  return (await drivesOf([archive], { policy })).map((drive) =>
    trialOf(basename(drive.path!), drive.path!.match(/[\\/](SSD|NVMe|HDD)[\\/]/)![1], drive)
  );
}

/** Of the SSDs' pairs of successive reports within 45 days, in an archive of `KIND/ID/NN.txt`: whether each shows a rise. */
export async function measureRises(archive: string): Promise<{ half: "A" | "B"; rose: boolean }[]> {
  const histories = new Map<string, { path: string; count: number; time: number; hours: number }[]>();
  for await (const { source, metrics, capturedAt } of readReports([archive])) {
    const path = source.path!, id = basename(dirname(path)), count = metrics.reallocatedSectors;
    if (!/SSD$/.test(dirname(dirname(path))) || count === null) continue;
    const reading = { path, count, time: Date.parse(capturedAt ?? ""), hours: metrics.powerOnHours ?? NaN };
    histories.set(id, [...histories.get(id) ?? [], reading]);
  }
  return [...histories].flatMap(([id, readings]) =>
    readings.sort((a, b) => a.path < b.path ? -1 : 1).slice(1).flatMap((later, index) => {
      const earlier = readings[index];
      const days = (later.time - earlier.time) / DAY || (later.hours - earlier.hours) / 24;
      return days > 0 && days <= FRESH_DAYS ? { half: halfOf(id), rose: later.count > earlier.count } : [];
    })
  );
}
