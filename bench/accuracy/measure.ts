import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { readReports, type Report } from "../../mod.ts";
import { inScratch } from "../in_scratch.ts";
import { cutStatistics } from "./cut_statistics.ts";

/** How a reading stands against Device Statistics. `unjudged` means that the log has nothing to compare. */
export type Outcome = "agrees" | "wrapped" | "differs" | "null" | "unjudged";

/** One SATA SSD, decoded without its Device Statistics and then judged by them. */
export interface Trial {
  /** The archive's folder for the drive, which does not depend on the plugins. */
  vendor: string;
  hasPlugin: boolean;
  hasBytes: boolean;
  hasLife: boolean;
  bytes: Outcome;
  life: Outcome;
}

const LEAST_BYTES = 100e9;
const BYTES_TOLERANCE = 0.1;
const LIFE_TOLERANCE = 3;
/** Where a 32-bit count of sectors wraps round, and how near that must bring two readings. */
const WRAP = 2 ** 41;
const WRAP_TOLERANCE = 2 ** 31;

function statistic({ logs }: Report, page: number, offset: number): number | null {
  return logs?.statistics?.find((entry) => entry.page === page && entry.offset === offset)?.value ?? null;
}

/** Judges bytes written by the log's count of 512-byte sectors. */
export function judgeBytes(reading: number | null, sectors: number | null): Outcome {
  const witness = (sectors ?? 0) * 512;
  if (witness <= LEAST_BYTES) return "unjudged";
  if (reading === null) return "null";
  if (Math.abs(reading - witness) <= witness * BYTES_TOLERANCE) return "agrees";
  return reading > WRAP && Math.abs(reading % WRAP - witness) <= WRAP_TOLERANCE ? "wrapped" : "differs";
}

/** Judges life remaining by the log's percentage used. */
export function judgeLife(reading: number | null, used: number | null): Outcome {
  if (used === null) return "unjudged";
  if (reading === null) return "null";
  return Math.abs(reading - Math.max(0, 100 - used)) <= LIFE_TOLERANCE ? "agrees" : "differs";
}

function vendorOf(report: Report): string | undefined {
  return report.attributes.length > 0 ? report.source.path?.match(/[\\/]SSD[\\/]([^\\/]+)[\\/]/)?.[1] : undefined;
}

function trialOf(vendor: string, whole: Report, { metrics, plugin, logs }: Report): Trial {
  if (logs?.statistics?.length) throw new Error(`Cannot cut Device Statistics from ${whole.source.path}`);
  return {
    vendor,
    hasPlugin: plugin.matchedBy !== "fallback",
    hasBytes: metrics.bytesWritten !== null,
    hasLife: metrics.lifeRemainingPercent !== null,
    bytes: judgeBytes(metrics.bytesWritten, statistic(whole, 1, 0x18)),
    life: judgeLife(metrics.lifeRemainingPercent, statistic(whole, 7, 0x08)),
  };
}

/** Tries each SATA SSD in a tar archive of smartctl's text reports, which are filed as `…/SSD/VENDOR/…`. */
export function measure(archive: string): Promise<Trial[]> {
  const stored = readFileSync(archive);
  const tar = stored[0] === 0x1f && stored[1] === 0x8b ? gunzipSync(stored) : stored;
  cutStatistics(tar);
  return inScratch(async (folder) => {
    const cutArchive = join(folder, "cut.tar");
    writeFileSync(cutArchive, tar);
    const wholeReports = readReports([archive], { jobs: 1 });
    const trials: Trial[] = [];
    for await (const cut of readReports([cutArchive], { jobs: 1 })) {
      const whole: Report | undefined = (await wholeReports.next()).value;
      if (!whole || whole.drive.model !== cut.drive.model) throw new Error(`Cannot pair ${cut.source.path}`);
      const vendor = vendorOf(whole);
      if (vendor) trials.push(trialOf(vendor, whole, cut));
    }
    await wholeReports.return(undefined);
    return trials;
  });
}
