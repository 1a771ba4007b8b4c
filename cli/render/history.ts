// One drive over time: what changed, and when.
import { METRIC_LABELS } from "../../core/words/metric_labels.ts";
import { counted, grouped } from "../../core/words/numbers.ts";
import { meaningOf, placeText, plain } from "../../core/words/text.ts";
import type { Report } from "../../mod.ts";
import { style } from "../terminal.ts";
import { hanging } from "./layout.ts";

/** The others change in nearly every capture. */
const FOLLOWED = METRIC_LABELS.filter(([name]) => /Percent|Sectors|Errors|Blocks/.test(name));
/** Their numbers are followed themselves. */
const COUNTING = /-sectors$|^uncorrectable-errors$/;
const WHEN_WIDTH = 18;

function changesOf(now: Report, before: Report | undefined): string[] {
  const change = (label: string, from: string | null | undefined, to: string | null): string[] =>
    !to || from === to ? [] : [`${label}: ${from ? `${from} → ` : ""}${to}`];
  const reasons = now.health.findings.filter(({ code, severity }) =>
    severity !== "note" && !COUNTING.test(code) &&
    !before?.health.findings.some((old) => old.code === code && old.severity === severity)
  );
  return [
    ...change("Verdict", before?.health.verdict, now.health.verdict),
    ...change("Place", before && placeText(before.source), placeText(now.source)),
    ...change("Firmware", before?.drive.firmware, now.drive.firmware),
    ...FOLLOWED.flatMap(([name, label, text]) => {
      const [from, to] = [before, now].map((moment) => moment?.metrics[name] ?? null);
      return from === null && !to
        ? []
        : change(label, from === null ? null : text(from), to === null ? null : text(to));
    }),
    ...reasons.map(meaningOf),
  ];
}

function whenOf({ capturedAt, metrics: { powerOnHours } }: Report): string {
  return capturedAt?.slice(0, 16).replace("T", " ") ??
    (powerOnHours === null ? "undated" : `at ${grouped(powerOnHours)} h`);
}

/** A drive's captures, oldest first, as text. */
export function historyText(moments: readonly Report[]): string {
  const last = moments.at(-1)!, { model, serial } = last.drive;
  const lines = moments.flatMap((moment, index) => {
    const changes = changesOf(moment, moments[index - 1]);
    return (changes.length === 0 && moment === last ? ["No change since."] : changes)
      .flatMap((text, line) => hanging((line ? "" : whenOf(moment)).padEnd(WHEN_WIDTH), text));
  });
  const title = `${model ?? "Unnamed drive"}${serial ? `, serial ${serial}` : ""}: ${
    counted(moments.length, "capture")
  }`;
  return [style("bold", plain(title)), ...lines].join("\n");
}
