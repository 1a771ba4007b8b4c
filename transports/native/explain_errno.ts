import { ERRNO } from "./system_calls.ts";

/** Says what a failed `open` or ioctl means for the user. */
export function explainErrno(errno: number): string {
  switch (errno) {
    case ERRNO.EPERM:
    case ERRNO.EACCES:
      return "permission denied. Run as root (sudo), or with access to the device and CAP_SYS_RAWIO";
    case ERRNO.ENOENT:
      return "there is no such device. `smartlens scan` lists the drives";
    case ERRNO.ENXIO:
    case ERRNO.ENODEV:
      return "the device is gone or offline";
    case ERRNO.ENOMEDIUM:
      return "there is no medium in it";
    case ERRNO.EBUSY:
      return "another program holds it exclusively";
    case ERRNO.EINVAL:
    case ERRNO.ENOTTY:
    case ERRNO.ENOSYS:
      return "it is not a SATA, SAS, USB or NVMe drive. Name the physical disk, or try --via smartctl";
    case ERRNO.EINTR:
      return "it did not answer in time";
    case ERRNO.EIO:
      return "input/output error";
    default:
      return `system error ${errno}`;
  }
}
