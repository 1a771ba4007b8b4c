// The page's script. scripts/build_page.mjs bundles it into ../page.generated.ts.
import {
  bytesText,
  durationText,
  grouped,
  HOURS_A_YEAR,
  LONGEST_FORECAST_DAYS,
  percentText,
} from "../../../core/words/numbers.ts";
import { RISK_WORDS } from "../../../core/words/risk.ts";
import { type State, STATE_WORDS } from "../../../core/words/states.ts";
import { meaningOf } from "../../../core/words/text.ts";
import type { ModelSummary } from "../../../fleet/types.ts";
import { histogram } from "./charts.ts";
import { showDetails } from "./details.ts";
import { data, type Drive, drives, reasonsOf } from "./drives.ts";
import { button, byId, element } from "./element.ts";
import { type Column, numberColumn, Table } from "./table.ts";

const REASONS_SHOWN = 2;

const search = byId<HTMLInputElement>("search");
const reason = byId<HTMLSelectElement>("reason");
const age = (hours: number): string => hours < 2 ? `${hours} h` : durationText(hours * 3600);

let chosenState: Drive["state"] | undefined;
let searchTexts: string[] | undefined;

const DRIVE_COLUMNS: Column<Drive>[] = [
  {
    title: "Verdict",
    key: ({ rank }) => rank,
    cell: ({ state, risk }) => [
      element("b", state, state),
      ...risk === "high" ? [element("small", "quiet", RISK_WORDS.high.action)] : [],
    ],
  },
  {
    title: "Drive",
    key: ({ model }) => model.toLowerCase(),
    cell: (drive) => [
      button("link", () => showDetails(drive), drive.model || "Unnamed drive"),
      element(
        "small",
        "quiet",
        [drive.family, drive.serial || drive.path.split("/").at(-1)].filter(Boolean).join(" · "),
      ),
    ],
  },
  {
    title: "Why",
    key: (drive) => reasonsOf(drive)[0]?.code ?? null,
    cell: (drive) => {
      const reasons = reasonsOf(drive).map((finding) => element("div", "", meaningOf(finding)));
      const more = element("small", "quiet", `and ${reasons.length - REASONS_SHOWN} more`);
      return reasons.length > REASONS_SHOWN ? [...reasons.slice(0, REASONS_SHOWN), more] : reasons;
    },
  },
  numberColumn("Life left", ({ metrics }) => metrics.lifeRemainingPercent, percentText, "wide"),
  numberColumn(
    "Wear forecast",
    ({ forecast }) => forecast?.days ?? null,
    (days) => days > LONGEST_FORECAST_DAYS ? "20+ years" : age(days * 24),
    "wide",
  ),
  numberColumn("Age", ({ metrics }) => metrics.powerOnHours, age, "wide"),
  numberColumn("Written", ({ metrics }) => metrics.bytesWritten, bytesText, "wide"),
  numberColumn("°C", ({ metrics }) => metrics.temperatureCelsius, grouped, "wide"),
];

const MODEL_COLUMNS: Column<ModelSummary>[] = [
  {
    title: "Model",
    key: ({ model }) => model?.toLowerCase() ?? null,
    cell: ({ model }) => [model ? button("link", () => searchFor(model), model) : "(no model)"],
  },
  numberColumn("Drives", (model) => model.drives, grouped),
  numberColumn("Failing", ({ verdicts }) => verdicts.failing, grouped, "wide"),
  numberColumn("Warning", ({ verdicts }) => verdicts.warning, grouped, "wide"),
  numberColumn(
    "Unwell",
    (model) => 100 * (model.verdicts.failing + model.verdicts.warning) / model.drives,
    percentText,
  ),
  numberColumn("Mean age", (model) => model.meanPowerOnHours, age, "wide"),
  numberColumn("Mean life left", (model) => model.meanLifeRemainingPercent, percentText, "wide"),
];

const driveTable = new Table(byId("drives"), DRIVE_COLUMNS, 25);
const modelTable = new Table(byId("models"), MODEL_COLUMNS, 15);

/** A code such as `worn-out`, as words. */
function wordsOf(code: string): string {
  return code.replaceAll("-", " ");
}

function searchTextOf(drive: Drive): string {
  const reasons = reasonsOf(drive).map(({ code }) => `${code} ${wordsOf(code)}`);
  return [drive.model, drive.family, drive.serial, drive.firmware, drive.path, drive.state, ...reasons].join("\n")
    .toLowerCase();
}

function refresh(): void {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length > 0) searchTexts ??= drives.map(searchTextOf);
  const found = drives.filter((drive) =>
    (!chosenState || drive.state === chosenState) &&
    (!reason.value || reasonsOf(drive).some(({ code }) => code === reason.value)) &&
    words.every((word) => searchTexts![drive.rank].includes(word))
  );
  const models = new Set(found.map(({ model }) => model));
  driveTable.show(found);
  modelTable.show(data.models.filter(({ model }) => models.has(model ?? "")));
  byId("found").textContent = `${grouped(found.length)} of ${grouped(drives.length)} drives`;
}

function searchFor(text: string): void {
  search.value = text;
  search.focus();
  refresh();
}

function addVerdictTiles(): void {
  const countOf = (state: State): number => drives.filter((drive) => drive.state === state).length;
  const states = (Object.keys(STATE_WORDS) as State[]).filter((state) => state in data.verdicts || countOf(state) > 0);
  const tiles = states.map((state) =>
    button(
      `card ${state}`,
      () => {
        chosenState = chosenState === state ? undefined : state;
        tiles.forEach((tile, index) => tile.ariaPressed = String(states[index] === chosenState));
        refresh();
      },
      element("b", "", grouped(countOf(state))),
      STATE_WORDS[state],
    )
  );
  for (const tile of tiles) tile.ariaPressed = "false";
  byId("verdicts").append(...tiles);
}

function addReasons(): void {
  const counts = new Map<string, number>();
  for (const drive of drives) {
    for (const code of new Set(reasonsOf(drive).map(({ code }) => code))) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  const options = [...counts].sort(([, a], [, b]) => b - a).map(([code, count]) =>
    new Option(`${wordsOf(code)} (${grouped(count)})`, code)
  );
  reason.append(new Option("Any reason", ""), ...options);
}

function addDistributions(): void {
  const known = (name: keyof Drive["metrics"]): number[] => drives.flatMap(({ metrics }) => metrics[name] ?? []);
  byId("distributions").append(
    histogram("Rated life used (%)", known("lifeRemainingPercent").map((left) => 100 - left), 5, 20, "%"),
    histogram("Years powered on", known("powerOnHours").map((hours) => hours / HOURS_A_YEAR), 0.5, 24, " years"),
    histogram("Temperature (°C)", known("temperatureCelsius"), 4, 20, " °C"),
  );
}

byId("totals").textContent = `${grouped(data.drives)} drives in ${grouped(data.captures)} captures. ` +
  `Files skipped: ${grouped(data.skipped)}. Damaged: ${
    grouped(data.damaged)
  }. Choose a drive to see all that is known of it.`;
if (data.detailed < drives.length) {
  byId("omitted").textContent =
    `To keep this page quick, only the ${grouped(data.detailed)} drives that most need attention ` +
    "have their attributes and trend charts. Every drive has its metrics and findings.";
}
addVerdictTiles();
addReasons();
addDistributions();
search.addEventListener("input", refresh);
reason.addEventListener("change", refresh);
refresh();
