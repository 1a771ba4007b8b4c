import type { ScsiCommand, Transport } from "../../core/transport.ts";
import { DriveProblem, ifSupported, NotSupported } from "../drive_problem.ts";
import { SENSE_KEY } from "./parse_sense.ts";
import { SCSI } from "./scsi_commands.ts";
import { sendScsi } from "./send_scsi.ts";

/** A log page, as its code times 256 plus its subpage. */
export type LogPage = number;

/** The two pages that are longer list single defects, after the counts. */
const MAX_PAGE_BYTES = 512;
const HEADER_BYTES = 4, VITAL_BYTES = 252;
const DEFECT_LIST_NOT_FOUND = 0x1c;

/** A command's data. Throws NotSupported if the drive does not take it, and DriveProblem for any other failure. */
export async function dataOf(transport: Transport, command: ScsiCommand): Promise<Uint8Array> {
  const { outcome, data, sense, detail } = await sendScsi(transport, command);
  const hasNoList = sense?.key === SENSE_KEY.none && sense.code >> 8 === DEFECT_LIST_NOT_FOUND;
  if (outcome === "refused" || hasNoList) throw new NotSupported(detail || "it has none");
  if (outcome !== "ok") throw new DriveProblem(detail);
  if (data.length < HEADER_BYTES) throw new DriveProblem(`it sent only ${data.length} bytes`);
  return data;
}

/** The data of a command, or of its older form if the drive lacks it; `undefined` if it has neither. */
export async function dataOfEither(
  transport: Transport,
  newer: ScsiCommand,
  older: ScsiCommand,
): Promise<Uint8Array | undefined> {
  return await ifSupported(dataOf(transport, newer)) ?? await ifSupported(dataOf(transport, older));
}

/** Reads a page of vital product data. */
export async function readVitalPage(transport: Transport, code: number): Promise<Uint8Array> {
  const page = await dataOf(transport, SCSI.vitalData(code, VITAL_BYTES)),
    length = Math.min(HEADER_BYTES + page[3], VITAL_BYTES);
  // Some bridges give their standard INQUIRY data for any page.
  if (page[1] !== code) throw new NotSupported("it sent another page than the one asked for");
  if (page.length < length) throw new DriveProblem(`it sent ${page.length} bytes of ${length}`);
  return page.slice(0, length);
}

/** Reads a log page. Some drives take only a page's exact length, so its header is read first. */
export async function readLogPage(transport: Transport, wanted: LogPage): Promise<Uint8Array> {
  const code = wanted >> 8, subpage = wanted & 0xff;
  const header = await dataOf(transport, SCSI.logSense(code, subpage, HEADER_BYTES));
  const length = Math.min(HEADER_BYTES + (header[2] << 8 | header[3]), MAX_PAGE_BYTES);
  const page = await dataOf(transport, SCSI.logSense(code, subpage, length + length % 2));
  if ((page[0] & 0x3f) !== code || (page[0] & 0x40 ? page[1] : 0) !== subpage) {
    // Some drives ignore a subpage that they do not know.
    throw new (subpage ? NotSupported : DriveProblem)("it sent another page than the one asked for");
  }
  if (page.length < length) throw new DriveProblem(`it sent ${page.length} bytes of ${length}`);
  return page.slice(0, length);
}

/** The log pages that a drive lists, without their subpages. */
export async function listLogPages(transport: Transport): Promise<LogPage[]> {
  const list = await ifSupported(readLogPage(transport, 0x0000));
  return Array.from(list?.subarray(HEADER_BYTES) ?? [], (code) => (code & 0x3f) << 8);
}

/** The pages and subpages that a drive of SPC-4 or later lists. */
export async function listLogSubpages(transport: Transport): Promise<LogPage[]> {
  const list = await ifSupported(readLogPage(transport, 0x00ff)) ?? [], pages: LogPage[] = [];
  for (let at = HEADER_BYTES; at + 1 < list.length; at += 2) pages.push((list[at] & 0x3f) << 8 | list[at + 1]);
  return pages;
}
