// A drive's self-tests, logged errors and attributes.
import type { SelfTestStatus } from "../../../core/logs/types.ts";
import { counted, grouped } from "../../../core/text/numbers.ts";
import { isFailedTest, isRealTest } from "../../../core/logs/self_tests.ts";
import type { Drive } from "./drive.ts";
import { type Content, element, folded } from "./element.ts";
import { ageText } from "./time_text.ts";

/** Earlier entries of a log are folded away. */
const SHOWN = 5;
/** An ATA log keeps 16 bits of the power-on hours. */
const HOURS_WRAP = 65_536;

const RESULTS: Readonly<Record<SelfTestStatus, string>> = {
  "passed": "passed",
  "aborted": "aborted",
  "interrupted": "interrupted",
  "fatal-error": "failed with a fatal error",
  "failed": "failed",
  "failed-electrical": "failed (electrical)",
  "failed-servo": "failed (servo)",
  "failed-read": "failed to read",
  "failed-handling": "failed (handling damage)",
  "in-progress": "in progress",
  "unknown": "result unknown",
};

/** A column's title and class. */
type Heading = [title: string, className?: string];
/** A row's class, and its cells. */
type Row = [className: string, ...cells: (string | number | null)[]];

/** How much use a drive has had since a logged hour; `null` if its clock leaves that in doubt. */
function sinceText(drive: Drive, hour: number | null): string | null {
  const now = drive.metric("powerOnHours");
  if (now === null || !hour || hour > now || (now >= HOURS_WRAP && hour < HOURS_WRAP)) return null;
  return `${ageText(now - hour)} of use ago`;
}

/** A table without its empty columns. */
function table(headings: readonly Heading[], rows: readonly Row[]): HTMLElement {
  const isUsed = headings.map((_, column) => rows.some((row) => row[column + 1] !== null));
  const line = (tag: "th" | "td", [className, ...cells]: Row): HTMLElement =>
    element(
      "tr",
      className,
      ...cells.map((cell, column) => isUsed[column] && element(tag, headings[column][1] ?? "", String(cell ?? "–"))),
    );
  const head = element("thead", "", line("th", ["", ...headings.map(([title]) => title)]));
  return element("table", "", head, element("tbody", "", ...rows.map((row) => line("td", row))));
}

/** The headings of a log's two columns of time. A narrow screen hides the hour if every row also says how long ago. */
function timeHeadings(rows: readonly Row[]): Heading[] {
  return [["When"], ["At hour", rows.every(([, , , when]) => when) ? "number wide" : "number"]];
}

function logTable(key: string, headings: readonly Heading[], rows: readonly Row[]): Content[] {
  const earlier = rows.slice(SHOWN), marked = earlier.filter(([className]) => className).length;
  const label = `${earlier.length} earlier${marked > 0 ? `, of which ${marked} failed` : ""}`;
  return [table(headings, rows.slice(0, SHOWN)), earlier.length > 0 && folded(key, label, table(headings, earlier))];
}

/** A drive's last self-test in a few words; `undefined` if its capture has no such log. */
export function lastSelfTest(drive: Drive): { text: string; hasFailed: boolean } | undefined {
  const { selfTests } = drive.extras;
  if (!selfTests) return undefined;
  const latest = selfTests.find(([kind]) => isRealTest(kind));
  if (!latest) return { text: "none logged", hasFailed: false };
  const [kind, status, hour] = latest;
  const text = [`${kind}, ${RESULTS[status]}`, sinceText(drive, hour)].filter(Boolean).join(", ");
  return { text, hasFailed: isFailedTest(status) };
}

/** The self-test log; nothing if the capture has none. */
export function selfTestLog(drive: Drive): Content[] {
  const rows = drive.extras.selfTests?.map(([kind, status, hour, lba]): Row => [
    isFailedTest(status) ? "failing marked" : "",
    kind,
    RESULTS[status],
    sinceText(drive, hour),
    hour === null ? null : grouped(hour),
    lba,
  ]);
  if (!rows?.length) return rows ? [element("p", "quiet", "No self-test is logged.")] : [];
  return logTable("self-tests", [["Test"], ["Result"], ...timeHeadings(rows), ["Bad sector", "number"]], rows);
}

/** The error log; nothing if the capture has none. */
export function errorLog(drive: Drive): Content[] {
  const { errors, errorCount } = drive.extras;
  const rows = (errors ?? []).map(([number, hour, cause, lba]): Row => [
    "",
    number,
    drive.text(cause),
    sinceText(drive, hour),
    grouped(hour),
    lba,
  ]);
  const total = errorCount ? element("p", "", `It has logged ${counted(errorCount, "error")} in its life.`) : undefined;
  if (rows.length === 0) {
    return total ? [total] : errorCount === 0 ? [element("p", "quiet", "No error is logged.")] : [];
  }
  return [
    total,
    ...logTable("errors", [["No."], ["Cause"], ...timeHeadings(rows), ["Sector", "number"]], rows),
  ];
}

/** The attribute table, with the rows behind a finding marked; nothing if the drive has none. */
export function attributeTable(drive: Drive): Content[] {
  const rows = drive.extras.attributes?.map(([id, name, value, worst, threshold, reading]): Row => {
    const finding = drive.findings.find(({ attributeId, severity }) => attributeId === id && severity !== "note");
    return [
      finding ? `${finding.severity} marked` : "",
      id,
      drive.text(name),
      drive.text(reading),
      value,
      worst,
      threshold,
    ];
  });
  if (!rows?.length) return [];
  const scores: Heading[] = [["Score", "number"], ["Worst", "number wide"], ["Trips at", "number"]];
  return [table([["ID", "number"], ["Attribute"], ["Reading"], ...scores], rows)];
}
