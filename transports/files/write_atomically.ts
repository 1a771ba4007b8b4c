// The package `atomically` takes over the process's signals, and on a full disk it puts a short file in place.
import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import { expandPatterns } from "./expand_pattern.ts";
import type { Input } from "./input.ts";
import { UNFINISHED_SUFFIX } from "./walk_paths.ts";

/** Takes the next bytes of an output. */
export type Write = (bytes: Uint8Array) => void | Promise<void>;

/** The inputs that are no streams, as paths or patterns. */
export function pathsAmong(inputs: readonly Input[]): string[] {
  return inputs.flatMap((input) =>
    input instanceof URL && input.protocol === "file:" ? fileURLToPath(input) : typeof input === "string" ? input : []
  );
}

/** Whether a path leads to the name and folder of a real path. Windows takes a name in any case. */
function leadsTo(path: string, realPath: string): boolean {
  return existsSync(path) && relative(realpathSync(path), realPath) === "";
}

/**
 * Replaces a file with what `produce` writes. Until that has all reached the disk, and if anything goes wrong, the
 * file stays as it was. It refuses to replace one of the `inputs`.
 */
export async function writeAtomically(
  path: string,
  produce: (write: Write) => Promise<void>,
  inputs: readonly Input[],
): Promise<void> {
  const attempt = <T>(call: () => T): T => {
    try {
      return call();
    } catch (error) {
      throw new SmartlensError(`Cannot write ${path}: ${causeOf(error)}`, { cause: error });
    }
  };
  const old = existsSync(path) ? attempt(() => statSync(path)) : undefined;
  if (old?.isBlockDevice()) throw new SmartlensError(`Cannot write ${path}: it is a disk`, { kind: "usage" });
  // A pipe or /dev/null cannot be replaced, only written to.
  const target = !old ? path : old.isFile() ? attempt(() => realpathSync(path)) : undefined;
  if (old && target && (await expandPatterns(pathsAmong(inputs))).some((input) => leadsTo(input, target))) {
    throw new SmartlensError(`Cannot write ${path}: it is also an input`, { kind: "usage" });
  }
  const draft = target && `${target}.${crypto.randomUUID().slice(0, 8)}${UNFINISHED_SUFFIX}`;
  const descriptor = attempt(() => draft ? openSync(draft, "wx") : openSync(path, "w"));
  const discard = (): void => draft ? rmSync(draft, { force: true }) : undefined;
  process.once("exit", discard);
  try {
    if (old && draft) attempt(() => fchmodSync(descriptor, old.mode & 0o777));
    await produce((bytes) => attempt(() => writeFileSync(descriptor, bytes)));
    if (!draft) return;
    attempt(() => fsyncSync(descriptor));
    attempt(() => renameSync(draft, target));
  } finally {
    process.off("exit", discard);
    closeSync(descriptor);
    discard();
  }
}
