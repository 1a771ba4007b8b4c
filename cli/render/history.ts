// One drive over time: what changed, and when.
import { actionTitle } from "../../core/health/actions.ts";
import { METRIC_LABELS } from "../../core/metrics/metric_labels.ts";
import { counted, grouped } from "../../core/text/numbers.ts";
import { placeText, plain } from "../../core/text/text.ts";
import type { DriveTimeline, Report } from "../../mod.ts";
import { style } from "../terminal.ts";
import { hanging } from "./layout.ts";

/** The others change in nearly every capture. */
const FOLLOWED = METRIC_LABELS.filter(([name]) => /Percent|Sectors|Errors|Blocks/.test(name));
const WHEN_WIDTH = 18;

/** What has changed, beside the figures that `changes` tells of. */
function changesOf(
  now: Report,
  before: Report | undefined,
  { sentences, metrics }: DriveTimeline["changes"][number],
): string[] {
  const change = (label: string, from: string | null | undefined, to: string | null): string[] =>
    !to || from === to ? [] : [`${label}: ${from ? `${from} → ` : ""}${to}`];
  return [
    ...change("Place", before && placeText(before.source), placeText(now.source)),
    ...change("Firmware", before?.drive.firmware, now.drive.firmware),
    ...FOLLOWED.filter(([name]) => !metrics.includes(name)).flatMap(([name, label, text]) => {
      const [from, to] = [before, now].map((moment) => moment?.metrics[name] ?? null);
      return from === null && !to
        ? []
        : change(label, from === null ? null : text(from), to === null ? null : text(to));
    }),
    ...sentences,
    ...now.health.action === "ok" && before?.health.action !== "ok"
      ? ["Nothing in this capture calls for action."]
      : [],
  ];
}

function whenOf({ capturedAt, metrics: { powerOnHours } }: Report): string {
  return capturedAt?.slice(0, 16).replace("T", " ") ??
    (powerOnHours === null ? "undated" : `at ${grouped(powerOnHours)} h`);
}

/** A drive's captures, oldest first, as text. */
export function historyText({ drive, reports: moments, changes: worse }: DriveTimeline): string {
  const last = moments.at(-1)!, { model, serial } = last.drive;
  const lines = moments.flatMap((moment, index) => {
    const changes = changesOf(moment, moments[index - 1], worse[index]);
    return (changes.length === 0 && moment === last ? ["No change since."] : changes)
      .flatMap((text, line) => hanging((line ? "" : whenOf(moment)).padEnd(WHEN_WIDTH), text));
  });
  const title = `${model ?? "Unnamed drive"}${serial ? `, serial ${serial}` : ""}: ${
    counted(moments.length, "capture")
  }`;
  return [style("bold", plain(title)), ...lines, ...hanging("Now".padEnd(WHEN_WIDTH), actionTitle(drive.action))].join(
    "\n",
  );
}
