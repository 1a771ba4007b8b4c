import { Cell, FieldCount, Gap, Protocol, Size, Text } from "../../abi";
import { addGap, knows, setCell, state } from "../../facts/capture";
import { addSelfTest, OTHER_ROUTINE } from "../../facts/lists";
import { setText } from "../../facts/texts";

// Byte offsets, by their names in the NVMe specifications.
enum Controller {
  SN = 4,
  MN = 24,
  FR = 64,
  RAB = 72,
  WCTEMP = 266,
  CCTEMP = 268,
  TNVMCAP = 280,
}

enum Namespace {
  NSZE = 0,
  FLBAS = 26,
  LBAF = 128,
}

enum Health {
  CriticalWarning = 0,
  CompositeTemperature = 1,
  AvailableSpare = 3,
  AvailableSpareThreshold = 4,
  PercentageUsed = 5,
  DataUnitsRead = 32,
  DataUnitsWritten = 48,
  HostReadCommands = 64,
  HostWriteCommands = 80,
  ControllerBusyTime = 96,
  PowerCycles = 112,
  PowerOnHours = 128,
  UnsafeShutdowns = 144,
  MediaErrors = 160,
  ErrorLogEntries = 176,
  WarningTemperatureTime = 192,
  CriticalTemperatureTime = 196,
  TemperatureSensor1 = 200,
  Thermal1Transitions = 216,
  Thermal2Transitions = 220,
  Thermal1Time = 224,
  Thermal2Time = 228,
}

enum SelfTestResult {
  Status = 0,
  ValidInformation = 2,
  PowerOnHours = 4,
  FailingLba = 16,
  Size = 28,
}

const HEALTH_LOG = 2, SELF_TEST_LOG = 6, SELF_TEST_LOG_BYTES: usize = 564;

/** A count of 128 bits. */
function counter(at: usize): f64 {
  return <f64> load<u64>(at) + <f64> load<u64>(at, 8) * 18446744073709551616.0;
}

/** Temperatures are in kelvin, and 0 where a drive has none. */
function celsius(at: usize): f64 {
  const kelvin = <i32> load<u16>(at);
  return kelvin ? kelvin - 273 : NaN;
}

/** Reads the first 512 bytes of Identify Controller. */
export function readNvmeIdentify(at: usize): void {
  state(Cell.Protocol, Protocol.Nvme);
  setText(Text.Serial, at + Controller.SN, at + Controller.MN);
  setText(Text.Model, at + Controller.MN, at + Controller.FR);
  setText(Text.Firmware, at + Controller.FR, at + Controller.RAB);
  state(Cell.WarningCelsius, celsius(at + Controller.WCTEMP));
  state(Cell.CriticalCelsius, celsius(at + Controller.CCTEMP));
  if (counter(at + Controller.TNVMCAP) > 0) setCell(Cell.Capacity, counter(at + Controller.TNVMCAP));
}

/** Reads the SMART / Health Information log. */
export function readNvmeHealth(at: usize): void {
  // The log has no checksum. No temperature and no spares means that nothing was read.
  if (load<u64>(at) == 0) return addGap(Gap.BlankHealthLog);
  state(Cell.CriticalWarning, load<u8>(at, Health.CriticalWarning));
  state(Cell.LogTemperature, celsius(at + Health.CompositeTemperature));
  state(Cell.LogSpare, load<u8>(at, Health.AvailableSpare));
  state(Cell.SpareThreshold, load<u8>(at, Health.AvailableSpareThreshold));
  state(Cell.PercentUsed, load<u8>(at, Health.PercentageUsed));
  state(Cell.UnitsRead, counter(at + Health.DataUnitsRead));
  state(Cell.UnitsWritten, counter(at + Health.DataUnitsWritten));
  state(Cell.HostReads, counter(at + Health.HostReadCommands));
  state(Cell.HostWrites, counter(at + Health.HostWriteCommands));
  state(Cell.BusyMinutes, counter(at + Health.ControllerBusyTime));
  state(Cell.LogPowerCycles, counter(at + Health.PowerCycles));
  state(Cell.LogHours, counter(at + Health.PowerOnHours));
  state(Cell.UnsafeShutdowns, counter(at + Health.UnsafeShutdowns));
  state(Cell.MediaErrors, counter(at + Health.MediaErrors));
  state(Cell.ErrorCount, counter(at + Health.ErrorLogEntries));
  state(Cell.WarningMinutes, load<u32>(at, Health.WarningTemperatureTime));
  state(Cell.CriticalMinutes, load<u32>(at, Health.CriticalTemperatureTime));
  for (let sensor = 0; sensor < FieldCount.Sensors; sensor++) {
    state(Cell.Sensors + sensor, celsius(at + Health.TemperatureSensor1 + 2 * sensor));
  }
  state(Cell.LightThrottles, load<u32>(at, Health.Thermal1Transitions));
  state(Cell.HeavyThrottles, load<u32>(at, Health.Thermal2Transitions));
  state(Cell.LightThrottleSeconds, load<u32>(at, Health.Thermal1Time));
  state(Cell.HeavyThrottleSeconds, load<u32>(at, Health.Thermal2Time));
}

/** Takes the capacity from the first 512 bytes of Identify Namespace, if the controller gave none. */
export function readNvmeNamespace(at: usize): void {
  // Bits 3:0 and 6:5 are the number of the LBA format in use. That format's third byte is LBADS.
  const flbas = <usize> load<u8>(at, Namespace.FLBAS), format = flbas & 15 | flbas >> 1 & 0x30;
  const blockShift = load<u8>(at + 4 * format + 2, Namespace.LBAF), blocks = load<u64>(at, Namespace.NSZE);
  if (!knows(Cell.Capacity) && blockShift >= 9 && blockShift <= 24 && blocks > 0) {
    setCell(Cell.Capacity, <f64> blocks * <f64> (1 << blockShift));
  }
}

/** A test's result as ATA's status code. */
function statusOf(result: i32): i32 {
  return result == 0 ? 0 : result == 5 ? 3 : result == 6 || result == 7 ? 4 : result <= 9 ? 1 : 14;
}

function readSelfTestLog(at: usize): void {
  let newest = -1;
  for (let entry = at + 4; entry < at + SELF_TEST_LOG_BYTES; entry += SelfTestResult.Size) {
    const status = <i32> load<u8>(entry, SelfTestResult.Status), code = status >> 4, result = status & 15;
    if (code == 0 || result == 15) continue;
    const lba = load<u8>(entry, SelfTestResult.ValidInformation) & 2
      ? <f64> load<u64>(entry, SelfTestResult.FailingLba)
      : NaN;
    addSelfTest(
      0,
      code <= 2 ? code : OTHER_ROUTINE,
      statusOf(result),
      NaN,
      <f64> load<u64>(entry, SelfTestResult.PowerOnHours),
      lba,
    );
    if (newest < 0) newest = statusOf(result);
  }
  const tenthsLeft = (109 - min(<i32> load<u8>(at, 1) & 0x7f, 100)) / 10;
  setCell(Cell.SelfTestByte, load<u8>(at) & 15 ? 0xf0 + <f64> tenthsLeft : <f64> max(newest, 0) * 16);
}

/** Reads a log page, by its id. */
export function readNvmeLog(id: i32, at: usize, length: usize): void {
  if (id == HEALTH_LOG && length >= <usize> Size.Sector) readNvmeHealth(at);
  else if (id == SELF_TEST_LOG && length >= SELF_TEST_LOG_BYTES) readSelfTestLog(at);
}
