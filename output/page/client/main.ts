// The page's script. scripts/build_page.mjs bundles it into ../page.generated.ts.
import {
  bytesText,
  durationText,
  grouped,
  HOURS_A_YEAR,
  LONGEST_FORECAST_DAYS,
  percentText,
} from "../../../core/words/numbers.ts";
import { LIST_HEADER, listLine } from "../../../core/words/replacement_list.ts";
import { RISK_WORDS } from "../../../core/words/risk.ts";
import { type State, STATE_WORDS } from "../../../core/words/states.ts";
import { meaningOf, placeText } from "../../../core/words/text.ts";
import type { ModelSummary } from "../../../fleet/types.ts";
import { histogram } from "./charts.ts";
import { showDetails } from "./details.ts";
import { addressOf, data, type Drive, drives, reasonsOf } from "./drives.ts";
import { button, byId, element } from "./element.ts";
import { type Column, numberColumn, Table } from "./table.ts";

const REASONS_SHOWN = 2;

const search = byId<HTMLInputElement>("search");
const reason = byId<HTMLSelectElement>("reason");
const age = (hours: number): string => hours < 2 ? `${hours} h` : durationText(hours * 3600);

/** The test of the tile that is pressed. */
let chosen: ((drive: Drive) => boolean) | undefined;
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
      element("button", "link", drive.model || "Unnamed drive"),
      ...placeText(drive) ? [element("div", "", placeText(drive))] : [],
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
  {
    title: "Last seen",
    classes: "number wide",
    key: ({ capturedAt }) => capturedAt,
    cell: ({ capturedAt }) => [capturedAt?.slice(0, 10) ?? "–"],
  },
  numberColumn("°C", ({ metrics }) => metrics.temperatureCelsius, grouped, "wide"),
];

const FAILURE_COLUMNS: Column<ModelSummary>[] = [
  numberColumn("Drive-days", ({ failureRate }) => failureRate?.driveDays ?? null, grouped, "wide"),
  numberColumn("Failures", ({ failureRate }) => failureRate?.failures ?? null, grouped, "wide"),
  {
    title: "Fail a year",
    classes: "number",
    key: ({ failureRate }) => failureRate?.annualPercent ?? null,
    cell: ({ failureRate: rate }) =>
      rate
        ? [
          percentText(rate.annualPercent),
          element("small", "quiet", `${grouped(rate.lowPercent)} to ${percentText(rate.highPercent)}`),
        ]
        : ["–"],
  },
];

const MODEL_COLUMNS: Column<ModelSummary>[] = [
  {
    title: "Model",
    key: ({ model }) => model?.toLowerCase() ?? null,
    cell: ({ model }) => [model ? element("button", "link", model) : "(no model)"],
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
  ...data.models.some(({ failureRate }) => failureRate) ? FAILURE_COLUMNS : [],
];

const driveTable = new Table(byId("drives"), DRIVE_COLUMNS, 25, showDetails);
const modelTable = new Table(byId("models"), MODEL_COLUMNS, 15, ({ model }) => searchFor(model ?? ""));

/** A code such as `worn-out`, as words. */
function wordsOf(code: string): string {
  return code.replaceAll("-", " ");
}

function searchTextOf(drive: Drive): string {
  const reasons = reasonsOf(drive).map(({ code }) => `${code} ${wordsOf(code)}`);
  return [
    drive.model,
    drive.family,
    drive.serial,
    drive.firmware,
    drive.path,
    drive.host,
    drive.device,
    drive.state,
    ...reasons,
  ].join("\n")
    .toLowerCase();
}

function refresh(): void {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length > 0) searchTexts ??= drives.map(searchTextOf);
  const found = drives.filter((drive) =>
    (!chosen || chosen(drive)) &&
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

function addTiles(): void {
  const states = (Object.keys(STATE_WORDS) as State[]).filter((state) =>
    state in data.verdicts || data.states[state] > 0
  );
  const kinds: [classes: string, label: string, test: (drive: Drive) => boolean][] = [
    ["failing", "to replace now", ({ risk }) => risk === "high"],
    ...states.map((state): typeof kinds[0] => [state, STATE_WORDS[state], (drive) => drive.state === state]),
  ];
  const tiles = kinds.map(([classes, label, test]) =>
    button(
      `card ${classes}`,
      () => {
        chosen = chosen === test ? undefined : test;
        tiles.forEach((tile, index) => tile.ariaPressed = String(kinds[index][2] === chosen));
        refresh();
      },
      element("b", "", grouped(drives.filter(test).length)),
      label,
    )
  );
  for (const tile of tiles) tile.ariaPressed = "false";
  byId("verdicts").append(...tiles);
}

function download(): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([LIST_HEADER, ...driveTable.rows.map(listLine)], { type: "text/csv" }));
  link.download = "drives.csv";
  link.click();
}

function openAddress(): void {
  const drive = location.hash && drives.find((each) => addressOf(each) === location.hash);
  if (drive) showDetails(drive);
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
addTiles();
addReasons();
addDistributions();
search.addEventListener("input", refresh);
reason.addEventListener("change", refresh);
byId("download").addEventListener("click", download);
addEventListener("hashchange", openAddress);
refresh();
openAddress();
