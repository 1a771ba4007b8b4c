// The drives that the reader's filters let through: cards for a small fleet, and a table for a large one.
import { counted, grouped } from "../../../core/text/numbers.ts";
import { LIST_HEADER, listLine } from "../../fleet/replacement_list.ts";
import { ACTIONS } from "../../../core/health/actions.ts";
import type { Action } from "../../../core/report.ts";
import { countActions, type Grouping, groupsOf } from "./groups.ts";
import { cards } from "./cards.ts";
import type { Drive } from "./drive.ts";
import { DRIVE_COLUMNS } from "./drive_columns.ts";
import { byId, type Content, element, fill } from "./element.ts";
import { labelOf, reasonCodesOf } from "./reasons.ts";
import { Table } from "./table.ts";

/** A fleet of up to this many drives is small. */
export const MAX_CARDS = 24;

function searchTextOf(drive: Drive): string {
  const { model, family, serial, firmware, path, host, device, state, action } = drive;
  const reasons = reasonCodesOf(drive).map((code) => `${code} ${labelOf(code)}`);
  return [model, family, serial, firmware, path, host, device, state, ACTIONS[action].label, ...reasons].join("\n")
    .toLowerCase();
}

function groupSummary(drives: readonly Drive[]): Content[] {
  const badges = [...countActions(drives)].map(([action, count]) =>
    count > 0 && element("b", `badge ${ACTIONS[action].tone}`, `${ACTIONS[action].label} ${grouped(count)}`)
  );
  return [element("span", "quiet", counted(drives.length, "drive")), ...badges];
}

/** Gives a menu new options, and keeps the reader's choice even if it is no longer among them. */
function offer(menu: HTMLSelectElement, options: HTMLOptionElement[]): void {
  const [chosen] = menu.selectedOptions, isLost = chosen && !options.some(({ value }) => value === chosen.value);
  fill(menu, ...options, isLost && new Option(chosen.text.replace(/\([\d,]+\)$/, "(0)"), chosen.value));
  if (chosen) menu.value = chosen.value;
}

/** The list of drives, with its filters. It keeps the reader's choices when it is given a newer fleet. */
export class DriveList {
  readonly #search = byId<HTMLInputElement>("search");
  readonly #reason = byId<HTMLSelectElement>("reason");
  readonly #group = byId<HTMLSelectElement>("group");
  readonly #sort = byId<HTMLSelectElement>("sort");
  readonly #table = new Table<Drive>({
    name: "Drives",
    columns: DRIVE_COLUMNS,
    pageSize: 40,
    onSort: () => this.#order(),
  });
  #action: Action | undefined;
  #drives: readonly Drive[] = [];
  #sorted: readonly Drive[] = [];
  #found: readonly Drive[] = [];
  /** By rank. They are made at the first search. */
  #searchTexts: string[] | undefined;

  constructor() {
    this.#search.addEventListener("input", () => this.#draw());
    for (const menu of [this.#reason, this.#group]) menu.addEventListener("change", () => this.#draw());
    this.#sort.addEventListener("change", () => {
      this.#table.sortBy(DRIVE_COLUMNS.find(({ title }) => title === this.#sort.value)!);
    });
    byId("download").addEventListener("click", () => this.#download());
  }

  /** The action whose drives alone are shown, if one is chosen. */
  get action(): Action | undefined {
    return this.#action;
  }

  set action(action: Action | undefined) {
    this.#action = action;
    this.#draw();
  }

  /** Shows the drives that match a text. */
  searchFor(text: string): void {
    this.#search.value = text;
    this.#search.focus();
    this.#draw();
  }

  /** Drops the filters, before an unrelated fleet is shown. */
  clearFilters(): void {
    this.#action = undefined;
    this.#search.value = this.#reason.value = this.#group.value = "";
  }

  /** Shows a fleet's drives, which come worst first. */
  show(drives: readonly Drive[]): void {
    this.#drives = drives;
    this.#searchTexts = undefined;
    const counts = new Map<string, number>();
    for (const drive of drives) for (const code of reasonCodesOf(drive)) counts.set(code, (counts.get(code) ?? 0) + 1);
    const reasons = [...counts].sort(([, a], [, b]) => b - a)
      .map(([code, count]) => new Option(`${labelOf(code)} (${grouped(count)})`, code));
    offer(this.#reason, [new Option("Any reason", ""), ...reasons]);
    const sortable = DRIVE_COLUMNS.filter(({ key }) => drives.some((drive) => key(drive) !== null));
    offer(this.#sort, sortable.map(({ title }) => new Option(`Sort by ${title.toLowerCase()}`, title)));
    this.#group.options[1].hidden = !drives.some(({ host }) => host);
    this.#group.hidden = this.#sort.hidden = drives.length <= MAX_CARDS;
    this.#reason.hidden = drives.length <= MAX_CARDS && !this.#reason.value;
    this.#order();
  }

  #order(): void {
    this.#sorted = this.#drives.length > MAX_CARDS ? this.#table.sorted(this.#drives) : this.#drives;
    this.#sort.value = (this.#table.column ?? DRIVE_COLUMNS[0]).title;
    this.#draw();
  }

  #draw(): void {
    const words = this.#search.value.toLowerCase().split(/\s+/).filter(Boolean), reason = this.#reason.value;
    if (words.length > 0) this.#searchTexts ??= this.#drives.map(searchTextOf);
    const found = this.#found = this.#sorted.filter((drive) =>
      (!this.#action || drive.action === this.#action) && (!reason || reasonCodesOf(drive).includes(reason)) &&
      words.every((word) => this.#searchTexts![drive.rank].includes(word))
    );
    const all = counted(this.#drives.length, "drive"), list = byId("drives");
    byId("found").textContent = found.length < this.#drives.length ? `${grouped(found.length)} of ${all}` : all;
    if (found.length === 0) return fill(list, element("p", "card quiet", "No drive matches."));
    if (this.#drives.length <= MAX_CARDS) return fill(list, cards(found));
    const grouping = this.#group.value as Grouping | "";
    const groups = grouping && [...groupsOf(found, grouping)]
      .map(([name, rows]) => ({ name: name || `(no ${grouping})`, rows, summary: () => groupSummary(rows) }));
    if (this.#table.element.parentNode !== list) fill(list, this.#table.element);
    this.#table.show(groups ? { groups } : { rows: found });
  }

  #download(): void {
    const lines = this.#found.map((drive) => listLine({ ...drive, forecast: drive.forecast }));
    const link = element("a", "");
    link.href = URL.createObjectURL(new Blob([LIST_HEADER, lines.join("")], { type: "text/csv" }));
    link.download = "drives.csv";
    link.click();
    // A large fleet's list is tens of megabytes. Some browsers begin to read it only after the click has returned.
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
}
