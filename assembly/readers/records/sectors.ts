import { Cell, Gap, Layout, Protocol } from "../../abi";
import { addGap, detailed, setCell } from "../../facts/capture";
import { loadTable } from "../../facts/table";
import { checksumHolds } from "./checksum";

/** Loads the table from the SMART data sector, and the thresholds sector unless that is 0. */
export function loadSectors(data: usize, thresholds: usize): void {
  setCell(Cell.Protocol, Protocol.Ata);
  loadTable(data + 2, thresholds ? thresholds + 2 : 0, false);
}

function isDamaged(sector: usize, reservedTail: bool): bool {
  return !checksumHolds(sector) && !(reservedTail && load<u8>(sector, 511) == 0);
}

/** Reads what follows the entries, which only the plugin can say is in use: the status bytes and the checksums. */
export function readSectorTails(data: usize, thresholds: usize, layout: usize): void {
  const reservedTail = load<bool>(layout, Layout.ReservedTail);
  if (isDamaged(data, reservedTail)) addGap(Gap.BadDataChecksum);
  if (thresholds && isDamaged(thresholds, reservedTail)) addGap(Gap.BadThresholdChecksum);
  setCell(Cell.SelfTestByte, load<u8>(data, 363));
  if (!detailed) return;
  setCell(Cell.OfflineByte, load<u8>(data, 362));
  setCell(Cell.OfflineCapabilities, load<u8>(data, 367));
  setCell(Cell.ErrorLogCapabilities, load<u8>(data, 370));
}
