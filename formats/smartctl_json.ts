import { Damage } from "./damage.ts";
import { jsonObjects } from "./json_objects.ts";
import { inline, labelled, tableLines, timeLine } from "./transcript.ts";

// deno-lint-ignore no-explicit-any
type Json = any;

/** Finds a key that only smartctl's JSON has. */
export const SMARTCTL_JSON_KEY: RegExp =
  /"(?:json_format_version|ata_smart_attributes|nvme_smart_health_information_log|smartctl)"\s*:\s*[[{]/;

const REPORT_KEYS = [
  "json_format_version",
  "ata_smart_attributes",
  "nvme_smart_health_information_log",
  "smart_status",
];
const MAX_WRAPPING = 3;

function listOf(value: Json): Json[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === "object" && item !== null) : [];
}

/** A number, which a pass through a database or a template may have turned into text. */
function numberOf(value: Json): number | undefined {
  const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  return typeof number === "number" && number >= 0 ? number : undefined;
}

function hex(value: Json, digits: number): string | undefined {
  return numberOf(value)?.toString(16).padStart(digits, "0");
}

function coded(label: string, value: Json): string {
  return labelled(`${label} (`, value, ")");
}

function messages(report: Json): string[] {
  return listOf(report.smartctl?.messages).map(({ string }) => inline(string));
}

function identity(report: Json, protocol: string): string {
  const { wwn, smart_support: support, rotation_rate: rotation } = report;
  const scsiModel = report.scsi_model_name ?? report.model_name ?? report.scsi_product ?? report.product;
  const wwnDigits = [hex(wwn?.naa, 1), hex(wwn?.oui, 6), hex(wwn?.id, 9)].join("");
  return [
    protocol === "SCSI" ? labelled("Vendor:", scsiModel) : "",
    protocol === "NVMe" ? labelled("Model Number:", report.model_name) : "",
    protocol === "ATA" ? labelled("Device Model:", report.model_name) : "",
    labelled("Serial Number:", report.serial_number),
    labelled("Firmware Version:", report.firmware_version ?? report.scsi_revision ?? report.revision),
    labelled("LU WWN Device Id:", wwnDigits || report.logical_unit_id),
    labelled("User Capacity:", numberOf(report.nvme_total_capacity) || report.user_capacity?.bytes),
    labelled("Sector Size:", report.logical_block_size),
    labelled("Rotation Rate:", numberOf(rotation) === 0 ? "Solid State Device" : rotation),
    timeLine((numberOf(report.local_time?.time_t) ?? NaN) * 1000, "UTC"),
    labelled("SMART support is:", support?.available === false ? "Unavailable" : undefined),
    labelled(
      "SMART support is:",
      support?.enabled === undefined ? undefined : support.enabled ? "Enabled" : "Disabled",
    ),
  ].join("");
}

function assessment(report: Json, label: string, good: string): string {
  const passed = report.smart_status?.passed;
  return labelled(
    label,
    passed === true || passed === "true" ? good : passed === false || passed === "false" ? "FAILED" : "",
  );
}

/** Past 2^53, parsing (or `jq`, earlier) has rounded the low bits away. The printed value is then the better witness. */
function rawOf(value: Json): number | undefined {
  return Number.isSafeInteger(numberOf(value)) ? value % 2 ** 48 : undefined;
}

function ataLogs(report: Json): string {
  const errors = report.ata_smart_error_log;
  const tests = report.ata_smart_self_test_log;
  const testLines = listOf((tests?.extended ?? tests?.standard)?.table).map((test, index) => {
    const remaining = numberOf(test.status?.value) !== undefined ? (test.status.value & 15) * 10 : "-";
    const words = [
      test.type?.string,
      test.status?.string,
      `${remaining}%`,
      test.lifetime_hours ?? "-",
      test.lba ?? "-",
    ];
    return `# ${index + 1} ${words.map(inline).join(" ")}\n`;
  });
  const statisticLines = listOf(report.ata_device_statistics?.pages).flatMap((page) =>
    listOf(page.table).map(({ offset, value, flags }) =>
      `0x${hex(page.number, 2)} 0x${hex(offset, 3)} 0 ${inline(value)} ${flags?.normalized ? "N" : "-"}\n`
    )
  );
  return labelled("ATA Error Count:", (errors?.extended ?? errors?.summary)?.count) + testLines.join("") +
    labelled("Current Temperature:", report.ata_sct_status?.temperature?.current, " Celsius") + statisticLines.join("");
}

function ata(report: Json): string {
  const data = report.ata_smart_data;
  const rows = listOf(report.ata_smart_attributes?.table).map(({ id, name, flags, value, worst, thresh, raw }) => {
    const printed = raw?.string ?? raw?.value;
    return {
      id,
      name,
      flags: numberOf(flags?.value),
      value,
      worst,
      threshold: thresh,
      printed,
      raw: rawOf(raw?.value),
    };
  });
  const logsErrors = data?.capabilities?.error_logging_supported;
  return assessment(report, "SMART overall-health self-assessment test result:", "PASSED") +
    coded("Offline data collection status:", data?.offline_data_collection?.status?.value) +
    coded("Self-test execution status:", data?.self_test?.status?.value) +
    coded("capabilities:", data?.capabilities?.values?.[0]) +
    coded("Error logging capability:", typeof logsErrors === "boolean" ? Number(logsErrors) : undefined) +
    (data?.capabilities?.gp_logging_supported ? "General Purpose Logging supported.\n" : "") +
    tableLines(rows) + ataLogs(report);
}

function nvme(report: Json): string {
  const log = report.nvme_smart_health_information_log;
  const tests = report.nvme_self_test_log;
  const testLines = listOf(tests?.table).map((test, index) => {
    const words = [test.self_test_code?.string, test.self_test_result?.string, test.power_on_hours, test.lba ?? "-"];
    return `${index} ${words.map(inline).join(" ")}\n`;
  });
  return [
    assessment(report, "SMART overall-health self-assessment test result:", "PASSED"),
    labelled("Critical Warning:", log?.critical_warning),
    labelled("Temperature:", log?.temperature, " Celsius"),
    labelled("Available Spare:", log?.available_spare),
    labelled("Available Spare Threshold:", log?.available_spare_threshold),
    labelled("Percentage Used:", log?.percentage_used, "%"),
    labelled("Data Units Read:", log?.data_units_read),
    labelled("Data Units Written:", log?.data_units_written),
    labelled("Power Cycles:", log?.power_cycles),
    labelled("Power On Hours:", log?.power_on_hours),
    labelled("Unsafe Shutdowns:", log?.unsafe_shutdowns),
    labelled("Media and Data Integrity Errors:", log?.media_errors),
    // The scanner takes a health log without this line for a cut one.
    log ? labelled("Error Information Log Entries:", log.num_err_log_entries ?? "-") : "",
    labelled("Self-test status: (", tests?.current_self_test_completion_percent),
    "Self-test Log (NVMe Log 0x06)\n",
    ...testLines,
  ].join("");
}

function scsi(report: Json): string {
  const counterLines = ["read", "write", "verify"].map((kind) => {
    const counters = report.scsi_error_counter_log?.[kind];
    const gigabytes = Number(inline(counters?.gigabytes_processed).replace(",", ".") || NaN).toFixed(3);
    return labelled(`${kind}: 0 0 0 0 0 ${gigabytes}`, counters?.total_uncorrected_errors);
  });
  const tests = listOf(Array.from({ length: 20 }, (_, index) => report[`scsi_self_test_${index}`]));
  const testLines = tests.map((test, index) => {
    const words = [test.code?.string, test.result?.string, "-", test.power_on_time?.hours ?? "-"];
    return `# ${index + 1} ${words.map(inline).join(" ")} ${inline(test.lba_first_failure?.value) || "-"}\n`;
  });
  return [
    assessment(report, "SMART Health Status:", "OK"),
    labelled("Percentage used endurance indicator:", report.scsi_percentage_used_endurance_indicator, "%"),
    labelled("Current Drive Temperature:", report.temperature?.current, " C"),
    labelled("Accumulated power on time, hours:minutes", report.power_on_time?.hours),
    labelled("Elements in grown defect list:", report.scsi_grown_defect_list),
    labelled("Pending defect count:", report.scsi_pending_defects?.count),
    ...counterLines,
    ...testLines,
  ].join("");
}

function protocolOf(report: Json): "ATA" | "NVMe" | "SCSI" {
  if (report.nvme_smart_health_information_log || report.device?.protocol === "NVMe") return "NVMe";
  return report.device?.protocol === "SCSI" && !report.ata_smart_attributes ? "SCSI" : "ATA";
}

/** One report, as the text that smartctl would have printed. */
export interface JsonTranscript {
  text: string;
  device?: string;
}

function transcribe(report: Json): JsonTranscript {
  const protocol = protocolOf(report);
  const health = { ATA: ata, NVMe: nvme, SCSI: scsi }[protocol](report);
  const text = `smartctl 7\n${messages(report).join("\n")}\n${identity(report, protocol)}${health}`;
  return { text, device: inline(report.device?.name) || undefined };
}

/** The reports in a value: itself, or those that a collection script wrapped in objects of its own. */
function reportsIn(value: Json, depth: number): Json[] {
  if (typeof value !== "object" || value === null || depth > MAX_WRAPPING) return [];
  if (REPORT_KEYS.some((key) => key in value)) return [value];
  return Object.values(value).flatMap((inner) => reportsIn(inner, depth + 1));
}

/** Transcribes each report of `smartctl --json` in a text. A damaged one does not cost the others. */
export function* readSmartctlJson(text: string): Generator<JsonTranscript | Damage> {
  let wasDamaged = false;
  for (const value of jsonObjects(text)) {
    // The rest of a broken report is read as more broken objects, and once is enough to say so.
    if (value instanceof Damage && !wasDamaged) yield value;
    const reports = value instanceof Damage ? [] : reportsIn(value, 0);
    yield* reports.map(transcribe);
    wasDamaged = value instanceof Damage || (wasDamaged && reports.length === 0);
  }
}
