// The folder that captures are kept in. A drive's first capture of each day goes into its history, and so does one that shows
// something new. The others only replace `watch-latest.cap`. Each file is written whole, so that no crash leaves a torn record.
import { Buffer } from "node:buffer";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { readReports } from "../api/read_batches.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import type { Report } from "../core/report.ts";
import { DAY, dayOf } from "../core/text/times.ts";
import { isAsleep } from "../core/health/actions.ts";
import { placeText } from "../core/text/text.ts";
import type { FleetDrive } from "../fleet/types.ts";
import type { RoundOptions } from "./types.ts";
import { writeFile } from "./write_file.ts";

const LATEST = "watch-latest.cap", MISSING = "watch-missing.cap";
const MONTH = /^\d{4}-\d\d$/;
const OWN_FILE = /^(watch-latest\.cap|\d{4}-\d\d[/\\][^/\\]+\.cap\.gz)$/;
/** At a block of 4 kB each, these come to 4.5 MB in a year. Past them, only a new verdict is kept. */
const MAX_A_DAY = 3;

/** One capture, as it is stored and as it reads. */
export interface Reading {
  record: Uint8Array;
  report: Report;
}

function driveOf({ drive, source }: Report): string {
  return `${placeText(source)} ${drive.serial}`;
}

function standingOf({ health }: Report): string {
  return isAsleep(health) ? "asleep" : health.verdict;
}

/** All that makes a capture worth keeping when it differs. */
function newsOf(report: Report): string {
  const { health, metrics, logs } = report;
  const codes = health.findings.flatMap(({ code, severity }) => severity === "note" ? [] : code);
  const test = logs.selfTests?.find(({ status }) => status !== "in-progress");
  return JSON.stringify([codes, metrics.reallocatedSectors, metrics.pendingSectors, metrics.uncorrectableErrors, test]);
}

function isWorthKeeping(report: Report, today: readonly Report[]): boolean {
  const own = today.filter((kept) => driveOf(kept) === driveOf(report));
  return own.every((kept) => standingOf(kept) !== standingOf(report)) ||
    (own.length < MAX_A_DAY && own.every((kept) => newsOf(kept) !== newsOf(report)));
}

/** Whether the last round's reading of a drive has news that the history lacks, and no real reading now takes its place. */
function wouldBeLost(report: Report, readings: readonly Reading[], stored: readonly Report[]): boolean {
  const isReadingOfIt = (other: Report): boolean =>
    driveOf(other) === driveOf(report) && standingOf(other) !== "asleep";
  if (!isReadingOfIt(report) || readings.some((reading) => isReadingOfIt(reading.report))) return false;
  const last = stored.findLast(isReadingOfIt);
  return !last || newsOf(last) !== newsOf(report);
}

/** Damage is told of when the folder is judged. */
async function reportsIn(files: readonly string[], { plugins, as, policy }: RoundOptions): Promise<Report[]> {
  const reports: Report[] = [];
  for await (const report of readReports(files, { plugins, as, policy, jobs: 1, onProblem(): void {} })) {
    reports.push(report);
  }
  return reports;
}

/** The captures that `watch` keeps. */
export class CaptureStore {
  readonly #dir: string;

  constructor(dir: string) {
    this.#dir = dir;
  }

  /** Whether a file is one of these. */
  holds(path: string | null): boolean {
    return path !== null && OWN_FILE.test(relative(this.#dir, path));
  }

  /** The files that may hold a capture from a time on. */
  filesSince(time: number): string[] {
    return [...this.#historySince(dayOf(time)), join(this.#dir, LATEST)].filter((path) => existsSync(path));
  }

  /** Stores a round's readings. */
  async keep(readings: readonly Reading[], options: RoundOptions, now: number): Promise<void> {
    if (readings.length === 0) return;
    const latest = join(this.#dir, LATEST), day = dayOf(now);
    const stored = await reportsIn(this.#historySince(dayOf(now - DAY)).sort(), options);
    const today = stored.filter(({ capturedAt }) => capturedAt?.startsWith(day));
    const kept = readings.filter(({ report }) => isWorthKeeping(report, today));
    const rest = readings.filter((reading) => !kept.includes(reading));
    const bytesOf = (some: readonly Reading[]): Uint8Array => Buffer.concat(some.map(({ record }) => record));

    const previous = await reportsIn(existsSync(latest) ? [latest] : [], options);
    if (previous.some((report) => wouldBeLost(report, readings, stored))) {
      await writeFile(this.#freePath(now), gzipSync(readFileSync(latest)));
    }
    if (kept.length > 0) await writeFile(this.#freePath(now), gzipSync(bytesOf(kept)));
    if (rest.length > 0) await writeFile(latest, bytesOf(rest));
    else rmSync(latest, { force: true });
  }

  /** Stores which drives a round did not find, so that whatever reads the folder knows at once. */
  async noteMissing(drives: readonly FleetDrive[], now: number): Promise<void> {
    const records = drives.map(({ host, device, model, serial, capturedAt }) =>
      encodeCapture({
        isMissing: true,
        // It must not seem older than the drive's last capture, though the clock was set back.
        time: Math.max(now, Date.parse(capturedAt ?? "") || 0),
        host: host ?? undefined,
        device: device ?? undefined,
        systemNames: { model: model ?? undefined, serial: serial ?? undefined },
      })
    );
    if (records.length > 0) await writeFile(join(this.#dir, MISSING), Buffer.concat(records));
    else rmSync(join(this.#dir, MISSING), { force: true });
  }

  #historySince(day: string): string[] {
    if (!existsSync(this.#dir)) return [];
    const months = readdirSync(this.#dir).filter((name) => MONTH.test(name) && name >= day.slice(0, 7));
    return months.flatMap((month) =>
      readdirSync(join(this.#dir, month)).filter((name) => name >= day && name.endsWith(".cap.gz"))
        .map((name) => join(this.#dir, month, name))
    );
  }

  /** A name such as `2026-03/2026-03-02T030000Z.cap.gz`, which no file has, even if the clock was set back. */
  #freePath(now: number): string {
    const time = new Date(now).toISOString().replace(/:|\.\d+/g, ""), stem = join(this.#dir, time.slice(0, 7), time);
    let path = `${stem}.cap.gz`;
    for (let copy = 2; existsSync(path); copy++) path = `${stem}_${copy}.cap.gz`;
    return path;
  }
}
