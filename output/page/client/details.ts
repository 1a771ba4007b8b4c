import { METRIC_LABELS } from "../../../core/words/metric_labels.ts";
import { bytesText, grouped } from "../../../core/words/numbers.ts";
import { outcomeText, RISK_WORDS } from "../../../core/words/risk.ts";
import { trend } from "./charts.ts";
import { addressOf, data, type Drive } from "./drives.ts";
import { button, byId, element } from "./element.ts";

const CHARTED = /life|spare|temperature|Written|Sectors|Errors/;

function facts(drive: Drive): HTMLElement {
  const { metrics, past, capacityBytes } = drive;
  const fact = (label: string, text: string | null | undefined | 0, classes = ""): HTMLElement[] =>
    text ? [element("div", classes, element("dt", "", label), element("dd", "", text))] : [];
  return element(
    "dl",
    "",
    ...METRIC_LABELS.flatMap(([name, label, text]) => fact(label, metrics[name] === null ? null : text(metrics[name]))),
    ...fact("Written a day", past?.bytesWrittenPerDay && bytesText(past.bytesWrittenPerDay)),
    ...fact("Capacity", capacityBytes && bytesText(capacityBytes)),
    ...fact("Host", drive.host),
    ...fact("Device", drive.device),
    ...fact("Serial", drive.serial),
    ...fact("Firmware", drive.firmware),
    ...fact("Last seen", drive.capturedAt?.slice(0, 16).replace("T", " ")),
    ...fact("Captures", past && grouped(past.captures)),
    ...fact("Risk", drive.risk && `${RISK_WORDS[drive.risk].action}. ${outcomeText(drive.risk)}`, "full"),
    ...fact("Wear forecast", drive.forecast?.text, "full"),
    ...fact("Source", drive.path, "full"),
  );
}

function trendCharts({ past }: Drive): HTMLElement {
  const history = past?.history;
  const along = history && { at: history.times ?? history.powerOnHours as number[], isTime: history.times !== null };
  const charts = METRIC_LABELS.flatMap(([name, label, text]) =>
    along && CHARTED.test(name) && history[name].some((value) => value)
      ? [trend(label, along, history[name], text)]
      : []
  );
  return element("div", "charts", ...charts);
}

function attributeTable({ attributes, findings, rank }: Drive): HTMLElement {
  if (rank >= data.detailed) {
    return element("p", "quiet", "Attributes and charts are left out for this drive, to keep the page small.");
  }
  if (attributes.length === 0) return element("p", "quiet", "This drive has no attribute table.");
  const classes = ["number", "", "number", "number wide", "number", ""];
  const row = (tag: "th" | "td", rowClass: string, cells: (string | number | null)[]): HTMLElement =>
    element("tr", rowClass, ...cells.map((cell, index) => element(tag, classes[index], String(cell ?? "–"))));
  const rows = attributes.map(([id, name, value, worst, threshold, reading]) => {
    const severity = findings.find(({ attributeId, severity }) => attributeId === id && severity !== "note")?.severity;
    return row("td", severity ?? "", [id, data.texts[name], value, worst, threshold, data.texts[reading]]);
  });
  return element("table", "", row("th", "", ["ID", "Attribute", "Now", "Lowest", "Trips at", "Reading"]), ...rows);
}

/** Opens all that is known of a drive. */
export function showDetails(drive: Drive): void {
  const dialog = byId<HTMLDialogElement>("details");
  const title = element(
    "h2",
    "",
    element("span", drive.state, drive.state.toUpperCase()),
    ` ${drive.model || "Unnamed drive"}`,
  );
  title.id = "details-title";
  const findings = drive.findings.map(({ severity, message }) => element("li", severity, message));
  dialog.replaceChildren(
    button("control", () => dialog.close(), "Close"),
    title,
    element("p", "quiet", drive.family),
    findings.length > 0
      ? element("ul", "", ...findings)
      : element("p", "", "Nothing in its health data calls for action."),
    facts(drive),
    trendCharts(drive),
    attributeTable(drive),
  );
  history.replaceState(null, "", addressOf(drive));
  dialog.onclose = () => history.replaceState(null, "", location.pathname);
  dialog.showModal();
}
