import { open, stat } from "node:fs/promises";
import { causeOf, SmartlensError } from "../../core/errors.ts";

/** A file of capture records, open for appending. */
export interface Archive {
  append(record: Uint8Array): Promise<void>;
  /** Waits until the records are on disk. */
  close(): Promise<void>;
}

/** Opens or creates an archive. Earlier bytes are never touched, so a crash can tear only the record being written. */
export async function openArchive(path: string): Promise<Archive> {
  const fail = (cause: unknown): never => {
    throw new SmartlensError(`Cannot write ${path}: ${causeOf(cause)}`, { cause });
  };
  const info = await stat(path).catch(() => undefined);
  if (info?.isBlockDevice() || info?.isCharacterDevice()) {
    throw new SmartlensError(`Cannot write ${path}: it is a device, not a file`, { kind: "usage" });
  }
  const file = await open(path, "a").catch(fail);
  return {
    async append(record: Uint8Array): Promise<void> {
      // One write for the record, so that those of two processes do not interleave. A short one means a full disk.
      for (let done = 0; done < record.length;) {
        done += (await file.write(record.subarray(done)).catch(fail)).bytesWritten;
      }
    },
    async close(): Promise<void> {
      try {
        if (info?.isFile() ?? true) await file.datasync().catch(fail);
      } finally {
        await file.close();
      }
    },
  };
}
