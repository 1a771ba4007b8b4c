import { mkdir, open, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import { beginsAsArchive } from "../../formats/capture_archive.ts";

/** A file of capture records, open for appending. */
export interface Archive {
  append(record: Uint8Array): Promise<void>;
  /** Waits until the records are on disk. */
  close(): Promise<void>;
}

/** Opens or creates an archive, and its folder. Earlier bytes are never touched, so a crash can tear only the record being written. */
export async function openArchive(path: string): Promise<Archive> {
  const fail = (cause: unknown): never => {
    throw new SmartlensError(`Cannot write ${path}: ${causeOf(cause)}`, { cause });
  };
  const info = await stat(path).catch(() => undefined);
  if (info?.isBlockDevice() || info?.isCharacterDevice()) {
    throw new SmartlensError(`Cannot write ${path}: it is a device, not a file`, { kind: "usage" });
  }
  if (!info) await mkdir(dirname(path), { recursive: true }).catch(fail);
  const hasContent = info?.isFile() && info.size > 0, file = await open(path, hasContent ? "a+" : "a").catch(fail);
  if (hasContent) {
    const { buffer, bytesRead } = await file.read(new Uint8Array(1 << 16), 0, 1 << 16, 0).catch(fail);
    if (!beginsAsArchive(buffer.subarray(0, bytesRead))) {
      await file.close();
      throw new SmartlensError(`Will not append to ${path}: it is not a capture archive. Name another file`, {
        kind: "usage",
      });
    }
  }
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
