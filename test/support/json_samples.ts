// Made-up reports with the keys of `smartctl -xj`.
const registers = { count: 8, lba: 0x234560, device: 0xe1 };

export const ATA_JSON = {
  json_format_version: [1, 0],
  smartctl: { version: [7, 4], exit_status: 192 },
  device: { name: "/dev/sda", protocol: "ATA" },
  model_name: "EXAMPLE HD4000",
  serial_number: "A1",
  wwn: { naa: 5, oui: 0xc50, id: 0xfff },
  logical_block_size: 4096,
  smart_status: { passed: true },
  ata_smart_attributes: {
    table: [[5, 0, "0"], [9, 100, "100"], [194, 0x2a000b001a, "26 (Min/Max 11/42)"]].map(([id, value, string]) => ({
      id,
      name: "Some_Attribute",
      value: 100,
      worst: 99,
      thresh: 10,
      when_failed: "",
      flags: { value: 51, string: "PO--CK ", prefailure: true, auto_keep: true },
      raw: { value, string },
    })),
  },
  ata_smart_error_log: {
    summary: {
      count: 3,
      table: [{
        error_number: 3,
        lifetime_hours: 90,
        completion_registers: { error: 0x40, status: 0x51, ...registers },
        previous_commands: [{ registers: { command: 0xc8, features: 0, ...registers }, powerup_milliseconds: 1500 }],
      }],
    },
  },
  ata_smart_self_test_log: {
    extended: { revision: 1, count: 0 },
    standard: { table: [{ type: { value: 2 }, status: { value: 0x74 }, lifetime_hours: 95, lba: 77 }] },
  },
  ata_device_statistics: { pages: [{ number: 1, table: [{ offset: 24, value: 1000, flags: { normalized: false } }] }] },
};

export const SAS_JSON = {
  json_format_version: [1, 0],
  smartctl: { version: [7, 4], exit_status: 8 },
  device: { name: "/dev/sdb", protocol: "SCSI" },
  model_name: "EXAMPLE SAS600",
  serial_number: "Z1",
  smart_status: { passed: false, scsi: { asc: 93, ascq: 48, ie_string: "DATA CHANNEL IMPENDING FAILURE" } },
  temperature: { current: 38, drive_trip: 60 },
  scsi_grown_defect_list: 12,
  scsi_start_stop_cycle_counter: { accumulated_start_stop_cycles: 70 },
  scsi_error_counter_log: {
    read: { errors_corrected_by_eccdelayed: 9, gigabytes_processed: "1500.250", total_uncorrected_errors: 2 },
  },
  ...Object.fromEntries(Array.from({ length: 12 }, (_, age) => [
    `scsi_self_test_${age}`,
    { code: { value: 1 }, result: { value: 0 }, power_on_time: { hours: 500 - age } },
  ])),
};

/** With the keys of `nvme smart-log -o json`. */
export const NVME_CLI_JSON = {
  critical_warning: 0,
  temperature: 314,
  avail_spare: 100,
  spare_thresh: 10,
  percent_used: 7,
  data_units_written: "2000",
  power_on_hours: "8100",
  media_errors: "0",
  num_err_log_entries: "0",
};
