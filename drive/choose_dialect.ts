import type { Decoder } from "../core/decoder/decoder.ts";
import type { NvmeTransport, Transport } from "../core/transport.ts";
import { AtaDialect } from "./ata/ata_dialect.ts";
import { Session } from "./ata/session.ts";
import { describedDialect, type DescribedDisk } from "./described_dialect.ts";
import type { DeviceOptions, Dialect, Examiner } from "./dialect.ts";
import { NvmeDialect } from "./nvme/nvme_dialect.ts";
import { isScsiDrive } from "./scsi/inquire.ts";
import { ScsiDialect } from "./scsi/scsi_dialect.ts";
import { SenseRecorder } from "./scsi/sense_recorder.ts";
import { SmartctlDialect, type SmartctlRunner } from "./smartctl_dialect.ts";

/** Any way of reaching a drive. */
export type Connection = Transport | NvmeTransport | SmartctlRunner | DescribedDisk;

/** Finds out which command set a device takes. SATA and SAS drives come by the same transport, even on one controller. */
export async function chooseDialect(
  connection: Connection,
  path: string | undefined,
  decoder: Decoder,
  options: DeviceOptions,
): Promise<Dialect> {
  const examiner: Examiner = {
    reportOf: (capture) => decoder.decodeCapture(capture, null),
    pluginOf: (capture) => decoder.plugin(examiner.reportOf(capture).plugin.id),
  };
  if ("admin" in connection) return new NvmeDialect(connection, examiner);
  if ("smartctl" in connection) return new SmartctlDialect(connection, options, examiner);
  if (!("execute" in connection)) return describedDialect(connection);
  const transport = new SenseRecorder(connection);
  const session = new Session(transport, path, decoder, options), ata = new AtaDialect(session);
  const inquiry = await session.inquiry(), guess = isScsiDrive(inquiry);
  const isScsi = guess === "yes" || (guess === "maybe" && await ata.isOutOfReach());
  return isScsi ? new ScsiDialect(transport, inquiry!, options, examiner) : ata;
}
