import { ERROR_COUNTS, type ErrorCount } from "../../../core/metrics/error_counts.ts";
import {
  bytesText,
  celsiusText,
  counted,
  grouped,
  LONGEST_FORECAST_DAYS,
  percentText,
} from "../../../core/text/numbers.ts";
import { placeText } from "../../../core/text/text.ts";
import { ACTIONS, reasonsOf } from "../../../core/health/actions.ts";
import { openDrive } from "./dialog.ts";
import type { Drive } from "./drive.ts";
import { button, element } from "./element.ts";
import { labelOf, reasonCodesOf } from "./reasons.ts";
import { type Column, minor, numberColumn } from "./table.ts";
import { ageText } from "./time_text.ts";

function titled(title: string, made: HTMLElement): HTMLElement {
  made.title = title;
  return made;
}

function daysText(days: number): string {
  return days > LONGEST_FORECAST_DAYS ? "20+ years" : days < 2 ? counted(days, "day") : ageText(days * 24);
}

/** A column of text that is cut short if it is long. */
function textColumn(title: string, classes: string, text: (drive: Drive) => string): Column<Drive> {
  return {
    title,
    classes,
    key: (drive) => text(drive) || null,
    cell: (drive) => [titled(text(drive), element("span", "clipped", text(drive)))],
  };
}

/** The columns of a count of errors and of its growth. */
function countColumns({ name, shortLabel: title }: ErrorCount): Column<Drive>[] {
  const growthOf = ({ extras }: Drive): number | null => {
    const growth = extras.growth?.[name];
    return growth ? growth.to - growth.from : null;
  };
  const growthMark = (drive: Drive, classes: string = ""): HTMLElement => {
    const days = counted(Math.round(drive.extras.growth![name]!.days), "day");
    return titled(`in ${days}`, element("b", `failing tinted ${classes}`, ` +${grouped(growthOf(drive)!)}`));
  };
  return [{
    ...numberColumn(title, (drive) => drive.metric(name), grouped, "count"),
    // A narrow screen wraps between cells, and must not part a count from its growth.
    cell: (drive) => [grouped(drive.metric(name)!), growthOf(drive) !== null && growthMark(drive, "narrow")],
  }, {
    title: `${title} growth`,
    heading: "growth",
    classes: "number growth wide",
    descends: true,
    key: growthOf,
    cell: (drive) => [growthMark(drive)],
  }];
}

/** The columns of the table of drives. The first sorts them by urgency. */
export const DRIVE_COLUMNS: readonly Column<Drive>[] = [
  {
    title: "Urgency",
    key: ({ rank }) => rank,
    cell: ({ action }) => [element("b", `badge ${ACTIONS[action].tone}`, ACTIONS[action].label)],
  },
  {
    title: "Model",
    classes: "model",
    key: ({ name }) => name.toLowerCase(),
    cell: (drive) => [titled(drive.name, button(drive.key, "link clipped", () => openDrive(drive), drive.name))],
  },
  textColumn("Serial or file", "quiet", ({ identifier }) => identifier),
  textColumn("Place", "quiet", placeText),
  {
    title: "Why",
    classes: "why",
    key: (drive) => reasonCodesOf(drive).map(labelOf)[0] ?? null,
    cell(drive): HTMLElement[] {
      const [first, ...rest] = reasonCodesOf(drive);
      const more = rest.length > 0 && element("small", "quiet", `, ${rest.length} more`);
      return [
        titled(reasonsOf(drive).map(({ summary }) => summary).join("\n"), element("span", "", labelOf(first), more)),
      ];
    },
  },
  ...ERROR_COUNTS.flatMap(countColumns),
  { ...numberColumn("Life left", (drive) => drive.metric("lifeRemainingPercent"), percentText), descends: false },
  minor({ ...numberColumn("Forecast", ({ forecast }) => forecast?.days ?? null, daysText), descends: false }),
  minor(numberColumn("Age", (drive) => drive.metric("powerOnHours"), ageText)),
  minor(textColumn("Last seen", "number", ({ capturedAt }) => capturedAt.slice(0, 10))),
  minor({
    ...numberColumn("Temperature", (drive) => drive.metric("temperatureCelsius"), celsiusText),
    heading: "Temp",
  }),
  minor(numberColumn("Written", (drive) => drive.metric("bytesWritten"), bytesText)),
];
