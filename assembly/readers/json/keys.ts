// The keys of `smartctl --json` that are read, and where each one's value goes. A list is read as each of its items.
import { Cell, Counter, FieldCount } from "../../abi";
import { CELLS } from "../../facts/capture";
import { addKey, Key, ROOT, Use } from "./key_index";
import { Slot, SLOTS, Span, SPANS } from "./slots";

/** The tables whose entries become facts one by one. */
export enum Table {
  None,
  Attributes,
  AtaTests,
  NvmeTests,
  ScsiTests,
  Errors,
  Statistics,
  Messages,
  // These are no entries of their own, so they leave the present entry's slots alone.
  Commands,
  StatisticsPages,
}

/** What the presence of a key says of its object. */
export enum Clue {
  Report = 1,
  Ata = 2,
  Nvme = 4,
  Scsi = 8,
}

/** The most self-tests that a SCSI drive logs. */
export const SCSI_TESTS = 20;

const FARM_HEADS = 24, FARM_ACTUATORS = 4;

let areLearnt = false;

function withClues(clues: i32, key: usize): usize {
  store<u8>(key, <u8> clues, Key.Clues);
  return key;
}

function object(parent: usize, name: string): usize {
  return addKey(parent, name, Use.Object, 0, Table.None);
}

function entries(parent: usize, name: string, table: Table, log: i32 = 0, suffix: i32 = -1): usize {
  const key = addKey(parent, name, Use.Object, 0, table, suffix);
  store<u8>(key, <u8> log, Key.Log);
  return key;
}

function fact(parent: usize, name: string, cell: Cell, count: i32 = 1): usize {
  return addKey(parent, name, Use.Number, CELLS + cell * 8, count);
}

function number(parent: usize, name: string, slot: Slot, count: i32 = 1): usize {
  return addKey(parent, name, Use.Number, SLOTS + slot * 8, count);
}

function span(parent: usize, name: string, which: Span): usize {
  return addKey(parent, name, Use.Span, SPANS + which * 8, 0);
}

/** An object with a code and its words. */
function coded(parent: usize, name: string, slot: Slot, words: Span): void {
  const both = object(parent, name);
  number(both, "value", slot);
  span(both, "string", words);
}

function learnRun(): void {
  withClues(Clue.Report, number(ROOT, "json_format_version", Slot.Unused));
  const run = object(ROOT, "smartctl");
  number(run, "version", Slot.Major, 2);
  number(run, "exit_status", Slot.ExitStatus);
  span(run, "output", Span.Output);
  span(entries(run, "messages", Table.Messages), "string", Span.Name);
  const device = object(ROOT, "device");
  span(device, "name", Span.Device);
  span(device, "type", Span.DeviceType);
  span(device, "protocol", Span.Protocol);
  number(object(ROOT, "local_time"), "time_t", Slot.Seconds);
  // smartctl does not write these, but collectors add them.
  span(ROOT, "host", Span.Host);
  span(ROOT, "hostname", Span.Host);
  span(ROOT, "error", Span.Error);
  // smartd names the drive in one string.
  span(ROOT, "device_info", Span.DeviceInfo);
  number(object(ROOT, "smartd_self_test_errors"), "count", Slot.FailedSelfTests);
}

function learnIdentity(): void {
  span(ROOT, "model_name", Span.Model);
  span(ROOT, "serial_number", Span.Serial);
  span(ROOT, "firmware_version", Span.Firmware);
  const wwn = object(ROOT, "wwn");
  number(wwn, "naa", Slot.Naa);
  number(wwn, "oui", Slot.Oui);
  number(wwn, "id", Slot.WwnId);
  number(object(ROOT, "user_capacity"), "bytes", Slot.UserCapacity);
  fact(ROOT, "logical_block_size", Cell.SectorSize);
  fact(ROOT, "rotation_rate", Cell.Rotation);
  const support = object(ROOT, "smart_support");
  number(support, "available", Slot.SmartAvailable);
  number(support, "enabled", Slot.SmartEnabled);
  const status = object(ROOT, "smart_status");
  withClues(Clue.Report, number(status, "passed", Slot.Passed));
  span(object(status, "scsi"), "ie_string", Span.FailureReason);
}

function learnAtaTests(parent: usize, name: string, log: i32): void {
  const test = entries(object(parent, name), "table", Table.AtaTests, log);
  coded(test, "type", Slot.Kind, Span.KindText);
  coded(test, "status", Slot.Status, Span.StatusText);
  number(test, "lifetime_hours", Slot.EntryHours);
  number(test, "lba", Slot.Lba);
}

function learnAtaErrors(parent: usize, name: string, log: i32, count: Slot): void {
  const errors = object(parent, name);
  number(errors, "count", count);
  const error = entries(errors, "table", Table.Errors, log);
  number(error, "error_number", Slot.Id);
  number(error, "lifetime_hours", Slot.EntryHours);
  const result = object(error, "completion_registers");
  number(result, "error", Slot.Error);
  number(result, "status", Slot.Status);
  number(result, "lba", Slot.Lba);
  number(result, "device", Slot.Device);
  const command = entries(error, "previous_commands", Table.Commands, log);
  number(command, "powerup_milliseconds", Slot.Milliseconds);
  const registers = object(command, "registers");
  number(registers, "command", Slot.Command);
  number(registers, "features", Slot.Feature);
  number(registers, "count", Slot.Count);
  number(registers, "lba", Slot.CommandLba);
  number(registers, "device", Slot.CommandDevice);
}

function learnAta(): void {
  const data = object(ROOT, "ata_smart_data");
  fact(object(object(data, "offline_data_collection"), "status"), "value", Cell.OfflineByte);
  fact(object(object(data, "self_test"), "status"), "value", Cell.SelfTestByte);
  const capabilities = object(data, "capabilities");
  fact(capabilities, "values", Cell.OfflineCapabilities);
  fact(capabilities, "error_logging_supported", Cell.ErrorLogCapabilities);
  number(capabilities, "gp_logging_supported", Slot.GeneralPurposeLog);

  const row = entries(
    withClues(Clue.Report | Clue.Ata, object(ROOT, "ata_smart_attributes")),
    "table",
    Table.Attributes,
  );
  number(row, "id", Slot.Id);
  span(row, "name", Span.Name);
  number(object(row, "flags"), "value", Slot.Flags);
  number(row, "value", Slot.Value);
  number(row, "worst", Slot.Worst);
  number(row, "thresh", Slot.Threshold);
  coded(row, "raw", Slot.Raw, Span.RawText);

  const errors = object(ROOT, "ata_smart_error_log");
  learnAtaErrors(errors, "extended", 0, Slot.ExtendedErrorCount);
  learnAtaErrors(errors, "summary", 1, Slot.SummaryErrorCount);
  const tests = object(ROOT, "ata_smart_self_test_log");
  learnAtaTests(tests, "extended", 0);
  learnAtaTests(tests, "standard", 1);
  const sct = object(object(ROOT, "ata_sct_status"), "temperature");
  fact(sct, "current", Cell.SctTemperature);
  number(sct, "op_limit_max", Slot.SctLimit);

  const page = entries(object(ROOT, "ata_device_statistics"), "pages", Table.StatisticsPages);
  number(page, "number", Slot.StatisticsPage);
  const statistic = entries(page, "table", Table.Statistics);
  number(statistic, "offset", Slot.Offset);
  number(statistic, "value", Slot.Value);
  number(object(statistic, "flags"), "normalized", Slot.IsNormalised);
}

function learnNvme(): void {
  number(ROOT, "nvme_total_capacity", Slot.NvmeCapacity);
  const limits = object(ROOT, "nvme_composite_temperature_threshold");
  fact(limits, "warning", Cell.WarningCelsius);
  fact(limits, "critical", Cell.CriticalCelsius);
  const log = withClues(Clue.Report | Clue.Nvme, object(ROOT, "nvme_smart_health_information_log"));
  fact(log, "critical_warning", Cell.CriticalWarning);
  fact(log, "temperature", Cell.LogTemperature);
  fact(log, "available_spare", Cell.LogSpare);
  fact(log, "available_spare_threshold", Cell.SpareThreshold);
  fact(log, "percentage_used", Cell.PercentUsed);
  fact(log, "data_units_read", Cell.UnitsRead);
  fact(log, "data_units_written", Cell.UnitsWritten);
  fact(log, "host_reads", Cell.HostReads);
  fact(log, "host_writes", Cell.HostWrites);
  fact(log, "controller_busy_time", Cell.BusyMinutes);
  fact(log, "power_cycles", Cell.LogPowerCycles);
  fact(log, "power_on_hours", Cell.LogHours);
  fact(log, "unsafe_shutdowns", Cell.UnsafeShutdowns);
  fact(log, "media_errors", Cell.MediaErrors);
  fact(log, "num_err_log_entries", Cell.ErrorCount);
  fact(log, "warning_temp_time", Cell.WarningMinutes);
  fact(log, "critical_comp_time", Cell.CriticalMinutes);
  fact(log, "temperature_sensors", Cell.Sensors, FieldCount.Sensors);

  const tests = object(ROOT, "nvme_self_test_log");
  number(tests, "current_self_test_completion_percent", Slot.TestProgress);
  const test = entries(tests, "table", Table.NvmeTests);
  coded(test, "self_test_code", Slot.Kind, Span.KindText);
  coded(test, "self_test_result", Slot.Status, Span.StatusText);
  number(test, "power_on_hours", Slot.EntryHours);
  number(test, "lba", Slot.Lba);
}

function learnErrorCounters(parent: usize, name: string, first: Cell): void {
  const page = object(parent, name);
  fact(page, "errors_corrected_by_eccfast", first + Counter.CorrectedAtOnce);
  fact(page, "errors_corrected_by_eccdelayed", first + Counter.CorrectedWithDelay);
  fact(page, "errors_corrected_by_rereads_rewrites", first + Counter.Retries);
  fact(page, "total_errors_corrected", first + Counter.Corrected);
  fact(page, "correction_algorithm_invocations", first + Counter.Corrections);
  fact(page, "gigabytes_processed", first + Counter.Gigabytes);
  fact(page, "total_uncorrected_errors", first + Counter.Uncorrected);
}

function learnScsi(): void {
  withClues(Clue.Scsi, span(ROOT, "scsi_model_name", Span.ScsiModel));
  span(ROOT, "scsi_product", Span.Product);
  span(ROOT, "product", Span.Product);
  span(ROOT, "scsi_revision", Span.Revision);
  span(ROOT, "revision", Span.Revision);
  span(ROOT, "logical_unit_id", Span.UnitId);
  const temperature = object(ROOT, "temperature");
  number(temperature, "current", Slot.Temperature);
  fact(temperature, "drive_trip", Cell.TripCelsius);
  number(object(object(ROOT, "scsi_environmental_reports"), "temperature_1"), "current", Slot.EnvironmentTemperature);
  number(object(ROOT, "power_on_time"), "hours", Slot.Hours);
  withClues(Clue.Scsi, fact(ROOT, "scsi_percentage_used_endurance_indicator", Cell.PercentUsed));
  withClues(Clue.Report | Clue.Scsi, fact(ROOT, "scsi_grown_defect_list", Cell.GrownDefects));
  fact(object(ROOT, "scsi_pending_defects"), "count", Cell.PendingDefects);
  const cycles = object(ROOT, "scsi_start_stop_cycle_counter");
  fact(cycles, "accumulated_start_stop_cycles", Cell.StartStops);
  fact(cycles, "specified_cycle_count_over_device_lifetime", Cell.RatedStartStops);
  fact(cycles, "accumulated_load_unload_cycles", Cell.LoadUnloads);
  fact(cycles, "specified_load_unload_count_over_device_lifetime", Cell.RatedLoadUnloads);
  const counters = withClues(Clue.Report | Clue.Scsi, object(ROOT, "scsi_error_counter_log"));
  learnErrorCounters(counters, "read", Cell.ReadCounters);
  learnErrorCounters(counters, "write", Cell.WriteCounters);
  learnErrorCounters(counters, "verify", Cell.VerifyCounters);
  for (let place = 0; place < SCSI_TESTS; place++) {
    const test = entries(ROOT, "scsi_self_test_", Table.ScsiTests, place, place);
    coded(test, "code", Slot.Kind, Span.KindText);
    coded(test, "result", Slot.Status, Span.StatusText);
    number(object(test, "power_on_time"), "hours", Slot.EntryHours);
    number(object(test, "lba_first_failure"), "value", Slot.Lba);
  }
}

function learnFarmDrive(drive: usize, hours: string): void {
  span(drive, "serial_number", Span.FarmSerial);
  span(drive, "world_wide_name", Span.FarmWwn);
  span(drive, "firmware_rev", Span.FarmFirmware);
  span(drive, "device_interface", Span.FarmInterface);
  number(drive, "rotation_rate", Slot.FarmRotation);
  fact(drive, hours, Cell.FarmHours);
  fact(drive, "spoh", Cell.FarmSpindleHours);
  fact(drive, "head_flight_hours", Cell.FarmHeadHours);
  fact(drive, "power_cycle_count", Cell.FarmPowerCycles);
}

function summed(parent: usize, name: string, sum: Cell, suffix: i32 = -1): void {
  addKey(parent, name, Use.Sum, sum, 1, suffix);
}

function learnSasFarm(farm: usize): void {
  const errors = object(farm, "error_statistics"), heads = object(farm, "head_information");
  fact(errors, "unrecoverable_read_errors", Cell.FarmUnrecoverableReads);
  fact(errors, "unrecoverable_write_errors", Cell.FarmUnrecoverableWrites);
  fact(object(farm, "environment_statistics"), "current_temperature_(celsius)", Cell.FarmTemperature);
  span(object(farm, "drive_information_continued"), "product_id", Span.FarmModel);
  for (let head = 0; head < FARM_HEADS; head++) {
    summed(heads, "number_of_reallocated_sectors_", Cell.FarmReallocatedByHead, head);
    summed(heads, "number_of_reallocation_candidate_sectors_", Cell.FarmCandidatesByHead, head);
  }
  for (let index = 0; index < FARM_ACTUATORS; index++) {
    const actuator = entries(farm, "actuator_reallocation_information_", Table.None, 0, index);
    summed(actuator, "number_of_reallocated_sectors", Cell.FarmReallocated);
    summed(actuator, "number_of_reallocated_candidate_sectors", Cell.FarmCandidates);
  }
}

/** SATA drives' pages are numbered, and SAS drives' are not. */
function learnFarm(): void {
  const farm = object(ROOT, "seagate_farm_log");
  learnFarmDrive(withClues(Clue.Report, object(farm, "page_1_drive_information")), "poh");
  learnFarmDrive(withClues(Clue.Report, object(farm, "drive_information")), "power_on_hour");
  const errors = object(farm, "page_3_error_statistics");
  fact(errors, "number_of_unrecoverable_read_errors", Cell.FarmUnrecoverableReads);
  fact(errors, "number_of_reallocated_sectors", Cell.FarmReallocated);
  fact(errors, "number_of_reallocated_candidate_sectors", Cell.FarmCandidates);
  fact(errors, "number_of_unrecoverable_write_errors", Cell.FarmUnrecoverableWrites);
  // The spelling is smartctl's.
  fact(object(farm, "page_4_environment_statistics"), "curent_temp", Cell.FarmTemperature);
  learnSasFarm(farm);
}

/** Builds the look-up table, once. */
export function learnKeys(): void {
  if (areLearnt) return;
  areLearnt = true;
  learnRun();
  learnIdentity();
  learnAta();
  learnNvme();
  learnScsi();
  learnFarm();
}
