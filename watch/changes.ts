// Works out a round's events: at most one for each drive, host or input.
import { DAY } from "../core/times.ts";
import { driveText } from "../core/words/fleet_items.ts";
import { grouped } from "../core/words/numbers.ts";
import { RISK_WORDS } from "../core/words/risk.ts";
import { STATE_WORDS } from "../core/words/states.ts";
import { placeText } from "../core/words/text.ts";
import type { FleetDrive } from "../fleet/types.ts";
import { isOpen, track, type Tracked } from "./conditions.ts";
import type { Subject } from "./memory.ts";
import type { Observation } from "./observations.ts";
import type { WatchEvent } from "./types.ts";

/** A day, less the minutes by which a daily run may come early. */
const REMIND_AFTER = DAY - 600_000;
/** A drive that no input has is then forgotten. */
const FORGET_AFTER = 7 * DAY;

const COUNTS = [
  ["reallocatedSectors", "Reallocated sectors", "reallocated-sectors"],
  ["pendingSectors", "Pending sectors", "pending-sectors"],
  ["uncorrectableErrors", "Uncorrectable errors", "uncorrectable-errors"],
] as const;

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

/** Whether the fleet warns of a count, or of its growth. The policy may have excused it. */
function isWarnedOf({ findings }: FleetDrive, label: string, ownCode: string): boolean {
  return findings.some(({ code, severity, message }) =>
    severity !== "note" && (code === ownCode || (code === "errors-growing" && message.includes(label)))
  );
}

/** The news of a drive beyond its findings. It brings `subject` up to date. */
function driveNews({ drive, failedTest }: Observation, subject: Subject, { begun }: Tracked): News[] {
  const news: News[] = [],
    counts = { ...subject.counts },
    isBegun = (code: string): boolean => begun.some((each) => each.code === code);
  if (failedTest && subject.failedTest && failedTest !== subject.failedTest && !isBegun("self-test-failed")) {
    news.push(["self-test", "Another self-test has failed."]);
  }
  for (const [metric, label, code] of COUNTS) {
    const count = drive!.metrics[metric], highest = counts[metric];
    if (count === null || count <= highest) continue;
    counts[metric] = count;
    if (highest === undefined || isBegun("errors-growing") || isBegun(code) || !isWarnedOf(drive!, label, code)) {
      continue;
    }
    news.push(["growth", `${label} rose from ${grouped(highest)} to ${grouped(count)}.`]);
  }
  if (drive!.risk === "high" && subject.risk !== "high") {
    if (subject.toldAt !== undefined) news.push(["risk", "Its risk of failing soon is now high."]);
    subject.risk = "high";
  }
  Object.assign(subject, { counts, failedTest: failedTest ?? subject.failedTest });
  return news;
}

/** One subject's news, and what to remember of it. */
function compare(observation: Observation, old: Subject | undefined, now: number): { news: News[]; subject?: Subject } {
  const { name, drive, isMissing, leftBecause } = observation;
  if (leftBecause) return { news: old && isOpen(old.told) ? [["recovery", leftBecause]] : [] };
  const tracked = track(observation, old?.told ?? {}, now), { told, begun, ended } = tracked;
  const subject: Subject = isOpen(told) ? { ...old, name, told, missingSince: undefined } : { name, told };
  const news: News[] = begun.map(({ kind, message }) => [kind, message]);
  if (drive && isOpen(told)) news.push(...driveNews(observation, subject, tracked));
  news.push(...ended.map((meaning): News => ["recovery", `No longer so: ${meaning}`]));
  if (isMissing) subject.missingSince = old!.missingSince ?? now;
  // A sound drive is remembered so that it can be missed. One that is known only by its file is not.
  const isKept = Object.keys(told).length > 0 || (drive ? Boolean(name.serial ?? name.device) : observation.unseen);
  return { news, subject: isKept && !(now - subject.missingSince! > FORGET_AFTER) ? subject : undefined };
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
  const failing = results.filter(({ observation, news }) =>
    observation.drive?.state === "failing" && news.length === 0
  );
  if (failing.some(({ subject }) => !(Math.abs(now - subject!.toldAt!) < REMIND_AFTER))) {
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
