// The table of rules. Findings of one severity come in this order.
import type { CaptureRule } from "../rule.ts";
import { AGE_RULES } from "./age.ts";
import { BAD_SECTOR_RULES } from "./bad_sectors.ts";
import { BOUND_RULES } from "./bounds.ts";
import { CABLE_RULES } from "./cable.ts";
import { DOUBT_RULES } from "./doubts.ts";
import { SMART_STATUS_RULES } from "./smart_status.ts";
import { PLUGIN_DATA_RULES, UNJUDGED_RULE } from "./plugin_data.ts";
import { READ_ERROR_RULES } from "./read_errors.ts";
import { TEMPERATURE_RULES } from "./temperature.ts";
import { THRESHOLD_RULES } from "./thresholds.ts";
import { TOOL_ALARM_RULES } from "./tool_alarms.ts";
import { WEAR_RULES } from "./wear.ts";

export { HISTORY_RULES } from "./history.ts";
export { PRESENCE_RULES } from "./presence.ts";

/** Every rule about one capture. */
export const CAPTURE_RULES: readonly CaptureRule[] = [
  ...SMART_STATUS_RULES,
  ...WEAR_RULES,
  ...READ_ERROR_RULES,
  ...THRESHOLD_RULES,
  ...BAD_SECTOR_RULES,
  ...PLUGIN_DATA_RULES,
  ...TOOL_ALARM_RULES,
  ...TEMPERATURE_RULES,
  ...CABLE_RULES,
  ...AGE_RULES,
  ...BOUND_RULES,
  ...DOUBT_RULES.map((rule): CaptureRule => ({ ...rule, restsOn: 0 })),
  UNJUDGED_RULE,
];
