import { ACTION_NAMES } from "../../../core/health/actions.ts";
import type { Action } from "../../../core/report.ts";
import type { Drive } from "./drive.ts";

/** What drives can be grouped by. */
export type Grouping = "host" | "model";

/** The drives of each host or model. The groups come in the order of their first drives. */
export function groupsOf(drives: readonly Drive[], grouping: Grouping): Map<string, Drive[]> {
  const groups = new Map<string, Drive[]>();
  for (const drive of drives) {
    const group = groups.get(drive[grouping]);
    if (group) group.push(drive);
    else groups.set(drive[grouping], [drive]);
  }
  return groups;
}

/** How many drives call for each action, from the most urgent down. */
export function countActions(drives: readonly Drive[]): Map<Action, number> {
  const counts = new Map(ACTION_NAMES.map((action) => [action, 0]));
  for (const { action } of drives) counts.set(action, counts.get(action)! + 1);
  return counts;
}
