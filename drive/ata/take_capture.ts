import type { Capture, LogPages } from "../../core/capture.ts";
import { LOG } from "../../core/logs/log_addresses.ts";
import type { Capabilities } from "../../core/report.ts";
import { hex } from "../../core/text/numbers.ts";
import { collectReplies } from "../collect_replies.ts";
import { DriveProblem, ifSupported } from "../drive_problem.ts";
import type { Need, PartReads } from "../part_reads.ts";
import { predictsFailure } from "../scsi/parse_sense.ts";
import { ATA } from "./ata_commands.ts";
import { findSerial } from "./find_serial.ts";
import { LogReader } from "./log_reader.ts";
import type { Session } from "./session.ts";

/** Reading the NCQ and stream error logs clears them, so they are not among these. */
const CAPTURED_LOGS: readonly [address: number, Need][] = [
  [LOG.summaryErrors, "vital"],
  [LOG.comprehensiveErrors, "vital"],
  [LOG.extendedErrors, "vital"],
  [LOG.statistics, "vital"],
  [LOG.selfTests, "vital"],
  [LOG.extendedSelfTests, "vital"],
  [LOG.selective, "useful"],
  [LOG.phyEvents, "useful"],
  [LOG.sctStatus, "useful"],
];
/** How many of the newest errors and self-tests a capture holds at least. */
const ENTRIES = 32;

/** Reads all that an ATA drive has to say. It changes nothing on the drive. */
export async function takeCapture(session: Session): Promise<Capture> {
  const examined = await session.examine(), { capture, report, reads } = examined;
  if (!capture.obstacle) {
    const thresholds = await reads.attempt(
      "The thresholds",
      "vital",
      () => ifSupported(session.run(ATA.readThresholds())),
    );
    if (thresholds) capture.thresholds = thresholds;
    if (session.supports("return-status")) {
      capture.status = await reads.attempt("The SMART status", "vital", () => readStatus(session)) ?? "unreadable";
    }
  }
  if (capture.obstacle !== "asleep") {
    Object.assign(capture, await collectReplies(session.plugin, session.transport, reads));
  }
  const logs = capture.obstacle ? [] : await readLogs(session, report.drive.capabilities, reads);
  Object.assign(capture, await findSerial(session, examined));
  const faults = session.transport.take(predictsFailure);
  if (faults.length > 0) capture.scsi = { vitalData: [], logPages: [], ...capture.scsi, faults };
  return { ...capture, ...logs.length > 0 && { logs }, ...reads.outcome };
}

/** To pass, both registers must agree. To fail, one is enough: bridges lose the other, and none invents F4h. */
async function readStatus(session: Session): Promise<Capture["status"]> {
  const { outcome, registers, detail } = await session.send(ATA.returnStatus());
  if (registers?.lbaMid === 0xf4) return "failed";
  // Every drive with SMART has this command, so only a bridge can lack it.
  if (outcome !== "ok" && outcome !== "refused") throw new DriveProblem(detail);
  return outcome === "ok" && registers?.lbaMid === 0x4f && registers.lbaHigh === 0xc2 ? "passed" : "unreadable";
}

async function readLogs(session: Session, can: Capabilities | null, reads: PartReads): Promise<LogPages[]> {
  const reader = await LogReader.open(session, can, reads);
  const runs: LogPages[] = [];
  for (const [address, need] of CAPTURED_LOGS) {
    const repeatsAnother = address === LOG.comprehensiveErrors && reader.size(LOG.extendedErrors) > 0;
    if (reader.size(address) === 0 || repeatsAnother) continue;
    runs.push(...await reads.attempt(`Log ${hex(address)}`, need, () => reader.readInUse(address, ENTRIES)) ?? []);
  }
  return runs;
}
