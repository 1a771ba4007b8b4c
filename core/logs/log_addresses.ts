/** The addresses of the logs that are decoded. */
export const LOG = {
  directory: 0x00,
  summaryErrors: 0x01,
  comprehensiveErrors: 0x02,
  extendedErrors: 0x03,
  statistics: 0x04,
  selfTests: 0x06,
  extendedSelfTests: 0x07,
  selective: 0x09,
  ncqError: 0x10,
  phyEvents: 0x11,
  sctStatus: 0xe0,
} as const;

const NAMES: Readonly<Record<number, string>> = {
  0x00: "Log directory",
  0x01: "Summary error log",
  0x02: "Comprehensive error log",
  0x03: "Extended error log",
  0x04: "Device Statistics",
  0x06: "Self-test log",
  0x07: "Extended self-test log",
  0x08: "Power conditions",
  0x09: "Selective self-test log",
  0x0c: "Pending defects",
  0x10: "NCQ command error",
  0x11: "Phy event counters",
  0x21: "Write stream errors",
  0x22: "Read stream errors",
  0x30: "IDENTIFY DEVICE data",
  0xe0: "SCT command and status",
  0xe1: "SCT data transfer",
};

function isHostLog(address: number): boolean {
  return address >= 0x80 && address <= 0x9f;
}

/** Names the log at an address. */
export function logName(address: number): string {
  if (isHostLog(address)) return "Host-specific";
  return NAMES[address] ?? (address >= 0xa0 && address <= 0xdf ? "Vendor-specific" : "Unknown");
}

/** Whether ATA lets a host write the log at an address. */
export function isWritableLog(address: number): boolean {
  return address === LOG.selective || isHostLog(address) || address === 0xe0 || address === 0xe1;
}
