import { silenceText } from "../../fleet/items.ts";
import { counted, grouped } from "../../../core/text/numbers.ts";
import { NO_SIGN_TEXT } from "../../../core/health/odds.ts";
import type { ModelSummary } from "../../../fleet/types.ts";
import type { PageData } from "../page_data.ts";
import type { Action } from "../../../core/report.ts";
import { countActions } from "./groups.ts";
import { details } from "./details.ts";
import { closeDrive, renewDialog } from "./dialog.ts";
import { distributions } from "./distributions.ts";
import { Drive } from "./drive.ts";
import { DriveList, MAX_CARDS } from "./drive_list.ts";
import { byId, type Content, element, fill } from "./element.ts";
import { freshnessText, isCurrent, type Newest, newestOf, oldestOkOf } from "./freshness.ts";
import { keepPlace } from "./keep_place.ts";
import { modelColumns } from "./model_columns.ts";
import { headlineOf, omissions, quietHostsNotice, tiles } from "./overview.ts";
import { Table } from "./table.ts";
import { temperatures } from "./temperatures.ts";

/** A fleet that is on show, and what has been worked out from it. */
interface Shown {
  fleet: PageData;
  drives: readonly Drive[];
  counts: Map<Action, number>;
  newest: Newest;
  oldestOk: number | undefined;
}

function footnotes({ drives, captures, detailed, rows }: PageData): Content[] {
  return [
    `${counted(drives, "drive")} in ${counted(captures, "capture")}. `,
    detailed < rows.length &&
    `To keep this page quick, only the ${grouped(detailed)} drives that most need attention have their history, logs ` +
      "and attributes. ",
    `A wear forecast says when rated life or spares run out, not when a drive fails. ${NO_SIGN_TEXT}`,
  ];
}

/** Shows a fleet in the way that suits its size: one drive in full, a few as cards, or many as a table. */
export class FleetView {
  readonly #list = new DriveList();
  readonly #modelTable = new Table<ModelSummary>({
    name: "Models",
    columns: modelColumns((model) => this.#list.searchFor(model)),
    pageSize: 12,
    onSort: () => this.#drawModels(),
  });
  #models: ModelSummary[] = [];
  #shown: Shown | undefined;
  #madeAt: number | undefined;
  #warning = "";

  constructor() {
    setInterval(() => this.#drawTimes(), 60_000);
  }

  /** The drives on show, worst first. */
  get drives(): readonly Drive[] {
    return this.#shown?.drives ?? [];
  }

  /** Shows a fleet, or a newer state of the one on show. */
  show(fleet: PageData): void {
    const drives = fleet.rows.map((_, rank) => new Drive(fleet, rank));
    const newest = newestOf(drives, Date.now()), oldestOk = oldestOkOf(drives);
    this.#shown = { fleet, drives, counts: countActions(drives), newest, oldestOk };
    keepPlace(() => {
      byId("fleet").hidden = false;
      byId("filters").hidden = drives.length < 2;
      this.#drawOverview();
      this.#drawTimes();
      if (drives.length > 1) this.#list.show(drives);
      else fill(byId("drives"), drives[0] && element("article", "card drive", ...details(drives[0])));
      fill(byId("totals"), ...this.#totals(fleet, drives));
      if (drives.length > MAX_CARDS) this.#drawModels();
      fill(byId("footer"), ...footnotes(fleet));
      renewDialog(drives, this.#warning);
    });
  }

  /** Shows nothing, and forgets the reader's filters. */
  clear(): void {
    this.#shown = undefined;
    this.#list.clearFilters();
    closeDrive();
    byId("fleet").hidden = true;
    for (const id of ["times", "overview", "drives", "totals", "footer"]) fill(byId(id));
    document.title = "Drive health";
  }

  /** Says when the page was made, and why it is out of date if it is. */
  setStatus(madeAt: number, warning: string): void {
    this.#madeAt = madeAt;
    if (warning !== this.#warning) {
      this.#warning = warning;
      keepPlace(() => {
        fill(byId("alert"), warning && element("p", "notice failing", warning));
        this.#drawOverview();
        renewDialog(this.drives, warning);
      });
    }
    this.#drawTimes();
  }

  #drawTimes(): void {
    if (!this.#shown) return;
    fill(byId("times"), ...freshnessText(this.#shown.newest, this.#madeAt));
    // A page that is left open grows old, and must then stop saying that all is well.
    if (!document.title.startsWith(this.#headline(this.#shown)[0])) keepPlace(() => this.#drawOverview());
  }

  #headline({ fleet, counts, newest, oldestOk }: Shown): ReturnType<typeof headlineOf> {
    // Pasted reports are judged as they stand, whenever they were taken.
    const isFresh = this.#madeAt === undefined || (isCurrent(newest.time) && isCurrent(oldestOk));
    return headlineOf(fleet, counts, isFresh && !this.#warning);
  }

  #drawOverview(): void {
    if (!this.#shown) return;
    const { fleet, drives, counts } = this.#shown, [headline, tone] = this.#headline(this.#shown);
    const choose = (action: Action | undefined): void =>
      keepPlace(() => {
        this.#list.action = action;
        this.#drawOverview();
      });
    // A lone drive says for itself what to do.
    const isSaidBelow = drives.length === 1 && (counts.get("ok") === 0 || tone === "ok");
    document.title = `${headline} · Drive health`;
    fill(
      byId("overview"),
      !isSaidBelow && element("h2", `headline tinted ${tone}`, headline),
      drives.length > 1 && tiles(counts, this.#list.action, choose),
      fleet.stopped && element("p", "notice unknown", silenceText(fleet.stopped)),
      quietHostsNotice(fleet),
      omissions(fleet),
    );
  }

  #totals({ models }: PageData, drives: readonly Drive[]): Content[] {
    if (drives.length <= MAX_CARDS) return [drives.length > 1 && temperatures(drives)];
    this.#models = models;
    return [distributions(drives), element("section", "", element("h2", "", "Models"), this.#modelTable.element)];
  }

  #drawModels(): void {
    this.#modelTable.show({ rows: this.#modelTable.sorted(this.#models) });
  }
}
