/** The ioctls that carry commands: SG_IO, NVME_IOCTL_ADMIN_CMD and MEGASAS_IOC_FIRMWARE. */
export const REQUEST = { scsi: 0x2285, nvme: 0xc0484e41, megaraid: 0xc1944d01 } as const;

/** One ioctl. */
export interface Ioctl {
  request: number;
  /** The request's structure, and then all that it points to. The kernel gets a copy that starts on a page. */
  block: Uint8Array;
  /** Pairs of offsets in the block: where a pointer goes, and what it points to. */
  pointers: readonly number[];
  /** Anyone who can open the device may do this. */
  isUnprivileged?: boolean;
}

/** How an ioctl ended. */
export interface IoctlReply {
  /** What it returned, or minus the errno. */
  result: number;
  block: Uint8Array;
}

/** All that differs between the Deno and the Node transport. */
export interface SystemCalls {
  /** Opens a device read-only. Gives the descriptor, or minus the errno. */
  open(path: string): Promise<number>;
  ioctl(fd: number, call: Ioctl): Promise<IoctlReply>;
  close(fd: number): Promise<void>;
}

/** Linux's error numbers, the same on x86-64 and arm64. */
export const ERRNO = {
  EPERM: 1,
  ENOENT: 2,
  EINTR: 4,
  EIO: 5,
  ENXIO: 6,
  EACCES: 13,
  EFAULT: 14,
  EBUSY: 16,
  ENODEV: 19,
  EINVAL: 22,
  ENOTTY: 25,
  ENOSYS: 38,
  ENOMEDIUM: 123,
} as const;
