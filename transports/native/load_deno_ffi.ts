import { causeOf } from "../../core/errors.ts";
import { SG_IO_HEADER_SIZE } from "./sg_io_header.ts";
import { ERRNO, type Ioctl, type IoctlReply, REQUEST, type SystemCalls } from "./system_calls.ts";
import { DMA_PAGE } from "./transfer_block.ts";

const O_RDONLY_NONBLOCK_CLOEXEC = 0o2004000;

const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32", nonblocking: true },
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32", nonblocking: true },
  close: { parameters: ["i32"], result: "i32", nonblocking: true },
  // errno belongs to a thread, so only a call on this one can tell why something failed.
  openHere: { name: "open", parameters: ["buffer", "i32"], result: "i32" },
  ioctlHere: { name: "ioctl", parameters: ["i32", "u64", "buffer"], result: "i32" },
  geteuid: { parameters: [], result: "u32" },
  errnoLocation: { name: "__errno_location", parameters: [], result: "pointer" },
} as const;

// The part of Deno's API that is used, spelled out so that the npm build needs no Deno types.
interface Libc {
  open(path: Uint8Array, flags: number): Promise<number>;
  ioctl(fd: number, request: bigint, argument: Uint8Array): Promise<number>;
  close(fd: number): Promise<number>;
  openHere(path: Uint8Array, flags: number): number;
  ioctlHere(fd: number, request: bigint, argument: Uint8Array | null): number;
  geteuid(): number;
  errnoLocation(): unknown;
}
declare const Deno: {
  dlopen(name: string, symbols: typeof SYMBOLS): { symbols: Libc };
  UnsafePointer: { of(bytes: Uint8Array): unknown; value(pointer: unknown): bigint };
  UnsafePointerView: { getArrayBuffer(pointer: unknown, length: number): ArrayBuffer };
};

function addressOf(bytes: Uint8Array): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
}

function pageAligned(length: number): Uint8Array {
  const memory = new Uint8Array(new ArrayBuffer(length + DMA_PAGE));
  const start = DMA_PAGE - Number(addressOf(memory) % BigInt(DMA_PAGE));
  return memory.subarray(start, start + length);
}

/** Reaches the kernel through Deno's FFI and the C library. Throws an Error that says what is missing. */
export function loadDenoFfi(): SystemCalls {
  const libc = openLibc();
  const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(libc.errnoLocation(), 4));

  /** Repeating a command is not safe, so this asks with an empty request, which never reaches the device. */
  function whyRefused(fd: number, { request, isUnprivileged }: Ioctl): number {
    const isScsi = request === REQUEST.scsi;
    const empty = isScsi ? new Uint8Array(SG_IO_HEADER_SIZE) : null;
    const reason = libc.ioctlHere(fd, BigInt(request), empty) < 0 ? errno[0] : ERRNO.EIO;
    if (!isScsi) return reason !== ERRNO.EFAULT ? reason : libc.geteuid() === 0 ? ERRNO.EIO : ERRNO.EPERM;
    // If only the header is wrong, that leaves the kernel's command filter.
    return (reason === ERRNO.EINVAL || reason === ERRNO.ENOSYS) && !isUnprivileged ? ERRNO.EPERM : reason;
  }

  return {
    async open(path: string): Promise<number> {
      const name = new TextEncoder().encode(`${path}\0`);
      let fd = await libc.open(name, O_RDONLY_NONBLOCK_CLOEXEC);
      if (fd < 0) fd = libc.openHere(name, O_RDONLY_NONBLOCK_CLOEXEC);
      return fd < 0 ? -(errno[0] || ERRNO.EIO) : fd;
    },
    async ioctl(fd: number, call: Ioctl): Promise<IoctlReply> {
      // One buffer holds all that the kernel is pointed to, so that no part can be collected meanwhile.
      const block = pageAligned(call.block.length);
      block.set(call.block);
      const address = addressOf(block), view = new DataView(block.buffer, block.byteOffset);
      for (let index = 0; index < call.pointers.length; index += 2) {
        view.setBigUint64(call.pointers[index], address + BigInt(call.pointers[index + 1]), true);
      }
      const result = await libc.ioctl(fd, BigInt(call.request), block);
      return { result: result < 0 ? -whyRefused(fd, call) : result, block: block.slice() };
    },
    async close(fd: number): Promise<void> {
      await libc.close(fd);
    },
  };
}

function openLibc(): Libc {
  try {
    return Deno.dlopen("libc.so.6", SYMBOLS).symbols;
  } catch (cause) {
    // With a list after --allow-ffi, Deno looks for the library in the working folder.
    const denied = cause instanceof Error && /NotCapable|PermissionDenied/.test(cause.name);
    const detail = denied ? "" : `, with no list of paths, and glibc (${causeOf(cause)})`;
    throw new Error(`Deno needs --allow-ffi to talk to a drive${detail}`, { cause });
  }
}
