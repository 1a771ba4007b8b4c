// The metrics of one drive.
import { VERDICTS } from "../../core/health/verdict.ts";
import type { Report } from "../../core/report.ts";
import { DAY } from "../../core/text/times.ts";
import { isAsleep } from "../../core/health/actions.ts";
import type { FleetDrive } from "../../fleet/types.ts";
import { interfaceOf } from "./exporter_names.ts";

/** A series' labels. Those that are `null` are left out. */
export type Labels = Record<string, string | null>;
type Sample = [value: number | null | undefined, labels?: Labels];

/** One metric. Those with smartctl_exporter's names are untyped, as the names break the rules for any type. */
export interface Family {
  name: string;
  help: string;
  samples(report: Report, drive: FleetDrive, exporterNames: boolean): Sample[];
}

const PROTOCOLS = { ata: "ATA", nvme: "NVMe", scsi: "SCSI", emmc: "eMMC" };
const FLAG_NAMES = ["prefailure", "updated_online", "performance", "error_rate", "event_count", "auto_keep"];

function times(value: number | null | undefined, factor: number): number | null {
  return value === null || value === undefined ? null : value * factor;
}

/** The labels that an attribute's series share. */
export function attributeLabels(id: number, flags: number, name: string): Labels {
  const isSet = (bit: number): boolean => (flags >> bit & 1) === 1;
  return {
    attribute_id: String(id),
    attribute_name: name.replace(/[\s,]+/g, "_"),
    attribute_flags_short: [..."POSRCK"].map((letter, bit) => isSet(bit) ? letter : "-").join(""),
    attribute_flags_long: FLAG_NAMES.filter((_, bit) => isSet(bit)).join(","),
  };
}

function family(
  name: string,
  help: string,
  read: (...of: Parameters<Family["samples"]>) => Sample[] | Sample[0],
): Family {
  return {
    name,
    help,
    samples(report, drive, exporterNames): Sample[] {
      const result = read(report, drive, exporterNames);
      return Array.isArray(result) ? result : [[result]];
    },
  };
}

/** The metric of the attributes, whose lines are written apart from the rest. */
export const ATTRIBUTES: Omit<Family, "samples"> = { name: "smartctl_device_attribute", help: "ATA attributes." };

/** All the others. */
export const FAMILIES: readonly Family[] = [
  family("smartctl_device", "Which drive this is.", ({ drive, source }, _, exporterNames) => [[1, {
    interface: exporterNames ? interfaceOf(drive.protocol, source.device) : null,
    protocol: drive.protocol && PROTOCOLS[drive.protocol],
    model_name: drive.model,
    serial_number: drive.serial,
    firmware_version: drive.firmware,
  }]]),
  family(
    "smartctl_device_smart_status",
    "The drive's SMART status: 1 for PASSED, 0 for FAILED.",
    ({ health: { selfAssessment } }) => selfAssessment && Number(selfAssessment === "passed"),
  ),
  family("smartctl_device_capacity_bytes", "Capacity.", ({ drive }) => drive.capacityBytes),
  family("smartctl_device_rotation_rate", "Revolutions a minute.", ({ drive }) => drive.rotationRpm || null),
  family(
    "smartctl_device_temperature",
    "Temperature in Celsius.",
    (
      { metrics, scsi },
      _,
      exporterNames,
    ) => [[metrics.temperatureCelsius, { temperature_type: "current" }], [exporterNames ? scsi?.tripCelsius : null, {
      temperature_type: "drive_trip",
    }]],
  ),
  family("smartctl_device_power_on_seconds", "Time powered on.", ({ metrics }) => times(metrics.powerOnHours, 3600)),
  family("smartctl_device_power_cycle_count", "Times powered on.", ({ metrics }) => metrics.powerCycles),
  family(
    "smartctl_device_percentage_used",
    "Rated life used, up to 100.",
    ({ metrics: { lifeRemainingPercent: left } }) => left === null ? null : 100 - left,
  ),
  family(
    "smartctl_device_available_spare",
    "Spare blocks left, from 0 to 100.",
    ({ metrics }) => metrics.spareRemainingPercent,
  ),
  family(
    "smartctl_device_available_spare_threshold",
    "NVMe's limit for the spares.",
    ({ nvme }) => nvme?.spareThresholdPercent,
  ),
  family("smartctl_device_critical_warning", "NVMe's critical warning bits.", ({ nvme }) => nvme?.criticalWarning),
  family(
    "smartctl_device_media_errors",
    "NVMe's media errors.",
    ({ nvme, metrics }) => nvme && metrics.uncorrectableErrors,
  ),
  family(
    "smartctl_device_num_err_log_entries",
    "NVMe's error log entries.",
    ({ nvme, logs }) => nvme && logs.errorCount,
  ),
  family("smartctl_device_bytes_read", "Bytes that the host has read.", ({ metrics }) => metrics.bytesRead),
  family("smartctl_device_bytes_written", "Bytes that the host has written.", ({ metrics }) => metrics.bytesWritten),
  family(
    "smartctl_scsi_grown_defect_list",
    "SCSI's grown defects.",
    ({ drive, metrics }) => drive.protocol === "scsi" ? metrics.reallocatedSectors : null,
  ),

  family(
    "smartlens_verdict",
    "1 for the verdict that holds. A sleeping drive has none.",
    (report, drive) => {
      const held = drive.state === "unknown" ? drive.state : drive.verdict;
      return isAsleep(report.health) ? [] : VERDICTS.map((verdict) => [Number(verdict === held), { verdict }]);
    },
  ),
  family(
    "smartlens_state",
    "1 for where the drive stands, with its history taken into account.",
    (_, { state }) => [[1, { state }]],
  ),
  family("smartlens_action", "1 for what to do about the drive.", (_, { action }) => [[1, { action }]]),
  family("smartlens_risk", "1 for the risk that holds.", (_, { risk }) => risk ? [[1, { risk }]] : []),
  family(
    "smartlens_finding",
    "1 for each finding.",
    (_, { findings }) => findings.map(({ code, severity }) => [1, { code, severity }]),
  ),
  family(
    "smartlens_asleep",
    "1 if the drive was asleep, and so was not read.",
    (_, drive) => Number(isAsleep(drive)),
  ),
  family("smartlens_reallocated_sectors", "Sectors replaced by spares.", ({ metrics }) => metrics.reallocatedSectors),
  family("smartlens_pending_sectors", "Sectors that could not be read.", ({ metrics }) => metrics.pendingSectors),
  family(
    "smartlens_uncorrectable_errors",
    "Reads that could not be corrected.",
    ({ metrics }) => metrics.uncorrectableErrors,
  ),
  family("smartlens_bad_blocks", "Flash blocks that are out of use.", ({ metrics }) => metrics.badBlocks),
  family("smartlens_spare_blocks", "Flash blocks left to replace bad ones.", ({ metrics }) => metrics.spareBlocks),
  family("smartlens_mean_erases", "Erases of the average flash block.", ({ metrics }) => metrics.meanEraseCount),
  family(
    "smartlens_wear_forecast_seconds",
    "Time until wear or spares run out.",
    (_, { forecast }) => forecast ? [[forecast.days * DAY / 1000, { basis: forecast.basis }]] : [],
  ),
  family(
    "smartlens_capture_timestamp_seconds",
    "When the drive was read.",
    ({ capturedAt }) => capturedAt?.endsWith("Z") ? Date.parse(capturedAt) / 1000 : null,
  ),
];

/** What smartctl_exporter has beyond those. */
export const EXPORTER_FAMILIES: readonly Family[] = [
  family("smartctl_read_total_uncorrected_errors", "SCSI's uncorrected reads.", ({ scsi }) => scsi?.read?.uncorrected),
  family(
    "smartctl_write_total_uncorrected_errors",
    "SCSI's uncorrected writes.",
    ({ scsi }) => scsi?.write?.uncorrected,
  ),
  family(
    "smartctl_device_error_log_count",
    "ATA's logged errors.",
    ({ drive, logs }) => drive.protocol === "ata" ? [[logs.errorCount, { error_log_type: "summary" }]] : [],
  ),
];
