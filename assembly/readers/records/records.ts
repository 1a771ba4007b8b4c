// Reads the capture format, which every binary source is put into on its way here.
import { Cell, Fault, Flag, Gap, Header, Section, SectionAddress, Size, Text } from "../../abi";
import { addGap, cell, clearCapture, detailed, hasLogs, knows, raise, setCell } from "../../facts/capture";
import { stateObstacle, stateStatus } from "../../facts/outcome";
import { clearTable } from "../../facts/table";
import { replaceSerial, setText, textLength, textStart } from "../../facts/texts";
import { noteFault, noteSection } from "../../host";
import { finishCapture, finishStated } from "../../normalise/finish";
import { chooseCachedLayout, layout } from "../../normalise/kind";
import { weighHealthLog } from "../../normalise/logged";
import { readLoneReport } from "../json/scanner";
import {
  countsErrors,
  noteExtendedSelfTestPages,
  readErrorLog,
  readExtendedSelfTestLog,
  readSctStatus,
  readSelfTestLog,
  readStatisticsPage,
} from "./ata_logs";
import { crc32 } from "./crc32";
import { readExtendedCsd } from "./emmc";
import { readIdentify, readInquiry } from "./identify";
import { readNvmeHealth, readNvmeIdentify, readNvmeLog, readNvmeNamespace } from "./nvme";
import { readScsiSection } from "./scsi";
import { loadSectors, readSectorTails } from "./sectors";

const MAGIC: u64 = <u64> Header.MagicHigh << 32 | <u64> Header.MagicLow;
const LATEST_TIME: i64 = 253402300799999;

function nextSection(section: usize): usize {
  return section + Header.SectionSize + ((load<u32>(section, 4) + 7) & ~7);
}

function readLogs(first: usize, end: usize): void {
  let summary: usize = 0, hasComprehensive = false;
  for (let section = first; section < end; section = nextSection(section)) {
    const pageCount = <i32> (load<u32>(section, 4) / Size.Sector);
    if (load<u8>(section) != Section.Log || pageCount == 0) continue;
    const address = load<u8>(section, 1);
    const page = <i32> load<u16>(section, 2);
    const body = section + Header.SectionSize;
    if (address == 0x01) {
      summary = body;
    } else if (address == 0x02 || address == 0x03) {
      if (address == 0x02 && page == 0) hasComprehensive = countsErrors(body);
      if (address == 0x02 && !hasComprehensive) continue;
      for (let index = 0; index < pageCount; index++) readErrorLog(body + index * Size.Sector, address == 0x03);
    } else if (address == 0x04) {
      for (let index = 0; index < pageCount; index++) readStatisticsPage(body + index * Size.Sector, page + index);
    } else if (address == 0x06) {
      readSelfTestLog(body);
    } else if (address == 0x07) {
      noteExtendedSelfTestPages(body, page, pageCount);
    } else if (address == 0xe0) {
      readSctStatus(body);
    }
  }
  // The summary repeats the newest five of the comprehensive log, which must not count twice.
  if (summary && !hasComprehensive && countsErrors(summary)) readErrorLog(summary, false);
  readExtendedSelfTestLog();
}

function readFailure(isUnread: bool, text: usize, end: usize): void {
  addGap(isUnread ? Gap.PartlyRead : Gap.PluginFailed);
  setText(isUnread ? Text.Unread : Text.PluginFailure, text, end);
}

/** Reads the names that are recorded only for a drive whose IDENTIFY or INQUIRY has none, and so stand over those. */
function readOtherNames(first: usize, end: usize): void {
  for (let section = first; section < end; section = nextSection(section)) {
    const kind = <i32> load<u8>(section), address = <i32> load<u8>(section, 1);
    const body = section + Header.SectionSize, length = <usize> load<u32>(section, 4);
    if (kind == Section.ScsiVitalData) readScsiSection(kind, address, body, length);
    else if (kind != Section.SystemName) continue;
    else if (address == SectionAddress.Model) setText(Text.Model, body, body + length);
    else if (address == SectionAddress.Serial) replaceSerial(body, body + length);
    else if (address == SectionAddress.Firmware) setText(Text.Firmware, body, body + length);
  }
}

/** Reads a record that holds smartctl's JSON. What that leaves out of its time and place, the record has given. */
function readStoredJson(section: usize): bool {
  const time = cell(Cell.Time);
  const host = textStart(Text.Host), hostEnd = host + textLength(Text.Host);
  const device = textStart(Text.Device), deviceEnd = device + textLength(Text.Device);
  if (!readLoneReport(section + Header.SectionSize, load<u32>(section, 4))) return false;
  if (!knows(Cell.Time)) setCell(Cell.Time, time);
  if (!textStart(Text.Host)) setText(Text.Host, host, hostEnd);
  if (!textStart(Text.Device)) setText(Text.Device, device, deviceEnd);
  return true;
}

function readHeader(record: usize): void {
  stateStatus(load<u8>(record, Header.Status));
  stateObstacle(load<u8>(record, Header.Obstacle));
  const time = load<i64>(record, Header.Time);
  if (time >= 0 && time <= LATEST_TIME) setCell(Cell.Time, <f64> time);
  if (load<u8>(record, Header.IsLocalTime)) raise(Flag.LocalTime);
}

/** Decodes one record. Returns false, having published nothing, if its sections do not fill it exactly. */
function readRecord(input: usize, record: usize, end: usize): bool {
  clearCapture();
  clearTable();
  readHeader(record);

  let identify: usize = 0, inquiry: usize = 0, data: usize = 0, thresholds: usize = 0, firstLog: usize = 0;
  let firstName: usize = 0, json: usize = 0;
  for (let section = record + Header.Size; section < end; section = nextSection(section)) {
    const body = section + Header.SectionSize;
    const length = <usize> load<u32>(section, 4);
    if (length > end - body) return false;
    const kind = <i32> load<u8>(section);
    const isSector = length >= <usize> Size.Sector;
    if (kind == Section.Host) setText(Text.Host, body, body + length);
    else if (kind == Section.Device) setText(Text.Device, body, body + length);
    else if (kind == Section.PluginFailure) {
      readFailure(load<u8>(section, 1) == SectionAddress.Unread, body, body + length);
    } else if (kind == Section.Unread) readFailure(true, body, body + length);
    else if (kind == Section.Inquiry && length >= 36) inquiry = body;
    else if (kind == Section.Identify && isSector) identify = body;
    else if (kind == Section.Data && isSector) data = body;
    else if (kind == Section.Thresholds && isSector) thresholds = body;
    else if (kind == Section.Log && !firstLog) firstLog = section;
    else if (kind == Section.NvmeIdentify && isSector) readNvmeIdentify(body);
    else if (kind == Section.NvmeHealth && isSector) readNvmeHealth(body);
    else if (kind == Section.NvmeNamespace && isSector) readNvmeNamespace(body);
    else if (kind == Section.NvmeLog) readNvmeLog(load<u8>(section, 1), body, length);
    else if (kind == Section.ExtendedCsd && isSector) readExtendedCsd(body);
    else if (kind == Section.Collector) setText(Text.Collector, body, body + length);
    else if (kind == Section.Reply) raise(Flag.HasReplies);
    else if (kind == Section.SmartctlJson) json = section;
    else if (kind == Section.ScsiVitalData || kind == Section.SystemName) firstName = firstName ? firstName : section;
    else readScsiSection(kind, load<u8>(section, 1), body, length);
    if (detailed) noteSection(kind, load<u8>(section, 1), load<u16>(section, 2), body, length);
  }

  if (json) {
    if (!readStoredJson(json)) return false;
    raise(Flag.Whole);
    finishStated(record - input, end - input);
    return true;
  }
  if (identify) readIdentify(identify);
  else if (inquiry) readInquiry(inquiry);
  if (firstName) readOtherNames(firstName, end);
  if (data) loadSectors(data, thresholds);
  if (firstLog) readLogs(firstLog, end);
  if (data || inquiry || hasLogs) raise(Flag.Whole);
  if (hasLogs) weighHealthLog();
  chooseCachedLayout();
  if (data) readSectorTails(data, thresholds, layout);
  finishCapture(record - input, end - input);
  return true;
}

/** The length that the header at `at` claims, or 0 if there is no header or the record does not fit. */
function claimedLength(at: usize, end: usize): usize {
  if (load<u64>(at) != MAGIC) return 0;
  const length = <usize> load<u32>(at, Header.Length);
  const fits = length >= <usize> Header.Size && length <= <usize> Header.MaxLength && length <= end - at;
  return fits && (length & 7) == 0 ? length : 0;
}

/**
 * Decodes a run of records. Damage is reported, and reading goes on at the next record whose CRC holds. Records that
 * were made in memory a moment ago, or checked before, need no `verify`.
 */
export function readRecords(input: usize, size: usize, verify: bool): void {
  const end = input + size;
  let sound = input;
  // False headers could make the search take quadratic time, so the bytes spent on failed CRCs are bounded.
  let budget = <i64> size * 8 + 8 * Header.MaxLength;
  for (let at = input; at + Header.Size <= end && budget > 0;) {
    const length = claimedLength(at, end);
    if (!length || (verify && crc32(at + Header.Length, length - Header.Length) != load<u32>(at, Header.Crc))) {
      budget -= length;
      at++;
      continue;
    }
    if (sound < at) noteFault(Fault.DamagedRecord, sound - input, at - input);
    sound = at + length;
    if (<i32> load<u16>(at, Header.Version) > Header.CurrentVersion) {
      noteFault(Fault.NewerRecord, at - input, sound - input);
    } else if (!readRecord(input, at, sound)) noteFault(Fault.DamagedRecord, at - input, sound - input);
    at = sound;
  }
  if (sound < end) noteFault(Fault.DamagedRecord, sound - input, size);
}
