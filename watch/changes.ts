// Works out a round's events: at most one for each drive, host or input.
import { DAY } from "../core/times.ts";
import { driveText } from "../core/words/fleet_items.ts";
import { grouped } from "../core/words/numbers.ts";
import { RISK_WORDS } from "../core/words/risk.ts";
import { STATE_WORDS } from "../core/words/states.ts";
import { placeText } from "../core/words/text.ts";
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
  if (leftBecause) return drive?.state === "ignored" ? "ignored" : "gone";
  if (kind === "recovery" && conditions.length === 0) {
    return "recovered";
  }
  if (drive?.state === "failing" || (drive && conditions.some(({ severity }) => severity === "warning"))) {
    return drive.risk === "high" && drive.state !== "failing" ? RISK_WORDS.high.action : STATE_WORDS[drive.state];
  }
  return kind === "finding" || kind === "recovery" ? "unknown" : kind;
}

function eventOf(news: readonly News[], observation: Observation, now: number): WatchEvent {
  const [[kind]] = news, { name, drive } = observation, { path, ...place } = name;
  const where = drive || name.model ? driveText(name) : placeText(name) || path;
  // A drive's first finding says what to do.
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
  };
}

/** The news of a drive beyond its findings. It brings `subject` up to date. */
function driveNews({ drive, counts = [], failedTest }: Observation, subject: Subject, { begun }: Tracked): News[] {
  const news: News[] = [], isBegun = (code: string): boolean => begun.some((each) => each.code === code);
  if (failedTest && subject.failedTest && failedTest !== subject.failedTest && !isBegun("self-test-failed")) {
    news.push(["self-test", "Another self-test has failed."]);
  }
  subject.failedTest = failedTest ?? subject.failedTest;
  subject.counts = { ...subject.counts };
  for (const { metric, label, code, value, isWarnedOf } of counts) {
    const highest: number | undefined = subject.counts[metric];
    subject.counts[metric] = Math.max(value, highest ?? value);
    // A finding that has just begun gives the count itself.
    if (highest !== undefined && value > highest && isWarnedOf && !isBegun("errors-growing") && !isBegun(code)) {
      news.push(["growth", `${label} rose from ${grouped(highest)} to ${grouped(value)}.`]);
    }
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
  if (drive && isOpen(told)) news.push(...driveNews(observation, subject, tracked));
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
