import { counted } from "../../../core/text/numbers.ts";
import type { PageData, PasteAnswer, PasteContent, PastedFile } from "../page_data.ts";
import { droppedFiles } from "./dropped_files.ts";
import { button, byId, element, fill } from "./element.ts";
import type { FleetView } from "./fleet_view.ts";
import { forumSummary } from "./forum_summary.ts";

/** How long typing must pause, in milliseconds, before the text is read. */
const TYPING_PAUSE = 200;

/** The form that takes a report or files, has a worker judge them, and shows the result. */
export class PasteForm {
  readonly #view: FleetView;
  readonly #workerUrl: string;
  readonly #form = byId("paste");
  readonly #report = byId<HTMLTextAreaElement>("report");
  readonly #forum = byId<HTMLTextAreaElement>("forum");
  #worker: Worker | undefined;
  #typing: ReturnType<typeof setTimeout> | undefined;
  /** Rises whenever the input is replaced. */
  #turn = 0;

  constructor(view: FleetView, { worker, samples }: PasteContent) {
    this.#view = view;
    this.#workerUrl = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
    byId("samples").append(
      ...samples.map(({ label, files }) => button(`sample ${label}`, "control", () => this.#take(files), label)),
    );
    byId("copy").addEventListener("click", () => this.#copySummary());
    this.#report.addEventListener("input", () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.#takeText(this.#report.value), TYPING_PAUSE);
    });
    const chooser = byId<HTMLInputElement>("files");
    byId("choose").addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      this.#take([...chooser.files!].map((file) => ({ path: file.name, content: file })));
      chooser.value = "";
    });
    this.#listenToPage();
    this.#form.hidden = false;
    this.#report.focus();
  }

  #listenToPage(): void {
    addEventListener("dragover", (event) => {
      event.preventDefault();
      this.#form.classList.add("dragging");
    });
    addEventListener("dragleave", () => this.#form.classList.remove("dragging"));
    addEventListener("drop", (event) => {
      event.preventDefault();
      this.#form.classList.remove("dragging");
      this.#takeTransfer(event.dataTransfer!);
    });
    addEventListener("paste", (event) => {
      if (event.target instanceof HTMLInputElement) return;
      // A paste replaces the report. One that landed in the middle of the last would mix two drives' figures.
      event.preventDefault();
      this.#takeTransfer((event as ClipboardEvent).clipboardData!);
    });
  }

  #takeTransfer(transfer: DataTransfer): void {
    const text = transfer.getData("text/plain");
    if (transfer.files.length > 0) this.#takeDropped(transfer);
    else if (text) this.#takeText(text);
  }

  async #takeDropped(transfer: DataTransfer): Promise<void> {
    this.#reset();
    // Listing a large folder takes a while, and must not replace what has been given since.
    const turn = this.#turn;
    fill(byId("progress"), "Listing the files…");
    try {
      const files = await droppedFiles(transfer);
      if (turn === this.#turn) this.#take(files);
    } catch (error) {
      if (turn === this.#turn) this.#fail(`Cannot read what was dropped: ${(error as Error).message}`);
    }
  }

  #takeText(text: string): void {
    if (text.trim()) return this.#take([{ path: null, content: text }]);
    this.#reset();
    this.#form.classList.remove("answered");
  }

  #reset(): void {
    this.#turn++;
    clearTimeout(this.#typing);
    this.#worker?.terminate();
    this.#view.clear();
    byId("copy").hidden = this.#forum.hidden = true;
    for (const id of ["alert", "progress"]) fill(byId(id));
  }

  #take(files: PastedFile[]): void {
    this.#reset();
    const text = files.length === 1 && typeof files[0].content === "string" ? files[0].content : "";
    if (this.#report.value !== text) this.#report.value = text;
    fill(byId("progress"), `Reading ${text ? "the report" : counted(files.length, "file")}…`);
    const worker = this.#worker = new Worker(this.#workerUrl);
    worker.onerror = ({ message }) => this.#fail(`Cannot run the decoder in this browser. ${message ?? ""}`);
    worker.onmessage = ({ data }: MessageEvent<PasteAnswer>) => {
      worker.terminate();
      if ("error" in data) this.#fail(data.error);
      else this.#show(JSON.parse(data.json));
    };
    worker.postMessage(files);
  }

  #show(fleet: PageData): void {
    if (fleet.drives === 0) {
      const cause = fleet.problems[0] ?? "No report was found";
      return this.#fail(`${cause}. Give all of smartctl's output, from its first line to its last.`);
    }
    fill(byId("progress"), element("span", "unseen", `Read ${counted(fleet.drives, "drive")}.`));
    this.#form.classList.add("answered");
    byId("copy").hidden = false;
    this.#view.show(fleet);
  }

  #fail(message: string): void {
    fill(byId("progress"));
    fill(byId("alert"), element("p", "notice unknown", message));
  }

  async #copySummary(): Promise<void> {
    this.#forum.value = forumSummary(this.#view.drives);
    this.#forum.hidden = false;
    try {
      await navigator.clipboard.writeText(this.#forum.value);
      fill(byId("progress"), "Copied this, without serial numbers:");
    } catch {
      this.#forum.select();
      fill(byId("progress"), "The browser would not copy it. Copy it from here:");
    }
  }
}
