import { close, constants, existsSync, open } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { causeOf } from "../../core/errors.ts";
import { ERRNO, type Ioctl, type IoctlReply, type SystemCalls } from "./system_calls.ts";
import process from "node:process";

interface Addon {
  ioctl(
    fd: number,
    request: number,
    block: Uint8Array,
    pointers: Uint32Array,
    done: (result: number, block: Uint8Array) => void,
  ): void;
}

/** Reaches the kernel through the addon of the package at `root`. Throws an Error that says how to build it. */
export function loadAddon(root: string = packageRoot()): SystemCalls {
  const addon = requireAddon(root);
  return {
    open: (path: string): Promise<number> =>
      new Promise((resolve) => {
        // Closing a disk that was open for writing makes udev read it, and that wakes it.
        open(path, constants.O_RDONLY | constants.O_NONBLOCK, (error, fd) => {
          resolve(error ? error.errno ?? -ERRNO.EIO : fd);
        });
      }),
    ioctl: (fd: number, { request, block, pointers }: Ioctl): Promise<IoctlReply> =>
      new Promise((resolve) => {
        addon.ioctl(fd, request, block, Uint32Array.from(pointers), (result, after) => {
          resolve({ result, block: new Uint8Array(after) });
        });
      }),
    close: (fd: number): Promise<void> => new Promise((resolve) => close(fd, () => resolve())),
  };
}

function requireAddon(root: string): Addon {
  try {
    const find: (folder: string) => Addon = createRequire(import.meta.url)("node-gyp-build");
    const source = join(root, "native");
    return find(existsSync(join(source, "build", "Release")) ? source : root);
  } catch (cause) {
    const detail = causeOf(cause).split("\n")[0];
    const problem = detail.startsWith("No native build") ? `is not built for ${process.arch}` : `fails (${detail})`;
    const script = join(root, "scripts", "build_addon.mjs");
    throw new Error(`the addon for live drives ${problem}. Build it with \`node ${script}\``, { cause });
  }
}

/** This file's depth differs between a checkout and the npm bundle. */
function packageRoot(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  for (let folder = here; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "prebuilds")) || existsSync(join(folder, "native", "ioctl.c"))) return folder;
  }
  return here;
}
