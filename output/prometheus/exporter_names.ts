// The names that dashboards and alert rules for smartctl_exporter select by.
import type { Attribute, DriveInfo, Report } from "../../core/report.ts";

const NAMES: Readonly<Record<number, string>> = {
  5: "Reallocated_Sector_Ct",
  9: "Power_On_Hours",
  10: "Spin_Retry_Count",
  12: "Power_Cycle_Count",
  184: "End-to-End_Error",
  187: "Reported_Uncorrect",
  188: "Command_Timeout",
  190: "Airflow_Temperature_Cel",
  193: "Load_Cycle_Count",
  194: "Temperature_Celsius",
  196: "Reallocated_Event_Count",
  198: "Offline_Uncorrectable",
  199: "UDMA_CRC_Error_Count",
};

/** smartctl's usual name for an attribute, where the attribute means what that name does. */
export function smartctlNameOf({ id, raw, fields }: Attribute, { metricSources }: Report): string | undefined {
  const feeds = (source: string | undefined): boolean => source === `attribute-${id}`;
  if (id === 197) return feeds(metricSources.pendingSectors) ? "Current_Pending_Sector" : undefined;
  if (id === 177) return feeds(metricSources.lifeRemainingPercent) ? "Wear_Leveling_Count" : undefined;
  if (id === 241 || id === 242) {
    return fields.bytes === (raw ?? NaN) * 512 ? `Total_LBAs_${id === 241 ? "Written" : "Read"}` : undefined;
  }
  return NAMES[id];
}

/** The exporter's `interface` label, which is smartctl's device type. */
export function interfaceOf(protocol: DriveInfo["protocol"], device: string | null): string {
  return device?.split("@")[1] ?? (protocol && protocol !== "ata" ? protocol : "sat");
}

/** The exporter's `device` label, such as `sda` or `bus_0_megaraid_3`. */
export function deviceLabelOf(device: string): string {
  return device.replace(/^\/dev\/(disk\/by-(id|path)\/)?/, "").replace(/@[^,]*$/, "").replace(/[/@,]/g, "_");
}
