import { Cell, Flag, Part } from "../../fields.generated.ts";
import { counted } from "../../text/numbers.ts";
import { ADVICE } from "../advice.ts";
import { above, atMost, has } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule, Instance } from "../rule.ts";

/** The month in which a new error says most about what comes next. */
const RECENT_HOURS = 30 * 24;
const YEAR_HOURS = 365 * 24;

/** One error, which the log dates to over a year ago. Attribute 198 counts sectors that are unreadable still. */
function isLoneAndOld(capture: CaptureEvidence): boolean {
  const hours = capture.figure(Cell.HoursSinceReadError);
  return capture.figure(Cell.Uncorrectable) === 1 && hours > YEAR_HOURS && hours < Infinity &&
    !(capture.figure(Cell.Pending) > 0) &&
    !capture.countsOf(Cell.Uncorrectable).some(({ attributeId, count }) => attributeId === 198 && count > 0) &&
    capture.attributeBehind(Cell.Uncorrectable) !== 198;
}

function isOnlyInLog(capture: CaptureEvidence): boolean {
  return !(capture.figure(Cell.Uncorrectable) > 0 || capture.figure(Cell.Pending) > 0);
}

function isOutdated(capture: CaptureEvidence): boolean {
  return capture.has(Flag.ReadErrorOutdated);
}

function when(capture: CaptureEvidence): string {
  const hours = capture.figure(Cell.HoursSinceReadError);
  return hours === Infinity ? "at some time" : `${counted(hours, "power-on hour")} ago`;
}

function uncorrectable(count: number, attributeId?: number): Instance {
  const summary = `${counted(count, "read error")} could not be corrected.`;
  return { summary, advice: ADVICE.verify, attributeId, count };
}

function logged(capture: CaptureEvidence, end: string = ""): string {
  return `Its error log shows a sector that it could not read, ${when(capture)}${end}.`;
}

/** The metric is the drive's largest counter. A policy that ignores that one must not hide another. */
function hiddenCounts(capture: CaptureEvidence): Instance[] {
  const { ignored, acknowledged } = capture.terms;
  if (!ignored.has(capture.attributeBehind(Cell.Uncorrectable) ?? 0)) return [];
  return capture.countsOf(Cell.Uncorrectable)
    .filter(({ attributeId, count }) => !ignored.has(attributeId) && count > (acknowledged.uncorrectableErrors ?? 0))
    .map(({ attributeId, count }) => uncorrectable(count, attributeId));
}

/** Data that the drive could not read. */
export const READ_ERROR_RULES: readonly CaptureRule[] = [
  {
    code: "pending-sectors",
    severity: "warning",
    metric: Cell.Pending,
    when: above(Cell.Pending, 0),
    says: (capture) => ({
      summary: `${counted(capture.figure(Cell.Pending), "sector")} could not be read, and the data there may be lost.`,
      advice: ADVICE.test,
    }),
  },
  {
    code: "uncorrectable-errors",
    severity: "warning",
    metric: Cell.Uncorrectable,
    when: above(Cell.Uncorrectable, 0, (capture) => !isLoneAndOld(capture)),
    says: (capture) => [uncorrectable(capture.figure(Cell.Uncorrectable)), ...hiddenCounts(capture)],
  },
  {
    code: "uncorrectable-errors",
    severity: "note",
    metric: Cell.Uncorrectable,
    when: above(Cell.Uncorrectable, 0, isLoneAndOld),
    says: (capture) => ({
      summary: `1 read error could not be corrected, ${when(capture)}.`,
      detail: "There has been none since.",
    }),
  },
  {
    code: "self-test-failed",
    severity: "warning",
    restsOn: Part.SelfTestStatus | Part.SelfTestLog,
    when: has(Flag.SelfTestFailed),
    says: (capture) =>
      capture.has(Flag.EarlierTestFailed)
        ? {
          summary: "A self-test failed, and no extended one has passed since.",
          detail: "A short one does not read the surface.",
          advice: ADVICE.plan,
        }
        : { summary: "The latest self-test failed.", advice: ADVICE.plan },
  },
  {
    code: "logged-read-error",
    severity: "warning",
    restsOn: Part.ErrorLog,
    when: atMost(Cell.HoursSinceReadError, RECENT_HOURS, (capture) => isOnlyInLog(capture) && !isOutdated(capture)),
    says: (capture) => ({ summary: logged(capture, ", which no attribute counts"), advice: ADVICE.test }),
  },
  {
    code: "logged-read-error",
    severity: "note",
    restsOn: Part.ErrorLog,
    when: atMost(Cell.HoursSinceReadError, RECENT_HOURS, (capture) => isOnlyInLog(capture) && isOutdated(capture)),
    says: (capture) => ({ summary: logged(capture), detail: "An extended self-test has passed since." }),
  },
  {
    code: "logged-read-error",
    severity: "note",
    restsOn: Part.ErrorLog,
    when: above(Cell.HoursSinceReadError, RECENT_HOURS, isOnlyInLog),
    says: (capture) => ({ summary: logged(capture), detail: "It shows none since." }),
  },
];
