import type { Capture } from "../core/capture.ts";
import { causeOf } from "../core/errors.ts";
import type { Plugin } from "../core/plugin.ts";
import { withinSeconds } from "../core/time_limit.ts";
import type { Transport } from "../core/transport.ts";
import { DEFAULT_TIMEOUT_MS, DriveProblem, sendScsi } from "./scsi/send_scsi.ts";

/** How long `collect` may take while it is not waiting for the drive. */
const COLLECT_SECONDS = 10;

/** Runs a plugin's `collect`, if it has one. Its failure is kept beside what the drive has said, which still counts. */
export async function collectReplies(
  plugin: Plugin | undefined,
  transport: Transport,
): Promise<Pick<Capture, "replies" | "pluginFailure">> {
  if (!plugin?.collect) return {};
  let lost: unknown;
  let waiting = 0;
  let hasEnded = false;
  const read = async (cdb: Uint8Array, length: number): Promise<Uint8Array> => {
    if (lost) throw lost;
    if (hasEnded) throw new Error("The time for collecting is over");
    waiting++;
    const answer = await sendScsi(transport, { cdb, direction: "in", length, timeoutMs: DEFAULT_TIMEOUT_MS })
      .catch((error: unknown) => Promise.reject(lost = error)).finally(() => waiting--);
    if (answer.outcome !== "ok") throw new DriveProblem(answer.detail);
    return answer.data;
  };
  let result: Pick<Capture, "replies" | "pluginFailure"> = {};
  try {
    const replies = await withinSeconds(COLLECT_SECONDS, Promise.resolve(plugin.collect(read)), () => waiting > 0) ??
      {};
    if (!Object.values(replies).every((reply) => reply instanceof Uint8Array)) {
      throw new Error("it collected something other than bytes");
    }
    if (Object.keys(replies).length > 0) result = { replies };
  } catch (cause) {
    // A refusal only means that there are no replies.
    if (!(cause instanceof DriveProblem)) {
      result = { pluginFailure: `Plugin ${plugin.id} failed to collect: ${causeOf(cause)}` };
    }
  }
  hasEnded = true;
  if (lost) throw lost;
  return result;
}
