import { PAGE_SIZE } from "../../core/logs/page.ts";
import type { Transport } from "../../core/transport.ts";
import { DriveProblem, ifSupported, NotSupported } from "../drive_problem.ts";
import { SCSI } from "./scsi_commands.ts";
import { readVitalPage } from "./scsi_pages.ts";
import { problemOf, sendScsi } from "./send_scsi.ts";

/** Some USB devices hang when asked for any other length. */
const STANDARD_LENGTH = 36;
/** Direct access, simplified direct access and zoned. */
const DISK_TYPES: readonly number[] = [0x00, 0x0e, 0x14];
const OTHER_TYPES: Readonly<Record<number, string>> = { 1: "a tape drive", 5: "an optical drive", 0xd: "an enclosure" };
const SPC_3 = 5;
const IDENTIFY_AT = 60;

/** Reads standard INQUIRY data. Throws for anything but a disk: to an optical drive, opcode A1h means BLANK. */
export async function inquire(transport: Transport): Promise<Uint8Array | undefined> {
  const data = await read(transport, undefined, STANDARD_LENGTH);
  if (data.length > 0 && !DISK_TYPES.includes(data[0])) {
    throw new DriveProblem(`it is ${OTHER_TYPES[data[0]] ?? `a SCSI device of type ${data[0]}`}, not a disk`);
  }
  return data.length >= 32 ? data : undefined;
}

function isTranslated(inquiry: Uint8Array): boolean {
  return String.fromCharCode(...inquiry.subarray(8, 16)) === "ATA     ";
}

/** INQUIRY's MULTIP bit. */
export function hasTwoPorts(inquiry: Uint8Array): boolean {
  return (inquiry[6] & 0x10) !== 0;
}

/** Whether a page of vital product data is B1h, with the rotation rate of a medium that does not rotate. */
export function showsSolidState(page: Uint8Array): boolean {
  return page[1] === 0xb1 && page[4] === 0 && page[5] === 1;
}

/**
 * Whether a device is a SAS or SCSI drive. Only those have two ports. A fixed disk that queues commands may also be a USB
 * bridge. The rest are SATA drives or USB sticks, and some sticks hang on any page that they are asked for.
 */
export function isScsiDrive(inquiry: Uint8Array | undefined): "yes" | "maybe" | "no" {
  if (!inquiry || isTranslated(inquiry) || inquiry[1] & 0x80 || inquiry[2] < 3) return "no";
  return hasTwoPorts(inquiry) ? "yes" : inquiry[7] & 0x02 ? "maybe" : "no";
}

/** Whether a device is new enough to be asked for vital product data. Some older ones hang on it. */
export function takesVitalData(inquiry: Uint8Array | undefined): boolean {
  return inquiry !== undefined && inquiry[2] >= SPC_3;
}

/** The page with the unit's serial number; `undefined` if it has none. */
export async function readSerialPage(transport: Transport): Promise<Uint8Array | undefined> {
  const page = await ifSupported(readVitalPage(transport, 0x80));
  return page && page.length > 4 ? page : undefined;
}

/** Asks the kernel or the bridge what it remembers of a drive. IDENTIFY itself makes some disks spin up. */
export async function inquireWithoutWaking(
  transport: Transport,
  inquiry: Uint8Array | undefined,
): Promise<{ identify?: Uint8Array; solidState: boolean }> {
  if (!inquiry || !takesVitalData(inquiry)) return { solidState: false };
  if (isTranslated(inquiry)) {
    const information = await read(transport, 0x89, IDENTIFY_AT + PAGE_SIZE);
    const identify = information.slice(IDENTIFY_AT);
    if (identify.length === PAGE_SIZE) return { identify, solidState: identify[434] === 1 && identify[435] === 0 };
  }
  return { solidState: showsSolidState(await read(transport, 0xb1, 64)) };
}

async function read(transport: Transport, page: number | undefined, length: number): Promise<Uint8Array> {
  const answer = await sendScsi(transport, page === undefined ? SCSI.inquiry(length) : SCSI.vitalData(page, length));
  const { data, outcome } = answer;
  if (outcome !== "ok" && !(problemOf(answer) instanceof NotSupported)) throw problemOf(answer);
  return page === undefined || data[1] === page ? data : new Uint8Array();
}
