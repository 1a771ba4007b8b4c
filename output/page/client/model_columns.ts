import { grouped, percentText } from "../../../core/text/numbers.ts";
import type { ModelSummary } from "../../../fleet/types.ts";
import { button, element } from "./element.ts";
import { type Column, minor, numberColumn } from "./table.ts";
import { ageText } from "./time_text.ts";

/** The columns of the table of models. A click on a model calls `choose`. */
export function modelColumns(choose: (model: string) => void): Column<ModelSummary>[] {
  return [
    {
      title: "Model",
      key: ({ model }) => model?.toLowerCase() ?? "",
      cell: ({ model }) => [model ? button(`model ${model}`, "link", () => choose(model), model) : "(no model)"],
    },
    numberColumn("Drives", ({ drives }) => drives, grouped),
    numberColumn("Replace", ({ actions }) => actions.replace, grouped, "count"),
    numberColumn("Watch", ({ actions }) => actions.watch, grouped, "count"),
    minor(numberColumn("Mean age", (model) => model.meanPowerOnHours, ageText)),
    minor(numberColumn("Mean life left", (model) => model.meanLifeRemainingPercent, percentText)),
    minor(numberColumn("Drive-days", ({ failureRate }) => failureRate?.driveDays ?? null, grouped)),
    minor(numberColumn("Failures", ({ failureRate }) => failureRate?.failures ?? null, grouped)),
    {
      ...numberColumn("Fail a year", ({ failureRate }) => failureRate?.annualPercent ?? null, percentText),
      cell: ({ failureRate: rate }) => [
        percentText(rate!.annualPercent),
        element("small", "quiet wide", ` (${grouped(rate!.lowPercent)} to ${percentText(rate!.highPercent)})`),
      ],
    },
  ];
}
