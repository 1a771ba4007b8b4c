import { SmartlensError } from "../../core/errors.ts";
import { LOG } from "../../core/logs/log_addresses.ts";
import { byteSum, PAGE_SIZE, readUint } from "../../core/logs/page.ts";
import type { Span } from "../../core/logs/types.ts";
import type { Report } from "../../core/report.ts";
import { isFailedTest } from "../../core/logs/self_tests.ts";
import type { SelfTestOptions, StartableTest } from "../dialect.ts";
import { DriveProblem } from "../drive_problem.ts";
import { ATA_STATUS } from "../scsi/parse_sense.ts";
import type { Answer } from "../scsi/send_scsi.ts";
import { ATA } from "./ata_commands.ts";
import type { Session } from "./session.ts";

const SUBCOMMANDS: readonly StartableTest[] = ["offline", "short", "extended", "conveyance", "selective"];
const CAPTIVE = 0x80;
/** For a drive that gives no time. A timeout resets the drive in mid-test, so these err on the long side. */
const UNKNOWN_SECONDS = { short: 600, conveyance: 1800, extended: 48 * 3600 } as const;

/** Throws a usage error for a self-test that no drive can run. */
export function checkSelfTest(kind: StartableTest, { captive, spans = [] }: SelfTestOptions): void {
  const refuse = (reason: string): never => {
    throw new SmartlensError(`Cannot start self-test "${kind}": ${reason}`, { kind: "usage" });
  };
  if (!SUBCOMMANDS.includes(kind)) refuse(`the kinds are ${SUBCOMMANDS.join(", ")}`);
  if (kind === "offline" && captive) refuse("offline collection has no captive mode");
  if (kind !== "selective" && spans.length > 0) refuse("only a selective test takes spans");
  if (kind === "selective" && (spans.length < 1 || spans.length > 5)) refuse("it takes 1 to 5 spans of sectors");
  for (const { first, last } of spans) {
    // A span of 0-0 is how the log says "none".
    const valid = Number.isInteger(first) && Number.isInteger(last) && first >= 0 && first <= last && last > 0;
    if (!valid || last >= 2 ** 48) refuse(`${first}-${last} is not a span of sectors`);
  }
}

/** Starts a self-test on a drive whose SMART `data` was just read and decoded into `report`. */
export async function startSelfTest(
  session: Session,
  { data, report }: { data: Uint8Array | undefined; report: Report },
  kind: StartableTest,
  { captive, spans = [] }: SelfTestOptions,
): Promise<void> {
  const can = report.drive.capabilities;
  const offered = kind === "selective"
    ? can?.selectiveSelfTest
    : kind === "conveyance"
    ? can?.conveyanceSelfTest
    : kind === "offline" || can?.selfTest;
  const failure = (answer: Answer): DriveProblem =>
    new DriveProblem(offered === false && session.supports("self-test") ? `it has no ${kind} test` : answer.detail);

  if (kind === "selective") {
    // Where sectors are larger than 512 bytes this bound is loose, and the drive has the last word.
    const sectors = (report.drive.capacityBytes ?? Infinity) / 512;
    if (spans.some(({ last }) => last >= sectors)) throw new DriveProblem("a span goes past its last sector");
    const written = await session.send(ATA.writeLog(LOG.selective, selectiveLog(spans)));
    if (written.outcome !== "ok") throw failure(written);
  }

  const command = ATA.executeOffline(SUBCOMMANDS.indexOf(kind) | (captive ? CAPTIVE : 0));
  const answer = await session.send(captive ? { ...command, timeoutMs: timeoutFor(session, data, kind) } : command);
  if (answer.outcome === "ok") return;
  if (!(captive && offered !== false && answer.outcome === "aborted" && await testRan(session, answer))) {
    throw failure(answer);
  }
}

/** A captive test that finds a fault ends as an aborted command, and some that pass end with the drive still busy. */
async function testRan(session: Session, { registers }: Answer): Promise<boolean> {
  if (registers && (registers.status & ATA_STATUS.busy || registers.lbaMid === 0xf4)) return true;
  if (registers?.lbaMid === 0x4f) return false;
  const status = (await session.examine(true)).report.selfTest?.status;
  return status !== undefined && isFailedTest(status);
}

function timeoutFor(session: Session, data: Uint8Array | undefined, kind: StartableTest): number {
  const like = kind === "short" || kind === "conveyance" ? kind : "extended";
  const extendedMinutes = data?.[373] === 0xff ? readUint(data, 375, 2) : data?.[373];
  const minutes = { short: data?.[372], conveyance: data?.[374], extended: extendedMinutes }[like] ?? 0;
  const seconds = Math.max(minutes * 60, session.plugin?.commands?.captiveSeconds?.[like] ?? 0);
  return ((seconds || UNKNOWN_SECONDS[like]) * 2 + 60) * 1000;
}

function selectiveLog(spans: readonly Span[]): Uint8Array {
  const page = new Uint8Array(PAGE_SIZE);
  const view = new DataView(page.buffer);
  view.setUint16(0, 1, true);
  spans.forEach(({ first, last }, i) => {
    view.setBigUint64(2 + 16 * i, BigInt(first), true);
    view.setBigUint64(10 + 16 * i, BigInt(last), true);
  });
  page[511] = -byteSum(page);
  return page;
}
