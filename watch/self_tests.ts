// Starts the self-tests that are due by each drive's own log.
import { causeOf, SmartlensError } from "../core/errors.ts";
import type { Report } from "../core/report.ts";
import { DAY, HOUR, parseLength } from "../core/text/times.ts";
import { isAsleep } from "../core/health/actions.ts";
import { NotSupported } from "../drive/drive_problem.ts";
import type { FleetDrive } from "../fleet/types.ts";
import type { Faults } from "./faults.ts";
import { isReportOf, type LiveReading } from "./live_drives.ts";
import type { WatchOptions, WatchRound } from "./types.ts";

type Kind = WatchRound["selfTests"][number]["kind"];

/** The milliseconds between tests of each kind that is asked for, the most thorough first. */
export type TestSchedule = [kind: Kind, interval: number][];

const KINDS: readonly Kind[] = ["extended", "conveyance", "short"];
/** ATA's and SCSI's logs keep 16 bits of the hours. */
const WRAP = 65_536;

/** The schedule that the options ask for. */
export function scheduleOf({ selfTest = {} }: WatchOptions): TestSchedule {
  const unknown = Object.keys(selfTest).find((kind) => !KINDS.includes(kind as Kind));
  if (unknown !== undefined) {
    throw new SmartlensError(`Cannot schedule a "${unknown}" self-test: the kinds are ${KINDS.join(", ")}`, {
      kind: "usage",
    });
  }
  return KINDS.flatMap((kind): TestSchedule =>
    selfTest[kind] === undefined ? [] : [[kind, parseLength(selfTest[kind])]]
  );
}

function isTesting({ selfTest, logs }: Report): boolean {
  return (selfTest ?? logs.selfTests?.[0])?.status === "in-progress";
}

/** A test strains a drive that is about to fail. One that the options or the policy leave out is not ours to test. */
function mayBeTested(report: Report, drives: readonly FleetDrive[]): boolean {
  const judged = drives.filter((drive) => isReportOf(report, drive));
  return !isTesting(report) && !isAsleep(report.health) && ["ok", "warning"].includes(report.health.verdict) &&
    judged.length > 0 &&
    judged.every(({ state, action }) => state !== "failing" && action !== "ignored" && action !== "replace");
}

function canRun(kind: Kind, { drive: { capabilities, protocol } }: Report): boolean {
  return kind === "conveyance"
    ? capabilities?.conveyanceSelfTest === true
    : capabilities?.selfTest !== false && protocol !== "emmc";
}

/** By how many milliseconds a test is overdue; below 0 if it is not. We last started one `sinceStart` ago. */
function overdueBy(kind: Kind, interval: number, { logs, metrics, drive }: Report, sinceStart: number): number {
  // An extended test does all that a short one does.
  const tests =
    logs.selfTests?.filter((test) => test.kind === kind || (kind === "short" && test.kind === "extended")) ?? [];
  const isCut = (status?: string): boolean => status === "aborted" || status === "interrupted";
  const finished = tests.find(({ status }) => !isCut(status));
  const hours = (metrics.powerOnHours ?? NaN) - (finished?.powerOnHours ?? NaN);
  // A stamp may be an hour ahead of the attribute, by rounding.
  const age = drive.protocol === "nvme" ? hours : ((hours + 2) % WRAP + WRAP) % WRAP - 2;
  // Some drives keep no log, or stamp it wrongly, and would be tested at every round. One that was cut short is tried again next day.
  const pause = isCut(tests[0]?.status) ? Math.min(interval, DAY) : interval;
  return sinceStart < pause - HOUR ? -1 : (Number.isNaN(age) ? WRAP : age) * HOUR - interval;
}

/** Starts what is due on the drives that are awake and not failing, and notes each start in `started`. */
export async function startDueTests(
  readings: readonly LiveReading[],
  drives: readonly FleetDrive[],
  schedule: TestSchedule,
  started: Record<string, number>,
  faults: Faults,
): Promise<WatchRound["selfTests"]> {
  if (schedule.length === 0) return [];
  const idle = new Set(readings.filter(({ report }) => mayBeTested(report, drives)));
  const keyOf = (kind: Kind, { drive, source }: Report): string =>
    `${kind} ${drive.model} ${drive.serial ?? source.device}`;
  // A drive does not say which kind is running, so any test holds an extended one back.
  let isAnyTesting = readings.some(({ report }) => isTesting(report));
  const begun: WatchRound["selfTests"] = [];
  for (const [kind, interval] of schedule) {
    const due = [...idle].filter(({ report }) => canRun(kind, report)).map((reading) => {
      const sinceStart = Math.abs(Date.now() - (started[keyOf(kind, reading.report)] ?? -Infinity));
      return { reading, overdue: overdueBy(kind, interval, reading.report, sinceStart) };
    }).filter(({ overdue }) => overdue >= 0).sort((a, b) => b.overdue - a.overdue);
    for (const { reading } of due) {
      if (kind === "extended" && isAnyTesting) break;
      const device = reading.report.source.device!;
      idle.delete(reading);
      try {
        await reading.use((drive) => drive.startSelfTest(kind));
        for (const covered of kind === "extended" ? [kind, "short"] as const : [kind]) {
          started[keyOf(covered, reading.report)] = Date.now();
        }
        begun.push({ device, kind });
        isAnyTesting = true;
      } catch (error) {
        // Many NVMe drives have no self-tests, and say so only when asked for one.
        if ((error as Error).cause instanceof NotSupported) continue;
        faults.set(
          `self-test ${device}`,
          error instanceof SmartlensError ? error.message : `Cannot start a self-test on ${device}: ${causeOf(error)}`,
        );
      }
    }
  }
  return begun;
}
