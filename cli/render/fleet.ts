// A fleet in a terminal: totals, the drives that need attention, and the models.
import { isOnlyOnQuietHost, quietHostText } from "../../core/words/fleet_items.ts";
import { counted, forecastText, grouped, percentText } from "../../core/words/numbers.ts";
import { NO_SIGN_TEXT, outcomeText, RISK_WORDS } from "../../core/words/risk.ts";
import { type State, stateText } from "../../core/words/states.ts";
import { meaningOf, placeText } from "../../core/words/text.ts";
import type { FleetDrive, FleetListing, ModelSummary } from "../../mod.ts";
import { style } from "../terminal.ts";
import { fitted, hanging, inColourOf, unbroken } from "./layout.ts";

const SHOWN = 20;
const REASONS_SHOWN = 4;
const INDENT = " ".repeat(9);

function totalsLines(
  { captures, drives, skipped, damaged, excluded, outdated, states, verdicts }: FleetListing,
): string[] {
  const files = [
    skipped && `${counted(skipped, "other file")} skipped`,
    excluded && `${counted(excluded, "path")} excluded`,
    damaged && `${grouped(damaged)} damaged${outdated ? `, ${grouped(outdated)} of them long ago` : ""}`,
  ]
    .filter(Boolean);
  const counts = (Object.entries(states) as [State, number][]).filter(([state, count]) =>
    count > 0 || state in verdicts
  )
    .map(([state, count]) => count > 0 ? inColourOf(state, stateText(state, count)) : stateText(state, count));
  const heading = style("bold", `${counted(drives, "drive")} in ${counted(captures, "capture")}`);
  return [heading + (files.length > 0 ? ` (${files.join(", ")})` : ""), counts.join("   ")];
}

function driveLines(drive: FleetDrive): string[] {
  const { model, serial, path, findings, forecast, changes = [], capturedAt } = drive;
  const label = inColourOf(drive.state, drive.state.toUpperCase().padEnd(INDENT.length));
  const reasons = findings.filter(({ severity }) => severity !== "note");
  const isForecastNews = forecast && !reasons.some(({ code }) => code === "wearing-out-soon");
  const seen = [placeText(drive), capturedAt && `last seen ${capturedAt.slice(0, 10)}`].filter(Boolean).join(", ");
  return [
    ...unbroken(label, [model ?? "Unnamed drive", serial].filter(Boolean).join(", serial ")),
    ...unbroken(INDENT, seen),
    ...changes.flatMap((change) => hanging(`${INDENT}+ `, change)),
    ...reasons.slice(0, REASONS_SHOWN).flatMap((finding) => hanging(INDENT, meaningOf(finding))),
    ...reasons.length > REASONS_SHOWN ? [`${INDENT}And ${reasons.length - REASONS_SHOWN} more.`] : [],
    ...isForecastNews ? hanging(INDENT, `Wear forecast: ${forecastText(forecast)}.`) : [],
    ...unbroken(INDENT, path).map((line) => style("dim", line)),
  ];
}

function moreLines(rest: number): string[] {
  return rest > 0 ? [style("dim", `… and ${grouped(rest)} more: use --all, --csv or --html`)] : [];
}

/** The heading that a drive stands under, and what to know of the drives of its kind there. */
function groupOf(drive: FleetDrive): [title: string, note?: string] {
  const { risk, findings } = drive;
  if (risk === "high" || risk === "raised") return [RISK_WORDS[risk].action, outcomeText(risk, drive)];
  return findings.some(({ code }) => code === "not-seen")
    ? ["Not seen lately", "For one that was taken out, run `smartlens retire`."]
    : ["Look into"];
}

/** The drives come in the order of their groups. Each group is held until its size is known. */
function* attentionLines({ attention, quietHosts }: FleetListing, limit: number, since?: string): Generator<string> {
  const quiet = new Set(quietHosts.map(({ host }) => host));
  let group: { title: string; notes: Set<string>; size: number; shown: string[] } | undefined;
  const linesOf = (
    { title, notes, size, shown }: NonNullable<typeof group>,
  ): string[] => [
    "",
    style("bold", `${title} (${grouped(size)})`),
    ...[...notes].flatMap((note) => hanging("", note)).map((line) => style("dim", line)),
    ...shown,
    ...moreLines(size - shown.length),
  ];
  for (const drive of attention) {
    if (isOnlyOnQuietHost(drive, quiet)) continue;
    const [title, note] = groupOf(drive);
    if (group && group.title !== title) yield* linesOf(group);
    if (group?.title !== title) group = { title, notes: new Set(), size: 0, shown: [] };
    if (note) group.notes.add(note);
    if (group.size++ < limit) group.shown.push(driveLines(drive).join("\n"));
  }
  if (group) yield* linesOf(group);
  if (quiet.size > 0) {
    const shown = quietHosts.slice(0, limit).map((host) =>
      hanging(inColourOf("unknown", "UNKNOWN".padEnd(INDENT.length)), quietHostText(host)).join("\n")
    );
    yield* linesOf({ title: "Hosts not heard from", notes: new Set(), size: quiet.size, shown });
  }
  const rest = `No ${group || quiet.size > 0 ? "other " : ""}drive ${
    since ? `has got worse since ${since}` : "needs attention"
  }.`;
  yield* ["", ...hanging("", `${rest} ${NO_SIGN_TEXT}`)];
}

function tableLines(
  titles: readonly string[],
  widths: readonly number[],
  rows: readonly string[][],
  limit: number,
): string[] {
  const line = (cells: readonly string[]): string =>
    cells.map((cell, index) => index ? cell.padStart(widths[index]) : fitted(cell, widths[0])).join("");
  return rows.length === 0
    ? []
    : ["", style("bold", line(titles)), ...rows.slice(0, limit).map(line), ...moreLines(rows.length - limit)];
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

/** The models that are surest to be bad come first. */
function failureRows(models: readonly ModelSummary[]): string[][] {
  return models.flatMap(({ model, failureRate }) => failureRate ? { model, ...failureRate } : [])
    .sort((a, b) => b.lowPercent - a.lowPercent).map((rate) => [
      rate.model ?? "(no model)",
      grouped(rate.driveDays),
      grouped(rate.failures),
      percentText(rate.annualPercent),
      `${grouped(rate.lowPercent)} to ${percentText(rate.highPercent)}`,
    ]);
}

/** A fleet's summary, a few lines at a time. Unless `all` is set, each list is cut short. */
export function* fleetLines(fleet: FleetListing, all: boolean, changedSince?: string): Generator<string> {
  const limit = all ? Infinity : SHOWN;
  const parts = fleet.drives === 0 ? [totalsLines(fleet)] : [
    totalsLines(fleet),
    attentionLines(fleet, limit, changedSince),
    tableLines(
      ["Model", "Drives", "Failing", "Warning", "Mean age", "Mean life"],
      [37, 7, 8, 8, 10, 10],
      fleet.models.map(modelCells),
      limit,
    ),
    tableLines(
      ["Model", "Drive-days", "Failures", "A year", "95% interval"],
      [27, 12, 9, 11, 21],
      failureRows(fleet.models),
      limit,
    ),
  ];
  for (const lines of parts) for (const line of lines) yield `${line}\n`;
}
