// One drive, explained: what to do and why, the metrics, then the attributes.
import { ACTIONS, actionTitle } from "../../core/health/actions.ts";
import { uncheckedText } from "../../core/health/unchecked.ts";
import { healthLogRows, vendorRows } from "../../core/logs/health_log_rows.ts";
import { METRIC_LABELS } from "../../core/metrics/metric_labels.ts";
import { bytesText, grouped } from "../../core/text/numbers.ts";
import { readingsOf } from "../../core/metrics/readings.ts";
import { isRealTest } from "../../core/logs/self_tests.ts";
import type { Attribute, Clearing, Finding, Report } from "../../mod.ts";
import { style } from "../terminal.ts";
import { clearingLines, fitted, hanging, inColourOf, unbroken, WIDTH, wrapped } from "./layout.ts";
import { errorTable, nvmeErrorTable, selfTestTable } from "./logs.ts";

const LABEL_WIDTH = 22;
const ENTRIES_SHOWN = 3;
const NAME_WIDTH = 29;
const READING_COLUMN = 50;

function findingLines({ severity, message }: Finding): string[] {
  return hanging(`  ${severity === "note" ? "-" : inColourOf(severity, "!")} `, message, 4);
}

function actionLines(
  { health: { action, findings, unchecked }, drive, source, warnings }: Report,
  clearing?: Clearing | null,
): string[] {
  const lead = `${actionTitle(action)}  `, name = drive.model ?? source.path ?? "Unnamed drive";
  const gaps = action === "ok" && unchecked.length > 0 ? ` (${uncheckedText(unchecked)})` : "";
  return [
    // What an OK does not rest on must be in its first line, however long that gets.
    ...(gaps ? unbroken : hanging)(style("bold", inColourOf(ACTIONS[action].tone, lead)), name + gaps, lead.length),
    ...action === "ok" ? ["  Nothing in its health data calls for action."] : [],
    ...findings.flatMap(findingLines),
    ...clearingLines("  ", clearing),
    ...warnings.flatMap((warning) => hanging("  ? ", warning)),
  ];
}

function row(label: string, text: string | null | undefined): string[] {
  return text ? hanging(`  ${label.padEnd(LABEL_WIDTH)}`, text) : [];
}

function selfTestText({ selfTest, logs }: Report): string | undefined {
  if (selfTest?.status === "in-progress") return `running, ${selfTest.remainingPercent}% left`;
  const latest = logs.selfTests?.find(({ kind }) => isRealTest(kind));
  if (!latest) return selfTest && selfTest.status !== "passed" ? selfTest.status : undefined;
  return `${latest.kind}, ${latest.status}${
    latest.powerOnHours === null ? "" : ` at ${grouped(latest.powerOnHours)} h`
  }`;
}

function metricLines(report: Report): string[] {
  const { metrics, health, logs } = report;
  return [
    ...METRIC_LABELS.flatMap(([name, label, text]) => metrics[name] === null ? [] : row(label, text(metrics[name]))),
    ...row("Errors in its log", logs.errorCount ? grouped(logs.errorCount) : null),
    ...row("Latest self-test", selfTestText(report)),
    ...row("SMART status", health.selfAssessment),
  ];
}

function logLines(report: Report): string[] {
  return healthLogRows(report).flatMap(([label, text]) => row(label, text));
}

function kindOf({ drive: { protocol, capacityBytes, rotationRpm } }: Report): string {
  const medium = protocol === "emmc"
    ? "eMMC"
    : protocol === "nvme"
    ? "NVMe SSD"
    : rotationRpm === 0
    ? "SSD"
    : rotationRpm && `${rotationRpm} rpm disk`;
  return [capacityBytes && bytesText(capacityBytes), medium].filter(Boolean).join(" ");
}

function identityLines(report: Report): string[] {
  const { drive, source, plugin, capturedAt } = report;
  const parts = [
    kindOf(report),
    drive.firmware && `firmware ${drive.firmware}`,
  ];
  const device = source.device === source.path ? null : source.device;
  const capture = [capturedAt?.replace("T", " ").replace(/(\.\d+)?Z/, " UTC"), source.host, device];
  return [
    ...row("Drive", parts.filter(Boolean).join(", ")),
    ...unbroken(`  ${"Serial number".padEnd(LABEL_WIDTH)}`, drive.serial),
    ...unbroken(`  ${"Source".padEnd(LABEL_WIDTH)}`, source.path),
    ...row("Captured", capture.filter(Boolean).join(", ")),
    ...row(
      "Decoded as",
      `${plugin.id} (${
        plugin.matchedBy === "model" || plugin.matchedBy === "signature" ? "by " : ""
      }${plugin.matchedBy})`,
    ),
  ];
}

function packed(phrases: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    if (lines.length > 0 && lines.at(-1)!.length + phrase.length + 2 <= width) lines[lines.length - 1] += `, ${phrase}`;
    else lines.push(phrase);
  }
  return lines.flatMap((line) => wrapped(line, width));
}

function attributeLines(attribute: Attribute, findings: readonly Finding[]): string[] {
  const { id, name, value, worst, threshold } = attribute;
  const levels = [value, worst, threshold].map((level) => String(level ?? "-").padStart(5)).join("");
  const lead = `${String(id).padStart(3)} ${fitted(name, NAME_WIDTH)}${levels}  `;
  const lines = packed(readingsOf(attribute), WIDTH - READING_COLUMN)
    .map((line, index) => ((index ? " ".repeat(READING_COLUMN) : lead) + line).trimEnd());
  const severity = findings.find(({ attributeId }) => attributeId === id)?.severity ?? "note";
  return severity === "note" ? lines : lines.map((line) => inColourOf(severity, line));
}

/** A table of attributes with their decoded readings. */
function attributeTable({ attributes, health }: Report): string[] {
  if (attributes.length === 0) return [];
  const heading = style("dim", ` ID ${"Attribute".padEnd(NAME_WIDTH)}  Now  Low Trip  Reading`);
  return [heading, ...attributes.flatMap((attribute) => attributeLines(attribute, health.findings))];
}

function vendorLines({ vendor }: Report): string[] {
  return vendorRows(vendor, (length) => `${grouped(length)} listed in --json`)
    .flatMap(([label, text]) => row(fitted(label, LABEL_WIDTH - 1), text));
}

function errorLines({ logs: { errors }, nvme }: Report): string[] {
  const lines = errors?.length
    ? errorTable(errors.slice(0, ENTRIES_SHOWN))
    : nvme?.errors?.length
    ? nvmeErrorTable(nvme.errors.slice(0, ENTRIES_SHOWN))
    : [];
  return lines.length > 0 ? ["Latest errors", ...lines] : [];
}

function selfTestLines({ logs: { selfTests } }: Report): string[] {
  return selfTests?.length ? ["Latest self-tests", ...selfTestTable(selfTests.slice(0, ENTRIES_SHOWN))] : [];
}

/** A Report as text for people. */
export function reportText(report: Report, clearing?: Clearing | null): string {
  const sections = [
    (): string[] => actionLines(report, clearing),
    metricLines,
    logLines,
    vendorLines,
    identityLines,
    attributeTable,
    errorLines,
    selfTestLines,
  ].map((section) => section(report));
  return sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n");
}
