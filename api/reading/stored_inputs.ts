// Inputs that are read again and again: whether they can be, and whether they have changed.
import { createHash } from "node:crypto";
import type { BigIntStats } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { causeOf } from "../../core/errors.ts";
import { WATCH_FOLDER } from "../../core/watch_folder.ts";
import { isDeviceName } from "../../transports/device_name.ts";
import { expandPatterns } from "../../transports/files/expand_pattern.ts";
import { UNFINISHED_SUFFIX } from "../../transports/files/walk_paths.ts";
import { exclusionIn, type SelectOptions } from "../select_options.ts";

/** What an input is, if it is no file or folder. One that does not exist may yet become either. */
export async function liveKindOf(path: string): Promise<"drive" | "stream" | undefined> {
  if (path === "-" || path === "/dev/stdin") return "stream";
  if (isDeviceName(path)) return "drive";
  const stats = await stat(path).catch(() => undefined);
  if (!stats || stats.isFile() || stats.isDirectory()) return undefined;
  return stats.isBlockDevice() || stats.isCharacterDevice() ? "drive" : "stream";
}

/** A path's status, or for a path such as `dumps.tar.gz/host` that of the archive. */
async function statusOf(path: string): Promise<BigIntStats> {
  try {
    // Windows numbers its files with 64 bits, and as doubles two folders' numbers can be the same.
    return await stat(path, { bigint: true });
  } catch (error) {
    // The error does not tell a path inside a file from a missing one: Windows gives ENOENT for both.
    const above = dirname(path) === path ? undefined : await statusOf(dirname(path)).catch(() => undefined);
    if (above?.isFile()) return above;
    throw error;
  }
}

/**
 * A text that changes whenever a file among some paths or patterns does. It opens no file. File system events
 * would be cheaper, but miss what another machine writes to a network share.
 */
export async function versionOf(paths: readonly string[], options: SelectOptions = {}): Promise<string> {
  const hash = createHash("sha256"), isExcluded = await exclusionIn(options), entered = new Set<string>();

  async function visit(path: string): Promise<void> {
    if (isExcluded?.(path) || path.endsWith(UNFINISHED_SUFFIX)) return;
    try {
      const stats = await statusOf(path), identity = `${stats.dev}:${stats.ino}`;
      // The time of the last change of status also tells of a new owner, and of a copy that kept its date.
      if (!stats.isDirectory()) return void hash.update(`${path}\0${identity} ${stats.size} ${stats.ctimeNs}\0`);
      if (stats.ino && entered.has(identity)) return;
      entered.add(identity);
      for (const name of (await readdir(path)).sort()) {
        if (name !== WATCH_FOLDER) await visit(join(path, name));
      }
    } catch (error) {
      // The read that follows reports it.
      hash.update(`${path}\0${causeOf(error)}\0`);
    }
  }

  // What looks like a pattern may be a path inside an archive, so each is visited as it stands too.
  for (const path of new Set([...paths, ...await expandPatterns(paths)])) await visit(path);
  return hash.digest("hex");
}
