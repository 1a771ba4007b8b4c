import type { Capture } from "../../core/capture.ts";
import { readSerialPage, takesVitalData } from "../scsi/inquire.ts";
import type { Examined, Session } from "./session.ts";

/** A serial number for a drive whose IDENTIFY gives none: its unit's, or else that of its USB device. */
export async function findSerial(session: Session, { capture, report, reads }: Examined): Promise<Capture> {
  // A sleeping disk has one of its own, which its enclosure's must not stand in for.
  if (report.drive.serial !== null || capture.obstacle === "asleep") return {};
  const { transport, plugin } = session;
  const serial = await transport.usbSerial();
  // Some old USB sticks hang when asked for a page, so one is asked only if its family is known and nothing else will do.
  if (takesVitalData(capture.inquiry) || (plugin && !serial)) {
    const page = await reads.attempt("The serial number", "useful", () => readSerialPage(transport));
    const paged = page && { scsi: { vitalData: [page], logPages: [] } };
    if (paged && session.decode(paged).drive.serial !== null) return paged;
  }
  return serial ? { systemNames: { serial } } : {};
}
