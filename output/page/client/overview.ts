// The top of the page, which answers "must I do anything?".
import { silenceText } from "../../fleet/items.ts";
import { counted, grouped } from "../../../core/text/numbers.ts";
import type { PageData } from "../page_data.ts";
import { ACTIONS, type Tone } from "../../../core/health/actions.ts";
import type { Action } from "../../../core/report.ts";
import { button, element, folded, prose } from "./element.ts";

/** The tiles that are there even when they count nothing. */
const ALWAYS_SHOWN: readonly Action[] = ["replace", "watch", "ok"];

const PHRASES: Partial<Record<Action, (drives: string) => string>> = {
  replace: (drives) => `Replace ${drives} now`,
  watch: (drives) => `Watch ${drives}`,
  look: (drives) => `Look into ${drives}`,
  missing: (drives) => `${drives} not seen lately`,
  unknown: (drives) => `${drives} could not be judged`,
  asleep: (drives) => `${drives} asleep, and not read`,
};

/** The most urgent thing to do. It is all clear only if all was read, and lately. */
export function headlineOf(fleet: PageData, counts: Map<Action, number>, isCurrent: boolean): [text: string, Tone] {
  for (const [action, count] of counts) {
    const phrase = PHRASES[action];
    if (phrase && count > 0) return [phrase(counted(count, "drive")), ACTIONS[action].tone];
  }
  if (fleet.unreadable > 0) return [`${counted(fleet.unreadable, "input")} could not be read`, "unknown"];
  if (fleet.rows.length < fleet.drives) return ["No listed drive needs attention", "neutral"];
  const ok = counts.get("ok")!;
  if (ok === 0) return ["No drive was judged", "unknown"];
  return isCurrent
    ? [`Nothing to do: ${counted(ok, "drive is", "drives are")} OK`, "ok"]
    : [`${counted(ok, "drive was", "drives were")} OK when last captured`, "unknown"];
}

/** A button for each action, which shows only its drives. */
export function tiles(
  counts: Map<Action, number>,
  chosen: Action | undefined,
  choose: (action: Action | undefined) => void,
): HTMLElement {
  const shown = [...counts].filter(([action, count]) =>
    count > 0 || ALWAYS_SHOWN.includes(action) || action === chosen
  );
  const group = element(
    "div",
    "tiles",
    ...shown.map(([action, count]) => {
      const { label, tone } = ACTIONS[action];
      const tile = button(
        `tile ${action}`,
        `card ${count > 0 ? tone : "neutral"}`,
        () => choose(action === chosen ? undefined : action),
        element("b", "", grouped(count)),
        ` ${label}`,
      );
      tile.ariaPressed = String(action === chosen);
      return tile;
    }),
  );
  group.role = "group";
  group.ariaLabel = "Show only these drives";
  return group;
}

/** The hosts that have stopped reporting; `undefined` if none has. */
export function quietHostsNotice({ quietHosts }: PageData): HTMLElement | undefined {
  if (quietHosts.length === 0) return undefined;
  if (quietHosts.length === 1) return element("p", "notice unknown", ...prose(silenceText(quietHosts[0])));
  const list = element("ul", "", ...quietHosts.map((host) => element("li", "", ...prose(silenceText(host)))));
  const label = `${counted(quietHosts.length, "host")} have stopped reporting.`;
  return element("div", "notice unknown", folded("quiet hosts", label, list));
}

/** What the page does not cover; `undefined` if there is nothing. */
export function omissions(fleet: PageData): HTMLElement | undefined {
  const { unreadable, outdated, skipped, excluded, problems, drives, rows } = fleet;
  const text = [
    unreadable > 0 && `${counted(unreadable, "input")} could not be read, so drives may be missing here.`,
    outdated > 0 && `${counted(outdated, "old input is", "old inputs are")} damaged, but later captures were read.`,
    skipped > 0 &&
    `${counted(skipped, "file is not a SMART dump, and was", "files are not SMART dumps, and were")} skipped.`,
    excluded > 0 && `${counted(excluded, "path was", "paths were")} excluded.`,
    drives > rows.length && `${counted(drives - rows.length, "more drive is", "more drives are")} not listed.`,
  ].filter(Boolean).join(" ");
  if (!text) return undefined;
  const rest = unreadable + outdated + skipped - problems.length;
  const lines = [...problems, ...rest > 0 ? [`And ${grouped(rest)} more.`] : []];
  const list = element("ul", "", ...lines.map((line) => element("li", "", line)));
  return element(
    "div",
    unreadable > 0 ? "notice unknown" : "omissions quiet",
    problems.length > 0 ? folded("problems", text, list) : text,
  );
}
