import { Cell, Gap, Identity, Protocol } from "../../abi";
import { addGap, copyIdentity, detailed, IDENTITY, setCell } from "../../facts/capture";
import { checksumHolds } from "./checksum";

const ATA_VENDOR: u64 = 0x2020202020415441; // "ATA     "

/** The numbers of IDENTIFY DEVICE's words, by their names in ACS. */
enum Word {
  SerialNumber = 10,
  FirmwareRevision = 23,
  ModelNumber = 27,
  Sectors28 = 60,
  AdditionalSupported = 69,
  Supported1 = 82,
  Supported2 = 83,
  Supported3 = 84,
  Enabled1 = 85,
  Enabled3 = 87,
  Sectors48 = 100,
  SectorSizes = 106,
  WorldWideName = 108,
  LogicalSectorSize = 117,
  RotationRate = 217,
  ExtendedSectors = 230,
  Integrity = 255,
}

function word(sector: usize, index: Word): u32 {
  return load<u16>(sector + 2 * <usize> index);
}

/** Words that carry flags mark themselves valid with 01 in their top bits. */
function isValid(flags: u32): bool {
  return flags >> 14 == 1;
}

/** ATA strings have the two bytes of each word swapped. */
function swapped(at: usize): v128 {
  const words = v128.load(at);
  return v128.or(i16x8.shl(words, 8), i16x8.shr_u(words, 8));
}

function readWwn(at: usize): void {
  const bytes = swapped(at);
  const low = v128.and(bytes, i8x16.splat(15));
  const high = i8x16.shr_u(bytes, 4);
  const nibbles = i8x16.shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const digits = i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102);
  v128.store(IDENTITY + Identity.Wwn, i8x16.swizzle(digits, nibbles));
}

function readCapacity(sector: usize): void {
  let sectors = <u64> load<u32>(sector, 2 * Word.Sectors28);
  if (
    isValid(word(sector, Word.Supported2)) && word(sector, Word.Supported2) & 0x400 &&
    load<u64>(sector, 2 * Word.Sectors48) != 0
  ) {
    sectors = load<u64>(sector, 2 * Word.Sectors48) & 0xffffffffffff;
  }
  if (word(sector, Word.AdditionalSupported) & 8 && load<u64>(sector, 2 * Word.ExtendedSectors) != 0) {
    sectors = load<u64>(sector, 2 * Word.ExtendedSectors) & 0xffffffffffff;
  }
  const sizes = word(sector, Word.SectorSizes);
  const sectorSize = isValid(sizes) && sizes & 0x1000 ? <f64> load<u32>(sector, 2 * Word.LogicalSectorSize) * 2 : 512;
  if (sectorSize < 512) return;
  setCell(Cell.SectorSize, sectorSize);
  if (sectors != 0) setCell(Cell.Capacity, <f64> <i64> sectors * sectorSize);
}

/** Reads the ATA IDENTIFY DEVICE sector. */
export function readIdentify(sector: usize): void {
  setCell(Cell.Protocol, Protocol.Ata);
  if (load<u8>(sector, 2 * Word.Integrity) == 0xa5 && !checksumHolds(sector)) addGap(Gap.BadIdentifyChecksum);

  const model = sector + 2 * Word.ModelNumber, serial = sector + 2 * Word.SerialNumber;
  v128.store(IDENTITY + Identity.Model, swapped(model));
  v128.store(IDENTITY + Identity.Model + 16, swapped(model + 16));
  // Whole vectors are stored, since a load that spans two stores has to wait for both to finish.
  const spaces = i8x16.splat(0x20);
  v128.store(IDENTITY + Identity.Model + 32, i64x2.shuffle(swapped(model + 32), spaces, 0, 2));
  v128.store(IDENTITY + Identity.Serial, swapped(serial));
  v128.store(IDENTITY + Identity.Serial + 16, i32x4.shuffle(swapped(serial + 16), spaces, 0, 5, 6, 7));
  v128.store(IDENTITY + Identity.Firmware, i64x2.shuffle(swapped(sector + 2 * Word.FirmwareRevision), spaces, 0, 2));
  readCapacity(sector);

  const rotation = word(sector, Word.RotationRate);
  if (rotation == 1) setCell(Cell.Rotation, 0);
  else if (rotation > 0x400 && rotation < 0xffff) setCell(Cell.Rotation, rotation);

  const hasEnabledWords = isValid(word(sector, Word.Enabled3));
  if (hasEnabledWords && word(sector, Word.Enabled3) & 0x100) readWwn(sector + 2 * Word.WorldWideName);
  if (!detailed) return;
  if (isValid(word(sector, Word.Supported2))) setCell(Cell.SmartSupported, word(sector, Word.Supported1) & 1);
  if (isValid(word(sector, Word.Supported3))) setCell(Cell.GeneralPurposeLog, word(sector, Word.Supported3) >> 5 & 1);
  if (hasEnabledWords) setCell(Cell.SmartEnabled, word(sector, Word.Enabled1) & 1);
}

/** Names a drive that gave no IDENTIFY from 36 bytes of SCSI INQUIRY data. */
export function readInquiry(data: usize): void {
  // A SATA drive behind a translator has the vendor "ATA", which is no part of its model.
  const isAta = load<u64>(data, 8) == ATA_VENDOR;
  setCell(Cell.Protocol, isAta ? Protocol.Ata : Protocol.Scsi);
  const product = isAta ? 0 : copyIdentity(Identity.Model, Identity.Serial, data + 8, data + 16) + 1;
  copyIdentity(product, Identity.Serial, data + 16, data + 32);
  copyIdentity(Identity.Firmware, Identity.Wwn, data + 32, data + 36);
}
