import { bytesText, forecastText, grouped } from "../../../core/text/numbers.ts";
import { placeText } from "../../../core/text/text.ts";
import { adviceBox } from "./advice.ts";
import type { Drive } from "./drive.ts";
import { type Content, element, facts, prose } from "./element.ts";
import { attributeTable, errorLog, selfTestLog } from "./logs.ts";
import { reasonsOf } from "../../../core/health/actions.ts";
import { timeline } from "./timeline.ts";
import { trends } from "./trends.ts";

function section(title: string, content: Content[]): Content {
  return content.length > 0 && element("section", "", element("h3", "", title), ...content);
}

function figures(drive: Drive): HTMLElement {
  const { forecast, extras: { bytesWrittenPerDay } } = drive;
  return facts(
    "facts",
    ...drive.metricTexts(),
    ["Written a day", bytesWrittenPerDay !== undefined && bytesText(bytesWrittenPerDay)],
    ["Wear forecast", forecast && forecastText(forecast), "full"],
  );
}

/** The figures of its logs and its plugin, without those that repeat a metric. */
function moreFigures(drive: Drive): Content[] {
  const pairs = drive.extras.figures?.map(([label, text]): [string, string] => [drive.text(label), drive.text(text)]);
  const given = drive.metricTexts().map((pair) => pair.join(" "));
  const further = pairs?.filter((pair) => !given.includes(pair.join(" "))) ?? [];
  return further.length > 0 ? [facts("facts", ...further)] : [];
}

function source({ family, firmware, capturedAt, captures, path }: Drive): HTMLElement {
  return facts(
    "facts plain",
    ["Decoded as", family],
    ["Firmware", firmware],
    ["Last capture", capturedAt.slice(0, 16).replace("T", " ") + (capturedAt.endsWith("Z") ? " UTC" : "") || "undated"],
    ["Captures", grouped(captures)],
    ["Source", path, "full"],
  );
}

/** All that is known of a drive, beginning with what to do about it. */
export function details(drive: Drive): Content[] {
  const { capacityBytes, serial, findings, rank, fleet } = drive, history = drive.history();
  const title = element("h2", "", drive.name);
  title.id = "details-title";
  const identity = [placeText(drive), capacityBytes && bytesText(capacityBytes), serial && `serial ${serial}`];
  const reasons = reasonsOf(drive);
  const notes = findings.filter((finding) => !reasons.includes(finding)).map(({ message }) =>
    element("li", "", ...prose(message))
  );
  return [
    title,
    element("p", "quiet", identity.filter(Boolean).join(" · ")),
    adviceBox(drive),
    figures(drive),
    section("What changed", history ? [...timeline(history), trends(drive, history)] : []),
    section("Self-tests", selfTestLog(drive)),
    section("Errors", errorLog(drive)),
    section("Attributes", attributeTable(drive)),
    section("More figures", moreFigures(drive)),
    section("Notes", notes.length > 0 ? [element("ul", "", ...notes)] : []),
    rank >= fleet.detailed &&
    element("p", "quiet", "Its history, logs and attributes are left out, to keep the page of so large a fleet small."),
    source(drive),
  ];
}
