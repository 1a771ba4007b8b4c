// What a rule is, and what it may ask of a drive.
import type { Flag, Gap, Part } from "../fields.generated.ts";
import type { WearForecast } from "./forecast.ts";
import type { Notice, Plugin } from "../plugin.ts";
import type { Attribute, Severity } from "../report.ts";
import type { Words } from "./advice.ts";
import type { Terms } from "./terms.ts";

/** An attribute at or below its threshold. */
export interface Trip {
  attribute: Attribute;
  when: "now" | "before";
  /** Why the plugin says that it means nothing. */
  falseAlarm?: string;
}

/** What one attribute counts. */
export interface AttributeCount {
  attributeId: number;
  count: number;
}

/** How one metric changed between two captures. */
export interface Change {
  from: number;
  to: number;
  days: number;
}

/** How a count of errors has grown. */
export interface Growth extends Change {
  /** For at least how many days it has not grown since; 0 if it has in the last month. */
  steadyDays: number;
  /** It grew once, and not bit by bit. */
  isOneStep: boolean;
  /** How it rose over the last month, if it did. */
  rise: Change | undefined;
}

/** A drive that has stopped appearing. */
export interface Absence {
  /** `watch` did not find it; it alone is quiet, or its whole host is; a new drive has its place; or the policy retires it. */
  cause: "not-found" | "quiet" | "host-quiet" | "replaced" | "retired";
  lastSeen: number;
  /** When it came to be missed. */
  since: number;
  /** How long the fleet has been captured without it. */
  days: number;
  /** It has been replaced or retired, or was sound and has been gone for so long that nobody is looking for it. */
  hasLeft: boolean;
}

/** A capture whose date cannot be right. */
export interface WrongClock {
  date: number;
  path: string | null;
  /** No capture with a sound date has come after it. */
  isCurrent: boolean;
  /** When it was really taken, by the drive's hours; NaN if those cannot tell. */
  takenAt: number;
}

/** A drive that has not been read for longer than is allowed. */
export interface Overdue {
  /** How old its latest reading is, in milliseconds. Infinity for one without a date that can be believed. */
  age: number;
  /** By how much that is too old. */
  excess: number;
  /** It is still captured, but has been asleep each time. */
  isSleeping: boolean;
}

/** What every rule may ask. */
export interface Evidence {
  /** The limits and exceptions that the drive is judged by. */
  readonly terms: Terms;
  /** A number, by `Cell`; NaN if unknown, which fails every comparison. */
  figure(cell: number): number;
  /** The attribute that a metric came from, if one did. */
  attributeBehind(metric: number): number | null;
}

/** What a rule may ask of one capture. */
export interface CaptureEvidence extends Evidence {
  /** Whether it has any of some `Flag` bits. */
  has(flags: Flag): boolean;
  /** Whether it has any of some `Gap` bits. */
  hasGap(gaps: Gap): boolean;
  /** A text, by `Text`. */
  text(which: number): string | null;
  /** The serial number; `null` if it is blank or masked. */
  serial(): string | null;
  /** The attributes that are, or have been, at their thresholds. */
  trips(): Trip[];
  /** Every attribute that counts towards a metric. */
  countsOf(metric: number): AttributeCount[];
  /** Its attributes, decoded. */
  attributes(): Attribute[];
  /** An attribute's normalised value; NaN if it has none. */
  levelOf(id: number | null): number;
  /** The alarms of its plugin that go off. */
  alarms(): Instance[];
  /** What the plugins know of its model and firmware. */
  notices(): readonly Notice[];
  /** The plugin that decodes it. */
  plugin(): Plugin;
}

/** What a rule may ask of when and where a drive was read. */
export interface PresenceEvidence {
  /** Other drives give the same name, so only their counters tell their captures apart. */
  readonly sharesName: boolean;
  /** How long the rest of its fleet has been captured without it, if that is longer than it should be. */
  readonly absence: Absence | undefined;
  readonly overdue: Overdue | undefined;
  readonly wrongClock: WrongClock | undefined;
  /** For how long its captures have found it asleep, in milliseconds; 0 if its last did not. */
  readonly sleep: number;
}

/** What a rule may ask of a drive's history. Its figures are the latest that are known. */
export interface HistoryEvidence extends Evidence {
  readonly forecast: WearForecast | null;
  /** How a count of errors has grown in the last half year. */
  growth(count: number): Growth | undefined;
  /** How a metric changed over about the last `days`. */
  change(metric: number, days: number): Change | undefined;
  /** How a count of errors rose over the last month, or since the capture before if that is older. */
  rise(count: number): Change | undefined;
  /** Where a counter that never falls did fall, and how many `days` before the latest capture. */
  fall(metric: number): Change | undefined;
}

/** The captures that the core must ask the rules about. It always asks about one with a gap, and calls the rest `ok` by itself. */
export interface Screen {
  /** Those with any of these flags. */
  flags: number;
  /** Those with none of these. */
  neededFlags: number;
  /** Those with a number at or below its floor, by `Cell`. */
  floors: Float64Array;
  /** Those with a number above its ceiling. */
  ceilings: Float64Array;
}

/** When a rule holds of a capture. conditions.ts makes these, so that the two parts cannot disagree. */
export interface Condition {
  holds(capture: CaptureEvidence): boolean;
  /** Widens a screen to take in every capture of which it could hold, without a policy. */
  widen(screen: Screen): void;
}

/** One finding of a rule. What it leaves out is the rule's. */
export interface Instance extends Words {
  code?: string;
  metric?: number;
  attributeId?: number;
  count?: number;
}

interface Rule<About> {
  code: string;
  severity: Severity;
  /** The metric that it is about, by `Cell`. A policy can ignore that metric's attribute, or acknowledge its count. */
  metric?: number;
  /** Its findings. */
  says(about: About): Instance | Instance[];
}

/** A rule about one capture. Its severity counts towards the verdict. */
export interface CaptureRule extends Rule<CaptureEvidence> {
  when: Condition;
  /**
   * The parts that a later capture must hold to clear it; 0 if it is about this capture alone. Default: its `metric`, or
   * else the drive's table or health log.
   */
  restsOn?: Part | 0;
}

/** A rule about a drive's history, which holds if it has something to say. It leaves the verdict alone. */
export type HistoryRule = Rule<HistoryEvidence>;

/** A rule about a drive's presence, likewise. */
export type PresenceRule = Rule<PresenceEvidence>;
