import { grouped } from "../../../core/text/numbers.ts";
import { button, clickable, type Content, element, fill } from "./element.ts";
import { keepPlace } from "./keep_place.ts";

/** How many more rows "Show more" draws. */
const MORE_ROWS = 100;
/** The share of the drawn rows that must fill a minor column. */
const MIN_FILLED = 0.25;

/** A column of a sortable table. */
export interface Column<Row> {
  title: string;
  /** A shorter title, for the top of the column. */
  heading?: string;
  /** `number` aligns it right, and `count` greys its zeros. */
  classes?: string;
  /** It is drawn only if there is room and enough rows fill it, or if the table is sorted by it. */
  isMinor?: boolean;
  /** The first click sorts it from the top down. */
  descends?: boolean;
  /** What it sorts by; `null` if the cell is empty. */
  key(row: Row): number | string | null;
  cell(row: Row): Content[];
}

/** Rows under a heading that unfolds them. */
export interface Group<Row> {
  name: string;
  summary(): Content[];
  rows: readonly Row[];
}

/** How a table is made. */
export interface TableOptions<Row> {
  name: string;
  columns: readonly Column<Row>[];
  /** How many rows or groups it draws at first. */
  pageSize: number;
  /** Called when the reader has chosen another order. It is to show the rows again. */
  onSort(): void;
}

/**
 * A table that sorts by any column. It draws a page of rows at a time, so that its length costs nothing, and only the
 * columns that those rows fill.
 */
export class Table<Row> {
  readonly element: HTMLElement = element("div", "");
  readonly #options: TableOptions<Row>;
  /** How many rows are drawn of each open group, and of the table itself under `undefined`. */
  readonly #limits = new Map<string | undefined, number>();
  #content: { rows: readonly Row[] } | { groups: readonly Group<Row>[] } = { rows: [] };
  #column: Column<Row> | undefined;
  #descends = false;

  constructor(options: TableOptions<Row>) {
    this.#options = options;
    addEventListener("resize", () => this.#fit());
  }

  /** The column that it is sorted by. */
  get column(): Column<Row> | undefined {
    return this.#column;
  }

  /** Sorts by a column, or the other way if it is sorted by that already. */
  sortBy(column: Column<Row>): void {
    this.#descends = column === this.#column ? !this.#descends : column.descends ?? false;
    this.#column = column;
    this.#limits.delete(undefined);
    this.#options.onSort();
  }

  /** Rows in its order. What is not known comes last in either direction. */
  sorted(rows: readonly Row[]): readonly Row[] {
    if (!this.#column) return rows;
    const keys = rows.map(this.#column.key), sign = this.#descends ? -1 : 1, places = [...keys.keys()];
    const known = places.filter((place) => keys[place] !== null)
      .sort((a, b) => keys[a] === keys[b] ? 0 : keys[a]! < keys[b]! ? -sign : sign);
    return known.concat(places.filter((place) => keys[place] === null)).map((place) => rows[place]);
  }

  /** Draws rows, or groups of them, that are in order. */
  show(content: { rows: readonly Row[] } | { groups: readonly Group<Row>[] }): void {
    this.#content = content;
    const limit = this.#limits.get(undefined) ?? this.#options.pageSize;
    const groups = "groups" in content ? content.groups.slice(0, limit) : [];
    const rowsOf = ({ name, rows }: Group<Row>): Row[] => rows.slice(0, this.#limits.get(name) ?? 0);
    const rows = "rows" in content ? content.rows.slice(0, limit) : groups.flatMap(rowsOf);
    const columns = this.#options.columns.flatMap((column) => {
      const isMinor = column.isMinor && column !== this.#column;
      const keys = rows.map(column.key).filter((key) => key !== null);
      if (keys.length <= (isMinor ? MIN_FILLED * rows.length : 0)) return [];
      const isAllZeros = column !== this.#column && keys.every((key) => key === 0) && isCount(column);
      if (isAllZeros) return { ...column, classes: `${column.classes} minor zeros` };
      return isMinor ? { ...column, classes: `${column.classes} minor` } : column;
    });
    const line = (row: Row): HTMLElement => clickable(element("tr", "", ...columns.map((each) => cellOf(each, row))));
    const spanning = (className: string, ...content: Content[]): HTMLElement =>
      element("tr", className, Object.assign(element("td", "", ...content), { colSpan: columns.length || 1 }));
    const bodies = groups.map((group) => {
      const drawn = rowsOf(group), more = drawn.length > 0 && this.#more(group.name, drawn.length, group.rows.length);
      const heading = clickable(spanning("group", this.#toggle(group.name), ...group.summary()));
      return element("tbody", "", heading, ...drawn.map(line), more && spanning("", more));
    });
    const table = element(
      "table",
      "",
      columns.length > 0 && element("thead", "", element("tr", "", ...columns.map((each) => this.#heading(each)))),
      ..."rows" in content ? [element("tbody", "", ...rows.map(line))] : bodies,
    );
    table.ariaLabel = this.#options.name;
    const scroller = element("div", "scroller", table), scrolled = this.element.firstElementChild?.scrollLeft;
    fill(
      this.element,
      scroller,
      this.#more(undefined, limit, ("rows" in content ? content.rows : content.groups).length),
    );
    this.#fit();
    if (scrolled) scroller.scrollLeft = scrolled;
  }

  /** Hides counts that are all zero and then minor columns, from the right, until the table fits. Last, it wraps text. */
  #fit(): void {
    const scroller = this.element.firstElementChild;
    if (!scroller) return;
    for (const cell of scroller.querySelectorAll<HTMLElement>(".minor")) cell.hidden = false;
    scroller.classList.remove("tight");
    const headings = (selector: string): HTMLTableCellElement[] =>
      [...scroller.querySelectorAll<HTMLTableCellElement>(selector)].reverse();
    for (const { cellIndex } of [...headings("th.zeros"), ...headings("th.minor")]) {
      if (scroller.scrollWidth <= scroller.clientWidth) return;
      for (const cell of scroller.querySelectorAll<HTMLElement>(`.minor:nth-child(${cellIndex + 1})`)) {
        cell.hidden = true;
      }
    }
    scroller.classList.toggle("tight", scroller.scrollWidth > scroller.clientWidth);
  }

  #heading(column: Column<Row>): HTMLElement {
    const { title, heading = title, classes = "" } = column;
    const sort = button(
      `${this.#options.name} by ${title}`,
      "",
      () => keepPlace(() => this.sortBy(this.#options.columns.find((each) => each.title === title)!)),
      heading,
    );
    if (heading !== title && title.endsWith(heading)) sort.ariaLabel = title;
    const cell = element("th", classes, sort);
    if (column === this.#column) cell.ariaSort = this.#descends ? "descending" : "ascending";
    return cell;
  }

  #limit(group: string | undefined, count: number): void {
    this.#limits.set(group, count);
    keepPlace(() => this.show(this.#content));
  }

  #toggle(group: string): HTMLElement {
    const isOpen = Boolean(this.#limits.get(group));
    const toggle = button(
      `group ${group}`,
      "link",
      () => this.#limit(group, isOpen ? 0 : this.#options.pageSize),
      group,
    );
    toggle.ariaExpanded = String(isOpen);
    return toggle;
  }

  #more(group: string | undefined, drawn: number, total: number): HTMLElement | false {
    // The key changes with the count, or the page would scroll after the button, past the new rows.
    const key = `${this.#options.name} after ${drawn} ${group}`, label = `Show more (${grouped(total - drawn)} left)`;
    const more = button(key, "control more", () => {
      // The first new row's button takes this one's place. Headings are not counted, since the new rows may add some.
      const buttons = (): HTMLElement[] => [...this.element.querySelectorAll<HTMLElement>("tbody button, .more")];
      const place = buttons().indexOf(more);
      this.#limit(group, drawn + MORE_ROWS);
      buttons()[place]?.focus({ preventScroll: true });
    }, label);
    return total > drawn && more;
  }
}

function isCount<Row>({ classes = "" }: Column<Row>): boolean {
  return classes.includes("count");
}

function cellOf<Row>(column: Column<Row>, row: Row): HTMLElement {
  const { title, classes = "", key, cell } = column;
  const value = key(row), isBlank = value === null || (value === 0 && isCount(column));
  const made = element("td", isBlank ? `${classes} blank` : classes, ...value === null ? [] : cell(row));
  // A narrow screen has no room for headings, and labels each cell instead.
  made.dataset.title = title;
  return made;
}

/** The same column, as a minor one. */
export function minor<Row>(column: Column<Row>): Column<Row> {
  return { ...column, isMinor: true };
}

/** A column of numbers, some of which may be unknown. */
export function numberColumn<Row>(
  title: string,
  key: (row: Row) => number | null,
  text: (value: number) => string,
  classes: string = "",
): Column<Row> {
  return { title, classes: `number ${classes}`, descends: true, key, cell: (row) => [text(key(row)!)] };
}
