// A fleet in a terminal: totals, the drives that need attention, and the models.
import { ACTION_NAMES, actionCount, ACTIONS, reasonsOf } from "../../core/health/actions.ts";
import { NO_SIGN_TEXT } from "../../core/health/odds.ts";
import { topicOf } from "../../core/health/topics.ts";
import { silenceText } from "../../output/fleet/items.ts";
import { counted, durationText, forecastText, grouped, percentText } from "../../core/text/numbers.ts";
import { placeText } from "../../core/text/text.ts";
import type { Action, FleetDrive, FleetListing, ModelSummary } from "../../mod.ts";
import { style } from "../terminal.ts";
import { clearingLines, fitted, hanging, inColourOf, unbroken } from "./layout.ts";

const SHOWN = 20;
const REASONS_SHOWN = 4;
const INDENT = "    ";
const ALWAYS_COUNTED: readonly Action[] = ["replace", "watch", "ok"];
/** Captures that are older than this many seconds are an archive. */
const RECENT = 8 * 86_400;

function totalsLines(fleet: FleetListing): string[] {
  const { captures, drives, skipped, unreadable, excluded, outdated, actions, newestCapture, stopped } = fleet;
  const files = [
    skipped && `${counted(skipped, "other file")} skipped`,
    excluded && `${counted(excluded, "path")} excluded`,
    unreadable && `${grouped(unreadable)} unreadable`,
    outdated && `${counted(outdated, "old input")} damaged`,
  ].filter(Boolean);
  const counts = ACTION_NAMES.filter((action) => actions[action] > 0 || ALWAYS_COUNTED.includes(action)).map((action) =>
    actions[action] > 0
      ? inColourOf(ACTIONS[action].tone, actionCount(action, actions[action]))
      : actionCount(action, 0)
  );
  const heading = style("bold", `${counted(drives, "drive")} in ${counted(captures, "capture")}`);
  const age = (Date.now() - Date.parse(newestCapture ?? "")) / 1000;
  const archive = age > RECENT && `The newest capture is of ${newestCapture!.slice(0, 10)}, ${durationText(age)} ago.`;
  return [
    heading + (files.length > 0 ? ` (${files.join(", ")})` : ""),
    counts.join("   "),
    ...stopped || archive ? hanging("", stopped ? silenceText(stopped) : `${archive}`) : [],
  ];
}

function driveLines(drive: FleetDrive): string[] {
  const { model, serial, path, action, forecast, changes = [], capturedAt } = drive, reasons = reasonsOf(drive);
  const seen = [placeText(drive), capturedAt && `last seen ${capturedAt.slice(0, 10)}`].filter(Boolean).join(", ");
  const advice = reasons.find((each) => each.advice)?.advice;
  const name = [model ?? "Unnamed drive", serial].filter(Boolean).join(", serial ");
  return [
    ...unbroken("  ", name).map((line) => inColourOf(ACTIONS[action].tone, line)),
    ...unbroken(INDENT, seen),
    ...changes.flatMap((change) => hanging(`${INDENT}+ `, change)),
    ...reasons.slice(0, REASONS_SHOWN).flatMap((each) => hanging(INDENT, each.summary)),
    ...reasons.length > REASONS_SHOWN ? [`${INDENT}And ${reasons.length - REASONS_SHOWN} more.`] : [],
    ...forecast && !reasons.some((each) => topicOf(each) === "forecast")
      ? hanging(INDENT, `Wear forecast: ${forecastText(forecast)}.`)
      : [],
    ...advice && !drive.clearing ? hanging(INDENT, advice) : clearingLines(INDENT, drive.clearing),
    ...unbroken(INDENT, path).map((line) => style("dim", line)),
  ];
}

function moreLines(rest: number): string[] {
  return rest > 0 ? [style("dim", `… and ${grouped(rest)} more: use --all, --csv or --html`)] : [];
}

/** The drives come in the order of their groups. Each group is held until its size is known. */
function* attentionLines(
  { attention, quietHosts, stopped }: FleetListing,
  limit: number,
  since?: string,
): Generator<string> {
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
    if (drive.silence) continue;
    const title = ACTIONS[drive.action].label, note = drive.outlook;
    if (group && group.title !== title) yield* linesOf(group);
    if (group?.title !== title) group = { title, notes: new Set(), size: 0, shown: [] };
    if (note) group.notes.add(note);
    if (group.size++ < limit) group.shown.push(driveLines(drive).join("\n"));
  }
  if (group) yield* linesOf(group);
  if (quietHosts.length > 0) {
    const shown = quietHosts.slice(0, limit).map((host) => hanging("  ", silenceText(host)).join("\n"));
    yield* linesOf({ title: "Hosts not heard from", notes: new Set(), size: quietHosts.length, shown });
  }
  const rest = `No ${group || stopped || quietHosts.length > 0 ? "other " : ""}drive ${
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
  { model, drives, actions, meanPowerOnHours: hours, meanLifeRemainingPercent: life }: ModelSummary,
): string[] {
  const counts = [drives, actions.replace, actions.watch].map(grouped);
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
      ["Model", "Drives", "Replace", "Watch", "Mean age", "Mean life"],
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
