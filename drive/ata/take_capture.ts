import type { Capture, LogPages } from "../../core/capture.ts";
import { LOG } from "../../core/logs/log_addresses.ts";
import type { Capabilities } from "../../core/report.ts";
import { hex } from "../../core/words/numbers.ts";
import { collectReplies } from "../collect_replies.ts";
import { OptionalReads } from "../optional_reads.ts";
import type { Answer } from "../scsi/send_scsi.ts";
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

/** Reads all that an ATA drive has to say. It changes nothing on the drive. */
export async function takeCapture(session: Session): Promise<Capture> {
  const { capture, report } = await session.examine();
  if (!capture.obstacle) {
    const thresholds = await session.send(ATA.readThresholds());
    if (thresholds.outcome === "ok") capture.thresholds = thresholds.data;
    if (session.supports("return-status")) capture.status = statusOf(await session.send(ATA.returnStatus()));
  }
  if (capture.obstacle !== "asleep") Object.assign(capture, await collectReplies(session.plugin, session.transport));
  if (capture.obstacle) return capture;
  const optional = new OptionalReads();
  const logs = await readLogs(session, report.drive.capabilities, optional);
  return { ...capture, ...logs.length > 0 && { logs }, ...optional.outcome };
}

/** To pass, both registers must agree. To fail, one is enough: bridges lose the other, and none invents F4h. */
function statusOf({ outcome, registers }: Answer): Capture["status"] {
  if (registers?.lbaMid === 0xf4) return "failed";
  return outcome === "ok" && registers?.lbaMid === 0x4f && registers.lbaHigh === 0xc2 ? "passed" : "unreadable";
}

async function readLogs(session: Session, can: Capabilities | null, optional: OptionalReads): Promise<LogPages[]> {
  const reader = await optional.attempt("The log directory", () => LogReader.open(session, can));
  const runs: LogPages[] = [];
  for (const address of reader ? CAPTURED_LOGS : []) {
    const repeatsAnother = address === LOG.comprehensiveErrors && reader!.size(LOG.extendedErrors) > 0;
    if (reader!.size(address) === 0 || repeatsAnother) continue;
    runs.push(...await optional.attempt(`Log ${hex(address)}`, () => reader!.readInUse(address, ENTRIES)) ?? []);
  }
  return runs;
}
