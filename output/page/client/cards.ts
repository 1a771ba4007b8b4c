import { ERROR_COUNTS } from "../../../core/metrics/error_counts.ts";
import { bytesText, celsiusText, counted, grouped, percentText } from "../../../core/text/numbers.ts";
import { ACTIONS, reasonsOf } from "../../../core/health/actions.ts";
import { openDrive } from "./dialog.ts";
import type { Drive } from "./drive.ts";
import { button, clickable, type Content, element, type Fact, facts } from "./element.ts";
import { groupsOf } from "./groups.ts";
import { lastSelfTest } from "./logs.ts";
import { sparkline } from "./sparkline.ts";
import { ageText } from "./time_text.ts";

function known(value: number | null, text: (value: number) => string): Content {
  return value !== null && text(value);
}

/** A card's figures of wear. An SSD shows its life, and only the counts of errors above zero. A disk shows all three. */
function wearFacts(drive: Drive): Fact[] {
  const life = drive.metric("lifeRemainingPercent"), spares = drive.metric("spareRemainingPercent");
  const counts = ERROR_COUNTS.map(({ name, shortLabel }): Fact => {
    const count = drive.metric(name);
    return [shortLabel, (life === null || count !== 0) && known(count, grouped)];
  });
  // Some flash drives count their blocks, and give no percentages.
  const blocks: Fact[] = life !== null || spares !== null ? [] : [
    ["Bad blocks", known(drive.metric("badBlocks"), grouped)],
    ["Spare blocks", known(drive.metric("spareBlocks"), grouped)],
    ["Mean erases", known(drive.metric("meanEraseCount"), grouped)],
  ];
  return [["Life left", known(life, percentText)], ["Spares left", known(spares, percentText)], ...blocks, ...counts];
}

function card(drive: Drive): HTMLElement {
  const { action } = drive, { label, tone } = ACTIONS[action];
  const [reason] = reasonsOf(drive), test = lastSelfTest(drive);
  return clickable(element(
    "article",
    `card drive-card ${tone}`,
    element(
      "p",
      "",
      element("b", "badge", label),
    ),
    element("h3", "", button(drive.key, "link", () => openDrive(drive), drive.name)),
    element("small", "quiet", [drive.device, drive.identifier].filter(Boolean).join(" · ")),
    reason
      ? element("p", "reason", reason.summary)
      : action === "ok" && element("p", "reason quiet", "No sign of trouble."),
    facts(
      "facts",
      ["Capacity", known(drive.capacityBytes, bytesText)],
      ["Age", known(drive.metric("powerOnHours"), ageText)],
      ["Temperature", known(drive.metric("temperatureCelsius"), celsiusText)],
      ...wearFacts(drive),
    ),
    sparkline(drive),
    test && element("small", test.hasFailed ? "failing tinted" : "quiet", `Self-test: ${test.text}`),
  ));
}

/** A card for each drive, by host. The host with the most urgent drive comes first. */
export function cards(drives: readonly Drive[]): HTMLElement {
  const hosts = groupsOf(drives, "host");
  const sections = [...hosts].map(([host, own]) => {
    const name = host || (hosts.size > 1 ? "No host named" : "Drives");
    const title = element("h2", "", name, host && element("small", "quiet", ` ${counted(own.length, "drive")}`));
    // Sound drives have no urgency to be ordered by.
    const sound = own.filter(({ action }) => action === "ok").sort((a, b) =>
      a.device.localeCompare(b.device, "en", { numeric: true })
    );
    const ordered = own.map((drive) => drive.action === "ok" ? sound.shift()! : drive);
    const section = element("section", "", title, ...ordered.map(card));
    section.style.setProperty("--drives", String(own.length));
    return section;
  });
  return element("div", "hosts", ...sections);
}
