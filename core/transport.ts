/** One SCSI command. */
export interface ScsiCommand {
  /** The command descriptor block. */
  cdb: Uint8Array;
  /** Which way data moves: `in` is from the drive. */
  direction: "in" | "out" | "none";
  /** How many bytes to read, for `in`. */
  length?: number;
  /** The bytes to write, for `out`. */
  data?: Uint8Array;
  /** How long the drive may take. */
  timeoutMs: number;
}

/** A drive's answer to one SCSI command. */
export interface ScsiResult {
  /** The SCSI status byte: 0 is GOOD, 2 is CHECK CONDITION. */
  status: number;
  /** The bytes read. They mean nothing unless the status and sense say that the command worked. */
  data: Uint8Array;
  /** Sense data, empty if there is none. */
  sense: Uint8Array;
}

/** Carries SCSI commands to one device. It knows nothing of ATA. */
export interface Transport {
  /** Sends a command. Rejects only if no answer came back: a timeout, or a device that is gone. */
  execute(command: ScsiCommand): Promise<ScsiResult>;
  /** The serial number of the USB device that the commands go through, if they do. */
  usbSerial?(): Promise<string | undefined>;
  /** Releases the device. */
  close(): Promise<void>;
}

/** One NVMe admin command. Any data comes from the drive. */
export interface NvmeCommand {
  /** 02h is Get Log Page, 06h Identify, and 14h Device Self-test. */
  opcode: number;
  /** The namespace's id; FFFFFFFFh for all. */
  namespace: number;
  /** Command dword 10. The others are 0. */
  dword10: number;
  /** How many bytes to read. */
  length: number;
  /** How long the drive may take. */
  timeoutMs: number;
}

/** An NVMe drive's answer. */
export interface NvmeResult {
  /** The status code type, times 256, plus the status code. 0 is success. */
  status: number;
  /** The bytes read. They mean nothing unless the status is 0. */
  data: Uint8Array;
}

/** Carries admin commands to one NVMe controller. */
export interface NvmeTransport {
  /** Sends a command. Rejects only if no answer came back. */
  admin(command: NvmeCommand): Promise<NvmeResult>;
  /** Releases the device. */
  close(): Promise<void>;
}
