import type { Capture } from "../core/capture.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import type { Plugin } from "../core/plugin.ts";
import type { NvmeTransport, Transport } from "../core/transport.ts";
import { AtaDialect } from "./ata/ata_dialect.ts";
import { Session } from "./ata/session.ts";
import type { DeviceOptions, Dialect } from "./dialect.ts";
import { NvmeDialect } from "./nvme/nvme_dialect.ts";
import { isScsiDrive } from "./scsi/inquire.ts";
import { ScsiDialect } from "./scsi/scsi_dialect.ts";

/** Finds out which command set a device takes. SATA and SAS drives come by the same transport, even on one controller. */
export async function chooseDialect(
  transport: Transport | NvmeTransport,
  path: string | undefined,
  decoder: Decoder,
  options: DeviceOptions,
): Promise<Dialect> {
  const pluginOf = (capture: Capture): Plugin =>
    decoder.plugin(decoder.decodeCapture(capture, { path: null, format: "device" }).plugin.id);
  if ("admin" in transport) return new NvmeDialect(transport, pluginOf);
  const session = new Session(transport, path, decoder, options), ata = new AtaDialect(session);
  const inquiry = await session.inquiry(), guess = isScsiDrive(inquiry);
  const tried = guess === "maybe" ? await ata.identify() : undefined;
  const isScsi = guess === "yes" || (tried?.obstacle === "no-pass-through" && !tried.replies);
  return isScsi ? new ScsiDialect(transport, inquiry!, options, pluginOf) : ata;
}
