import { Cell, FieldCount, Protocol, Size, Text } from "../../abi";
import { knows, setCell, state } from "../../facts/capture";
import { addSelfTest } from "../../facts/lists";
import { setText } from "../../facts/texts";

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
  setText(Text.Serial, at + 4, at + 24);
  setText(Text.Model, at + 24, at + 64);
  setText(Text.Firmware, at + 64, at + 72);
  state(Cell.WarningCelsius, celsius(at + 266));
  state(Cell.CriticalCelsius, celsius(at + 268));
  if (counter(at + 280) > 0) setCell(Cell.Capacity, counter(at + 280));
}

/** Reads the SMART / Health Information log. */
export function readNvmeHealth(at: usize): void {
  // The log has no checksum. No temperature and no spares means that nothing was read.
  if (load<u64>(at) == 0) return;
  state(Cell.CriticalWarning, load<u8>(at));
  state(Cell.LogTemperature, celsius(at + 1));
  state(Cell.LogSpare, load<u8>(at, 3));
  state(Cell.SpareThreshold, load<u8>(at, 4));
  state(Cell.PercentUsed, load<u8>(at, 5));
  state(Cell.UnitsRead, counter(at + 32));
  state(Cell.UnitsWritten, counter(at + 48));
  state(Cell.HostReads, counter(at + 64));
  state(Cell.HostWrites, counter(at + 80));
  state(Cell.BusyMinutes, counter(at + 96));
  state(Cell.LogPowerCycles, counter(at + 112));
  state(Cell.LogHours, counter(at + 128));
  state(Cell.UnsafeShutdowns, counter(at + 144));
  state(Cell.MediaErrors, counter(at + 160));
  state(Cell.ErrorCount, counter(at + 176));
  state(Cell.WarningMinutes, load<u32>(at, 192));
  state(Cell.CriticalMinutes, load<u32>(at, 196));
  for (let sensor = 0; sensor < FieldCount.Sensors; sensor++) {
    state(Cell.Sensors + sensor, celsius(at + 200 + 2 * sensor));
  }
  state(Cell.LightThrottles, load<u32>(at, 216));
  state(Cell.HeavyThrottles, load<u32>(at, 220));
  state(Cell.LightThrottleSeconds, load<u32>(at, 224));
  state(Cell.HeavyThrottleSeconds, load<u32>(at, 228));
}

/** Takes the capacity from the first 512 bytes of Identify Namespace, if the controller gave none. */
export function readNvmeNamespace(at: usize): void {
  const blockShift = load<u8>(at + 4 * (load<u8>(at, 26) & 15), 130);
  if (!knows(Cell.Capacity) && blockShift >= 9 && blockShift <= 24 && load<u64>(at) > 0) {
    setCell(Cell.Capacity, <f64> load<u64>(at) * <f64> (1 << blockShift));
  }
}

/** A test's result as ATA's status code. */
function statusOf(result: i32): i32 {
  return result == 0 ? 0 : result == 5 ? 3 : result == 6 || result == 7 ? 4 : result <= 9 ? 1 : 14;
}

function readSelfTestLog(at: usize): void {
  let newest = -1;
  for (let entry = at + 4; entry < at + 564; entry += 28) {
    const code = <i32> load<u8>(entry) >> 4, result = <i32> load<u8>(entry) & 15;
    if (code == 0 || result == 15) continue;
    const lba = load<u8>(entry, 2) & 2 ? <f64> load<u64>(entry, 16) : NaN;
    addSelfTest(0, code <= 2 ? code : 0x7f, statusOf(result), NaN, <f64> load<u64>(entry, 4), lba);
    if (newest < 0) newest = statusOf(result);
  }
  const tenthsLeft = (109 - min(<i32> load<u8>(at, 1) & 0x7f, 100)) / 10;
  setCell(Cell.SelfTestByte, load<u8>(at) & 15 ? 0xf0 + <f64> tenthsLeft : <f64> max(newest, 0) * 16);
}

/** Reads a log page, by its id. */
export function readNvmeLog(id: i32, at: usize, length: usize): void {
  if (id == 2 && length >= <usize> Size.Sector) readNvmeHealth(at);
  else if (id == 6 && length >= 564) readSelfTestLog(at);
}
