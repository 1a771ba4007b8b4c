import { SmartlensError } from "../../core/errors.ts";
import { isWritableLog, LOG } from "../../core/logs/log_addresses.ts";
import { byteSum, PAGE_SIZE, readUint } from "../../core/logs/page.ts";
import { hex } from "../../core/text/numbers.ts";

/** Error recovery control, feature control and data tables. Among the rest, WRITE SAME overwrites the whole drive. */
const SAFE_SCT_ACTIONS: readonly number[] = [3, 4, 5];

/** Throws a usage error unless `bytes` may be written to the log at `address`. */
export function checkLogWrite(address: number, bytes: Uint8Array): void {
  const refuse = (reason: string): never => {
    throw new SmartlensError(`Cannot write log ${hex(address)}: ${reason}`, { kind: "usage" });
  };
  if (!isWritableLog(address)) refuse("it is read-only. A host may write 09h, 80h to 9Fh, E0h and E1h");
  if (bytes.length === 0 || bytes.length % PAGE_SIZE !== 0) {
    refuse(`${bytes.length} bytes, but a log is written in pages of ${PAGE_SIZE}`);
  }
  if (address === LOG.selective && byteSum(bytes) !== 0) refuse("the page's checksum is wrong");
  if (address === LOG.sctStatus && !SAFE_SCT_ACTIONS.includes(readUint(bytes, 0, 2))) {
    refuse(`SCT action ${readUint(bytes, 0, 2)} is not 3, 4 or 5, and others can overwrite the drive's data`);
  }
}
