// Reads a SAS or SCSI drive's replies. Their numbers are big-endian.
import { Cell, Counter, Flag, Section, SectionAddress } from "../../abi";
import { flags, knows, lower, raise, setCell, state } from "../../facts/capture";
import { addSelfTest, DEFAULT_TEST, OTHER_ROUTINE } from "../../facts/lists";
import { replaceSerial, setWwnBytes } from "../../facts/texts";

const FAILURE_PREDICTED = 0x5d, WARNING = 0x0b;

/** The log pages of SPC and SBC. A subpage is in the byte above the page's code. */
enum LogPage {
  WriteErrors = 0x02,
  ReadErrors = 0x03,
  VerifyErrors = 0x05,
  NonMediumErrors = 0x06,
  Temperature = 0x0d,
  EnvironmentalReporting = 0x10d,
  StartStopCycles = 0x0e,
  SelfTestResults = 0x10,
  SolidStateMedia = 0x11,
  BackgroundScan = 0x15,
  PendingDefects = 0x115,
  InformationalExceptions = 0x2f,
}

enum VitalPage {
  UnitSerialNumber = 0x80,
  DeviceIdentification = 0x83,
  BlockCharacteristics = 0xb1,
}

/** The start-stop page's parameters, from 0003h on. */
const CYCLE_COUNTS: StaticArray<Cell> = [
  Cell.RatedStartStops,
  Cell.StartStops,
  Cell.RatedLoadUnloads,
  Cell.LoadUnloads,
];

function numberAt(at: usize, length: usize): f64 {
  let value: f64 = length ? 0 : NaN;
  for (let index: usize = 0; index < length; index++) value = value * 256 + load<u8>(at + index);
  return value;
}

/** Where a page ends, by its header and by what was read of it. */
function endOf(page: usize, length: usize): usize {
  return page + min(length, 4 + <usize> numberAt(page + 2, 2));
}

function readVitalData(page: usize, end: usize): void {
  const code = load<u8>(page, 1);
  if (code == VitalPage.UnitSerialNumber) replaceSerial(page + 4, end);
  if (code == VitalPage.BlockCharacteristics && end >= page + 6) {
    const rotation = numberAt(page + 4, 2);
    if (rotation == 1 || (rotation > 0x400 && rotation < 0xffff)) setCell(Cell.Rotation, rotation == 1 ? 0 : rotation);
  }
  for (let at = page + 4; code == VitalPage.DeviceIdentification && at + 12 <= end; at += 4 + <usize> load<u8>(at, 3)) {
    // An 8-byte NAA name of the logical unit.
    if ((load<u8>(at, 1) & 0x3f) == 3 && load<u8>(at, 3) == 8) setWwnBytes(at + 4);
  }
}

function noteException(code: u8, qualifier: u8): void {
  if (code != FAILURE_PREDICTED && code != WARNING) return;
  lower(Flag.SaysPassed);
  raise(Flag.SaysFailed);
  state(Cell.ExceptionCode, <i32> code << 8 | qualifier);
}

function stateCelsius(which: Cell, at: usize): void {
  if (load<u8>(at) != 0xff && !knows(which)) state(which, load<u8>(at));
}

function readSelfTest(at: usize): void {
  if (load<u32>(at) == 0) return;
  const code = <i32> load<u8>(at) >> 5, result = <i32> load<u8>(at) & 15;
  const routine = code == 0
    ? DEFAULT_TEST
    : (code & 3) == 1 || (code & 3) == 2
    ? code & 3 | (code & 4) << 5
    : OTHER_ROUTINE;
  const status = result == 2 ? 1 : result <= 3 || result == 15 ? result : result <= 7 ? 4 : 14;
  const lba = status != 4 || load<i64>(at, 4) == -1 ? NaN : numberAt(at + 4, 8);
  addSelfTest(0, routine, status, NaN, status == 15 ? NaN : numberAt(at + 2, 2), lba);
  // The first entry is the newest.
  if (!knows(Cell.SelfTestByte)) setCell(Cell.SelfTestByte, status == 15 ? 0xf9 : status << 4);
}

/** Reads one parameter of a log page. `page` has any subpage in the byte above its code. */
function readParameter(page: i32, code: i32, at: usize, length: usize): void {
  const counters = page == LogPage.ReadErrors
    ? Cell.ReadCounters
    : page == LogPage.WriteErrors
    ? Cell.WriteCounters
    : page == LogPage.VerifyErrors
    ? Cell.VerifyCounters
    : 0;
  if (counters && code <= Counter.Uncorrected) {
    state(counters + code, numberAt(at, length) / (code == Counter.Gigabytes ? 1e9 : 1));
  } else if (page == LogPage.NonMediumErrors && code == 0) state(Cell.NonMediumErrors, numberAt(at, length));
  else if (page == LogPage.Temperature && code <= 1 && length >= 2) {
    stateCelsius(code ? Cell.TripCelsius : Cell.LogTemperature, at + 1);
  } else if (
    page == LogPage.EnvironmentalReporting && code == 0 && length >= 2 && load<u8>(at, 1) != 0x80 &&
    !knows(Cell.LogTemperature)
  ) {
    state(Cell.LogTemperature, load<i8>(at, 1));
  } else if (page == LogPage.StartStopCycles && code >= 3 && code <= 6 && length == 4 && load<i32>(at) != -1) {
    state(unchecked(CYCLE_COUNTS[code - 3]), numberAt(at, 4));
  } else if (page == LogPage.SelfTestResults && length >= 16) readSelfTest(at);
  else if (page == LogPage.SolidStateMedia && code == 1 && length >= 4) state(Cell.PercentUsed, load<u8>(at, 3));
  else if (page == LogPage.BackgroundScan && code == 0 && length >= 12) {
    state(Cell.LogHours, numberAt(at, 4) / 60);
    state(Cell.MediumScans, numberAt(at + 10, 2));
  } else if (page == LogPage.PendingDefects && code == 0) state(Cell.PendingDefects, numberAt(at, length));
  else if (page == LogPage.InformationalExceptions && code == 0 && length >= 2) {
    if (load<u8>(at) == 0 && !(flags & Flag.SaysFailed)) raise(Flag.SaysPassed);
    noteException(load<u8>(at), load<u8>(at, 1));
    if (length >= 3 && load<u8>(at, 2)) stateCelsius(Cell.LogTemperature, at + 2);
  }
}

function readLogPage(at: usize, end: usize): void {
  const page = <i32> load<u8>(at) & 0x3f | (load<u8>(at) & 0x40 ? <i32> load<u8>(at, 1) << 8 : 0);
  for (at += 4; at + 4 <= end && at + 4 + <usize> load<u8>(at, 3) <= end; at += 4 + <usize> load<u8>(at, 3)) {
    readParameter(page, <i32> numberAt(at, 2), at + 4, load<u8>(at, 3));
  }
  if (page == LogPage.SelfTestResults && !knows(Cell.SelfTestByte)) setCell(Cell.SelfTestByte, 0);
  if (knows(Cell.PercentUsed) || knows(Cell.PendingDefects)) raise(Flag.HasHealthLog);
}

function readDefects(at: usize, length: usize): void {
  const format = load<u8>(at, 1) & 7;
  // The list must be the grown one, and in a format whose entries have a known size.
  if ((load<u8>(at, 1) & 0x18) != 0x08 || format > 5) return;
  state(Cell.GrownDefects, floor((length >= 8 ? numberAt(at + 4, 4) : numberAt(at + 2, 2)) / (format == 0 ? 4 : 8)));
}

function readSense(at: usize, isFault: bool): void {
  const isDescriptor = (load<u8>(at) & 0x7e) == 0x72;
  const key = <i32> load<u8>(at + (isDescriptor ? 1 : 2)) & 15;
  const code = load<u8>(at + (isDescriptor ? 2 : 12)), qualifier = load<u8>(at + (isDescriptor ? 3 : 13));
  noteException(code, qualifier);
  if (isFault && code != FAILURE_PREDICTED && !knows(Cell.FaultSense)) {
    state(Cell.FaultSense, key << 16 | <i32> code << 8 | qualifier);
  }
  // A running self-test, with how far it has come in 65,536ths.
  if (!isDescriptor && load<u16>(at, 12) == 0x0904 && load<u8>(at, 15) & 0x80) {
    setCell(Cell.SelfTestByte, 0xf0 + ceil(10 - numberAt(at + 16, 2) / 6553.6));
  }
}

/** Reads a section that holds one of a SCSI drive's replies. */
export function readScsiSection(kind: Section, address: i32, at: usize, length: usize): void {
  if (length < 4) return;
  if (kind == Section.ScsiVitalData) readVitalData(at, endOf(at, length));
  else if (kind == Section.ScsiLog) readLogPage(at, endOf(at, length));
  else if (kind == Section.ScsiDefects) readDefects(at, length);
  else if (kind == Section.ScsiSense && length >= 18) readSense(at, address == SectionAddress.Fault);
  else if (kind == Section.ScsiCapacity && length >= 8) {
    const width: usize = length >= 12 ? 8 : 4;
    const bytes = (numberAt(at, width) + 1) * numberAt(at + width, 4);
    if (bytes > 512 && bytes < 1e18) setCell(Cell.Capacity, bytes);
  }
}
