// Works out a round's events: at most one for each drive, host or input.
import { ACTIONS } from "../core/health/actions.ts";
import { metricOfCode } from "../core/health/judge.ts";
import { topicOf } from "../core/health/topics.ts";
import { cellsOf, worseFigures, worstOf } from "../core/health/worse.ts";
import { DAY } from "../core/text/times.ts";
import { driveText } from "../output/fleet/items.ts";
import { placeText } from "../core/text/text.ts";
import { isOpen, track, type Tracked } from "./conditions.ts";
import type { Subject } from "./memory.ts";
import type { Observation } from "./observation.ts";
import type { WatchEvent } from "./types.ts";

/** A day, less the minutes by which a daily run may come early. */
const REMIND_AFTER = DAY - 600_000;
/** A drive that no input has is then forgotten. */
const FORGET_AFTER = 7 * DAY;

type News = [kind: WatchEvent["kind"], sentence: string];

function labelOf(kind: WatchEvent["kind"], { drive, conditions, leftBecause }: Observation): string {
  if (leftBecause) return ACTIONS[drive?.action === "ignored" ? "ignored" : "gone"].label;
  if (kind === "recovery" && conditions.length === 0) return "recovered";
  // A drive that this round has missed is not yet missing in the fleet.
  if (kind === "quiet" && drive?.action !== "replace") return ACTIONS.missing.label;
  if (drive && drive.action !== "ok") return ACTIONS[drive.action].label;
  return kind === "finding" || kind === "recovery" ? ACTIONS.unknown.label : kind;
}

function eventOf(news: readonly News[], observation: Observation, now: number): WatchEvent {
  const [[kind]] = news, { name, drive } = observation, { path, ...place } = name;
  const where = drive || name.model ? driveText(name) : placeText(name) || path;
  // The chief finding says what to do, even if it is no news.
  const advice = observation.conditions.slice(0, 1).map(({ message }) => message);
  const sentences = news.map(([, sentence]) => sentence).filter(Boolean);
  return {
    kind,
    ...place,
    verdict: drive?.verdict ?? null,
    findings: drive?.findings.filter(({ severity }) => severity !== "note") ?? [],
    time: new Date(now).toISOString(),
    title: `${labelOf(kind, observation).toUpperCase()} ${where ?? ""}`.trim(),
    text: [...new Set([...sentences, ...advice])].map((text) => /[.!?]$/.test(text) ? text : `${text}.`).join(" "),
    action: drive?.action ?? null,
  };
}

/** The news of a drive beyond its findings. It brings `subject` up to date. */
function driveNews({ drive, terms, failedTest }: Observation, subject: Subject, { begun }: Tracked): News[] {
  const news: News[] = [], { metrics, findings } = drive!, worst = subject.counts ?? {};
  const isTestTold = begun.some(({ kind }) => kind === "self-test");
  if (failedTest && subject.failedTest && failedTest !== subject.failedTest && !isTestTold) {
    news.push(["self-test", "Another self-test has failed."]);
  }
  subject.failedTest = failedTest ?? subject.failedTest;
  subject.counts = worstOf(worst, metrics);
  for (const { metric, text } of worseFigures(cellsOf(worst), { cells: cellsOf(metrics), findings }, terms!)) {
    // A finding that has just begun gives the figure itself. One of growth is about any count.
    const isTold = begun.some((each) => (metricOfCode(each.code) ?? (topicOf(each) === "count" && metric)) === metric);
    if (!isTold) news.push(["growth", text]);
  }
  if (drive?.risk === "high" && subject.risk !== "high") {
    if (subject.toldAt !== undefined) news.push(["risk", "Its risk of failing soon is now high."]);
    subject.risk = "high";
  }
  return news;
}

/** One subject's news, and what to remember of it. */
function compare(observation: Observation, old: Subject | undefined, now: number): { news: News[]; subject?: Subject } {
  const { name, drive, isMissing, leftBecause, unseen } = observation;
  if (leftBecause) return { news: old && isOpen(old.told) ? [["recovery", leftBecause]] : [] };
  const tracked = track(observation, old?.told ?? {}, now), { told, begun, ended } = tracked;
  const subject: Subject = isOpen(told) ? { ...old, name, told, missingSince: undefined } : { name, told };
  const news: News[] = begun.map(({ kind, message }) => [kind, message]);
  if (observation.terms && isOpen(told)) news.push(...driveNews(observation, subject, tracked));
  news.push(...ended.map((meaning): News => ["recovery", `No longer so: ${meaning}`]));
  if (isMissing) subject.missingSince = old?.missingSince ?? now;
  const isForgotten = now - (subject.missingSince ?? now) > FORGET_AFTER;
  // A sound drive is remembered so that it can be missed. One that is known only by its file is not.
  const canBeMissed = drive ? Boolean(name.serial ?? name.device) : unseen !== undefined;
  return { news, subject: (Object.keys(told).length > 0 || canBeMissed) && !isForgotten ? subject : undefined };
}

/** The events of a round, worst first, and what has then been told. */
export function changesIn(
  observations: readonly Observation[],
  known: Readonly<Record<string, Subject>>,
  now: number,
): { events: WatchEvent[]; subjects: Record<string, Subject> } {
  const results = observations.map((observation) => ({
    observation,
    ...compare(observation, known[observation.key], now),
  }));
  // All failing drives are repeated together, so that they make one message a day.
  const failing = results.filter(({ observation: { drive, leftBecause }, news }) =>
    drive?.state === "failing" && !leftBecause && news.length === 0
  );
  if (failing.some(({ subject }) => Math.abs(now - (subject?.toldAt ?? -Infinity)) >= REMIND_AFTER)) {
    for (const { news } of failing) news.push(["reminder", ""]);
  }
  const events: WatchEvent[] = [], subjects: Record<string, Subject> = {};
  for (const { observation, news, subject } of results) {
    if (news.length > 0) events.push(eventOf(news, observation, now));
    if (subject) {
      subjects[observation.key] = news.length > 0 && isOpen(subject.told) ? { ...subject, toldAt: now } : subject;
    }
  }
  return { events: events.sort((a, b) => Number(a.kind === "recovery") - Number(b.kind === "recovery")), subjects };
}
