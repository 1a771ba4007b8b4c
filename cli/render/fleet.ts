// A fleet in a terminal: totals, the drives that need attention, and the models.
import { counted, forecastText, grouped } from "../../core/words/numbers.ts";
import { outcomeText, RISK_WORDS } from "../../core/words/risk.ts";
import { countStates, type State, stateOf, stateText } from "../../core/words/states.ts";
import { meaningOf } from "../../core/words/text.ts";
import type { FleetDrive, FleetSummary, ModelSummary } from "../../mod.ts";
import { style } from "../terminal.ts";
import { fitted, hanging, inColourOf } from "./layout.ts";

const SHOWN = 20;
const REASONS_SHOWN = 4;
const INDENT = " ".repeat(9);

function totalsLines(summary: FleetSummary): string[] {
  const { captures, drives, skipped, damaged } = summary;
  const files = [skipped && `${counted(skipped, "other file")} skipped`, damaged && `${grouped(damaged)} damaged`]
    .filter(Boolean);
  const states = Object.entries(countStates(summary)) as [State, number][];
  const counts = states.filter(([state, count]) => count > 0 || state in summary.verdicts)
    .map(([state, count]) => count > 0 ? inColourOf(state, stateText(state, count)) : stateText(state, count));
  const heading = style("bold", `${counted(drives, "drive")} in ${counted(captures, "capture")}`);
  return [heading + (files.length > 0 ? ` (${files.join(", ")})` : ""), counts.join("   ")];
}

function driveLines(drive: FleetDrive): string[] {
  const { model, serial, path, findings, forecast } = drive;
  const label = inColourOf(stateOf(drive), stateOf(drive).toUpperCase().padEnd(INDENT.length));
  const reasons = findings.filter(({ severity }) => severity !== "note");
  const isForecastNews = forecast && !reasons.some(({ code }) => code === "wearing-out-soon");
  return [
    ...hanging(label, [model ?? "Unnamed drive", serial].filter(Boolean).join(", serial "), INDENT.length),
    ...reasons.slice(0, REASONS_SHOWN).flatMap((finding) => hanging(INDENT, meaningOf(finding))),
    ...reasons.length > REASONS_SHOWN ? [`${INDENT}And ${reasons.length - REASONS_SHOWN} more.`] : [],
    ...isForecastNews ? hanging(INDENT, `Wear forecast: ${forecastText(forecast)}.`) : [],
    ...hanging(INDENT, path ?? "").map((line) => style("dim", line)),
  ];
}

function modelLine(cells: readonly string[]): string {
  const widths = [7, 8, 8, 10, 10];
  return fitted(cells[0], 37) + cells.slice(1).map((cell, index) => cell.padStart(widths[index])).join("");
}

function modelCells(
  { model, drives, verdicts, meanPowerOnHours: hours, meanLifeRemainingPercent: life }: ModelSummary,
): string[] {
  const counts = [drives, verdicts.failing, verdicts.warning].map(grouped);
  return [
    model ?? "(no model)",
    ...counts,
    hours === null ? "-" : `${grouped(hours)} h`,
    life === null ? "-" : `${life}%`,
  ];
}

function listed<T>(items: readonly T[], all: boolean, linesOf: (item: T) => string[]): string[] {
  const shown = all ? items : items.slice(0, SHOWN);
  const rest = items.length - shown.length;
  return [
    ...shown.flatMap(linesOf),
    ...rest > 0 ? [style("dim", `… and ${grouped(rest)} more: use --all, --json or --html`)] : [],
  ];
}

/** A fleet's summary as text. Unless `all` is set, each list is cut short. */
export function fleetText(summary: FleetSummary, all: boolean): string {
  const { attention, models } = summary;
  const groups = (["high", "raised", undefined] as const).flatMap((risk) => {
    const drives = attention.filter((drive) => risk ? drive.risk === risk : !drive.risk || drive.risk === "normal");
    const heading = style("bold", `${risk ? RISK_WORDS[risk].action : "Look into"} (${grouped(drives.length)})`);
    const outcome = risk ? [style("dim", outcomeText(risk))] : [];
    return drives.length > 0 ? [[heading, ...outcome, ...listed(drives, all, driveLines)]] : [];
  });
  const verdict = attention.length === 0 ? "No drive needs attention." : "No other drive needs attention.";
  groups.push([`${verdict} About half of all failures give no sign.`]);
  const table = [
    style("bold", modelLine(["Model", "Drives", "Failing", "Warning", "Mean age", "Mean life"])),
    ...listed(models, all, (model) => [modelLine(modelCells(model))]),
  ];
  return [totalsLines(summary), ...summary.drives > 0 ? [...groups, table] : []].map((lines) => lines.join("\n")).join(
    "\n\n",
  );
}
