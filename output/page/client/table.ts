import { grouped } from "../../../core/words/numbers.ts";
import { button, type Content, element } from "./element.ts";

/** A column of a sortable table. */
export interface Column<Row> {
  title: string;
  /** `number` aligns it right and sorts it from the top down at first; `wide` hides it on a narrow screen. */
  classes?: string;
  key(row: Row): number | string | null;
  cell(row: Row): Content[];
}

/** A table that sorts by any column and draws a page of rows at a time, so that its length costs nothing. */
export class Table<Row> {
  readonly #columns: readonly Column<Row>[];
  readonly #pageSize: number;
  readonly #headings: HTMLTableCellElement[];
  readonly #body = element("tbody", "");
  readonly #more = button("control more", () => this.#drawPage());
  readonly #open: (row: Row) => void;
  #rows: Row[] = [];
  #order: { column: Column<Row>; flag: number } | undefined;

  constructor(parent: HTMLElement, columns: readonly Column<Row>[], pageSize: number, open: (row: Row) => void) {
    this.#open = open;
    this.#columns = columns;
    this.#pageSize = pageSize;
    this.#headings = columns.map((column) =>
      element("th", column.classes ?? "", button("", () => this.#sortBy(column), column.title))
    );
    parent.append(
      element("table", "", element("thead", "", element("tr", "", ...this.#headings)), this.#body),
      this.#more,
    );
  }

  /** All its rows, in their present order. */
  get rows(): readonly Row[] {
    return this.#rows;
  }

  /** Replaces the rows. A click anywhere in one, or on its button, opens it. */
  show(rows: readonly Row[]): void {
    this.#rows = [...rows];
    if (this.#order) {
      const { column: { key }, flag } = this.#order;
      // What is not known comes last in either direction.
      this.#rows.sort((first, second) => {
        const a = key(first), b = key(second);
        return a === b ? 0 : a === null ? 1 : b === null ? -1 : a < b ? -flag : flag;
      });
    }
    this.#body.replaceChildren();
    this.#drawPage();
  }

  #sortBy(column: Column<Row>): void {
    const flag = this.#order?.column === column ? -this.#order.flag : column.classes?.includes("number") ? -1 : 1;
    this.#order = { column, flag };
    this.#headings.forEach((heading, index) => {
      heading.ariaSort = this.#columns[index] !== column ? null : flag > 0 ? "ascending" : "descending";
    });
    this.show(this.#rows);
  }

  #drawPage(): void {
    const start = this.#body.rows.length;
    for (const row of this.#rows.slice(start, start + this.#pageSize * (start ? 4 : 1))) {
      const line = element(
        "tr",
        "",
        ...this.#columns.map(({ classes = "", cell }) => element("td", classes, ...cell(row))),
      );
      // Selecting a serial number to copy it ends in a click too.
      line.addEventListener("click", ({ target }) => {
        if (target instanceof HTMLButtonElement || getSelection()?.isCollapsed) this.#open(row);
      });
      this.#body.append(line);
    }
    const left = this.#rows.length - this.#body.rows.length;
    this.#more.hidden = left === 0;
    this.#more.textContent = `Show more (${grouped(left)} left)`;
  }
}

/** A column of numbers, some of which may be unknown. */
export function numberColumn<Row>(
  title: string,
  key: (row: Row) => number | null,
  text: (value: number) => string,
  classes = "",
): Column<Row> {
  return { title, classes: `number ${classes}`, key, cell: (row) => [key(row) === null ? "–" : text(key(row)!)] };
}
