import type { Capture } from "../core/capture.ts";
import { causeOf } from "../core/errors.ts";
import type { Plugin } from "../core/plugin.ts";
import { withinSeconds } from "../core/time_limit.ts";
import type { NvmeTransport, Transport } from "../core/transport.ts";
import { DEFAULT_TIMEOUT_MS, DriveProblem, NoAnswer, NotSupported } from "./drive_problem.ts";
import { NVME, sendNvme } from "./nvme/nvme_commands.ts";
import type { PartReads } from "./part_reads.ts";
import { problemOf, sendScsi } from "./scsi/send_scsi.ts";

/** How long `collect` may take while it is not waiting for the drive. */
const COLLECT_SECONDS = 10;

/** Runs a plugin's `collect`, if it has one. Its failure is kept beside what the drive has said, which still counts. */
export async function collectReplies(
  plugin: Plugin | undefined,
  transport: Transport | NvmeTransport,
  reads: PartReads,
): Promise<Pick<Capture, "replies" | "collectedBy" | "pluginFailure">> {
  if (!plugin?.collect) return {};
  // The first failure that was no refusal. It counts even if the plugin catches it.
  let lost: DriveProblem | undefined;
  let waiting = 0;
  let hasEnded = false;
  const guarded = async (ask: () => Promise<Uint8Array>): Promise<Uint8Array> => {
    if (lost instanceof NoAnswer) throw lost;
    if (hasEnded) throw new Error("The time for collecting is over");
    waiting++;
    return await ask().catch((error: unknown) => {
      const isLoss = error instanceof DriveProblem && !(error instanceof NotSupported);
      if (isLoss && (!lost || error instanceof NoAnswer)) lost = error;
      throw error;
    }).finally(() => waiting--);
  };
  const read = (cdb: Uint8Array, length: number): Promise<Uint8Array> =>
    guarded(async () => {
      if ("admin" in transport) throw new NotSupported("an NVMe drive takes no SCSI command");
      const answer = await sendScsi(transport, { cdb, direction: "in", length, timeoutMs: DEFAULT_TIMEOUT_MS });
      if (answer.outcome !== "ok") throw problemOf(answer);
      return answer.data;
    });
  const readLog = (id: number, length: number): Promise<Uint8Array> =>
    guarded(async () => {
      if (!("admin" in transport)) throw new NotSupported("it is not an NVMe drive");
      // Reading some standard pages changes the drive.
      if (!(id >= 0xc0 && id <= 0xff && length > 0 && length <= 0x40000 && length % 4 === 0)) {
        throw new Error("readLog takes a page from C0h to FFh, and a length of up to 256 KiB that 4 divides");
      }
      return await sendNvme(transport, NVME.readLog(id, length));
    });
  let result: Pick<Capture, "replies" | "collectedBy" | "pluginFailure"> = {};
  try {
    const replies = await withinSeconds(COLLECT_SECONDS, Promise.resolve(plugin.collect(read, readLog)), () =>
      waiting > 0) ??
      {};
    if (!Object.values(replies).every((reply) => reply instanceof Uint8Array)) {
      throw new Error("it collected something other than bytes");
    }
    if (Object.keys(replies).length > 0) result = { replies, collectedBy: plugin.id };
  } catch (cause) {
    // A refusal only means that there are no replies.
    if (!(cause instanceof DriveProblem)) {
      result = { pluginFailure: `Plugin ${plugin.id} failed to collect: ${causeOf(cause)}` };
    }
  }
  hasEnded = true;
  if (lost) reads.lose("The vendor's data", "vital", lost);
  return result;
}
