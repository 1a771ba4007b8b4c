import type { Capture, LogPages } from "../../core/capture.ts";
import { LOG } from "../../core/logs/log_addresses.ts";
import type { Capabilities } from "../../core/report.ts";
import { collectReplies } from "../collect_replies.ts";
import { type Answer, DriveProblem, NoAnswer } from "../scsi/send_scsi.ts";
import { ATA } from "./ata_commands.ts";
import { LogReader } from "./log_reader.ts";
import type { Session } from "./session.ts";

/** Reading the NCQ and stream error logs clears them, so they are not among these. */
const CAPTURED_LOGS: readonly number[] = [
  LOG.summaryErrors,
  LOG.comprehensiveErrors,
  LOG.extendedErrors,
  LOG.statistics,
  LOG.selfTests,
  LOG.extendedSelfTests,
  LOG.selective,
  LOG.phyEvents,
  LOG.sctStatus,
];
/** How many of the newest errors and self-tests a capture holds at least. */
const ENTRIES = 32;

/** Reads all that a drive has to say. It changes nothing on the drive. */
export async function takeCapture(session: Session): Promise<Capture> {
  const time = Date.now();
  const { capture, report } = await session.examine();
  if (!capture.obstacle) {
    const thresholds = await session.send(ATA.readThresholds());
    if (thresholds.outcome === "ok") capture.thresholds = thresholds.data;
    if (session.supports("return-status")) capture.status = statusOf(await session.send(ATA.returnStatus()));
  }
  if (capture.obstacle !== "asleep") Object.assign(capture, await collectReplies(session.plugin, session.transport));
  const logs = capture.obstacle ? [] : await readLogs(session, report.drive.capabilities);
  if (logs.length > 0) capture.logs = logs;

  const host = await hostName();
  return { time, ...host && { host }, ...session.path && { device: session.path }, ...capture };
}

/** Both registers must agree. A bridge that loses one may lose or invent the other. */
function statusOf({ outcome, registers }: Answer): Capture["status"] {
  if (outcome !== "ok" || !registers) return "unreadable";
  if (registers.lbaMid === 0x4f && registers.lbaHigh === 0xc2) return "passed";
  return registers.lbaMid === 0xf4 && registers.lbaHigh === 0x2c ? "failed" : "unreadable";
}

async function readLogs(session: Session, capabilities: Capabilities | null): Promise<LogPages[]> {
  const runs: LogPages[] = [];
  try {
    const reader = await LogReader.open(session, capabilities);
    for (const address of CAPTURED_LOGS) {
      const repeatsAnother = address === LOG.comprehensiveErrors && reader.size(LOG.extendedErrors) > 0;
      if (reader.size(address) === 0 || repeatsAnother) continue;
      runs.push(
        ...await reader.readInUse(address, ENTRIES).catch((error: unknown) => {
          if (error instanceof DriveProblem && !(error instanceof NoAnswer)) return [];
          throw error;
        }),
      );
    }
  } catch (error) {
    // A drive that stops answering here has already given its health data, which matters more.
    if (!(error instanceof NoAnswer)) throw error;
  }
  return runs;
}

async function hostName(): Promise<string | undefined> {
  try {
    return (await import("node:os")).hostname();
  } catch {
    // Deno may not be allowed to know it.
    return undefined;
  }
}
