import { type Capture, liveFormatOf } from "../capture.ts";
import { Cell, Flag, Gap, Part, Text } from "../fields.generated.ts";
import { screenOfRules, verdictIndexOf } from "../health/judge.ts";
import type { TermsOf } from "../health/terms.ts";
import { VERDICTS } from "../health/verdict.ts";
import type { Plugin } from "../plugin.ts";
import type { Choice, Registry } from "../plugin/registry.ts";
import { type Health, METRIC_NAMES, type Report, type Source } from "../report.ts";
import { PROTOCOLS } from "../schema.ts";
import { CompiledLayout } from "./compiled_layout.ts";
import { CoreEvidence } from "./core_evidence.ts";
import { Details } from "./details.ts";
import { encodeCapture } from "./encode_capture.ts";
import { type Explained, explainFault } from "./explain_fault.ts";
import { firmwareIn, modelIn, textIn } from "./identity.ts";
import { hostAt, type Piece } from "./piece.ts";
import { readPrintedNames } from "./read_attributes.ts";
import { readHealth, readReport } from "./read_report.ts";
import { type Rows, takeRows } from "./rows.ts";
import { runPiece } from "./run_piece.ts";
import { Fault, Purpose, Size } from "./wasm.generated.ts";
import { WasmCore } from "./wasm_core.ts";

/** Where a capture was taken. */
export type Place = Pick<Source, "host" | "device">;

/** What a run of pieces held. */
export interface Decoded {
  /** The pieces themselves, which the rows and faults refer to by index. */
  pieces: Piece[];
  /** The captures, in order. */
  rows: Rows[];
  /** The byte ranges that gave no capture, and why. */
  faults: ({ pieceIndex: number; start: number } & Explained)[];
  /** The pieces that held a capture. */
  nonEmpty: number[];
}

/** One row's capture, as a piece of its own that shares the original's bytes. */
export function pieceOfRow(pieces: readonly Piece[], { cells, count, pieceIndexes }: Rows, row: number): Piece {
  const piece = pieces[pieceIndexes[row]];
  const { path, format, form, bytes, header, device } = piece;
  const start = cells[Cell.Start * count + row];
  return {
    path,
    format,
    form,
    bytes: bytes.subarray(start, cells[Cell.End * count + row]),
    header,
    host: hostAt(piece, start),
    device,
  };
}

/** The one decoder: runs captures through the WASM core, by the tables of a registry's plugins. */
export class Decoder {
  /** The plugins that it chooses from. */
  readonly registry: Registry;

  readonly #core: WasmCore;
  readonly #evidence: CoreEvidence;
  readonly #layoutsByChoice = new Map<Choice, CompiledLayout>();
  readonly #layoutsByAddress = new Map<number, CompiledLayout>();
  readonly #hasId = new Uint8Array(256);
  readonly #pieceIndexes = new Uint32Array(Size.BatchRows);
  #details: Details | undefined;
  #spareRows: readonly ArrayBuffer[] = [];
  #pieceIndex = 0;
  #isMakingColumns = false;
  #labelledRows = 0;
  #decoded: Decoded = { pieces: [], rows: [], faults: [], nonEmpty: [] };

  constructor(registry: Registry) {
    this.registry = registry;
    this.#core = new WasmCore({
      chooseLayout: () => this.#chooseLayout(),
      judge: () => verdictIndexOf(this.#evidence),
      takeColumns: () => this.#takeRows(),
      noteFault: (fault, start, end) => {
        if (this.#details && fault === Fault.DamagedRecord) throw new Error("The capture holds no drive data");
        // A capture that is decoded again has had its faults told.
        if (!this.#isMakingColumns) return;
        const explained = explainFault(fault, this.#decoded.pieces[this.#pieceIndex], start, end);
        this.#decoded.faults.push({ pieceIndex: this.#pieceIndex, start, ...explained });
      },
      noteImplausible: (metric, origin, value) => this.#details?.addImplausible(metric, origin, value),
      noteHost: (from, start, end) => this.#noteHost(from, textIn(this.#core.bytes, start, end)),
      noteSection: (kind, address, page, start, length) =>
        this.#details?.addSection(kind, address, page, this.#core.bytes.subarray(start, start + length)),
    });
    this.#evidence = new CoreEvidence(this.#core, () => this.#chosenLayout());
    this.#core.screen(screenOfRules());
  }

  /** The plugin with an id. */
  plugin(id: string): Plugin {
    return this.registry.get(id);
  }

  /** Decodes pieces into columns, making no object for a capture unless a plugin's code must see it. */
  decodePieces(pieces: Piece[], spareRows: readonly ArrayBuffer[] = []): Decoded {
    const { call } = this.#core;
    this.#spareRows = spareRows;
    const decoded: Decoded = this.#decoded = { pieces, rows: [], faults: [], nonEmpty: [] };
    const progress = (): number => decoded.rows.length * Size.BatchRows + call.rowCount();
    for (const [index, piece] of pieces.entries()) {
      const before = progress();
      this.#pieceIndex = index;
      this.#run(piece, Purpose.Columns);
      this.#labelRows();
      if (progress() > before) decoded.nonEmpty.push(index);
    }
    if (call.rowCount() > 0) this.#takeRows();
    for (const rows of decoded.rows) this.#reviseRows(pieces, rows);
    return decoded;
  }

  /** The Report of a piece that holds one capture, as {@link pieceOfRow} gives. */
  report(piece: Piece, termsOf?: TermsOf): Report {
    const details = this.#detailsOf(piece);
    return readReport(this.#core, this.#chosenLayout(), details, piece, this.registry.withRules, termsOf);
  }

  /** The `health` of that Report without a policy, at a fraction of the cost. */
  health(piece: Piece): Health {
    this.#run(piece, Purpose.Health);
    const layout = this.#chosenLayout();
    return this.#runsCode(layout.plugin) ? this.report(piece).health : readHealth(this.#core, layout);
  }

  /** Where the capture of such a piece was taken. */
  place(piece: Piece): Place {
    this.#run(piece, Purpose.Health);
    return { host: this.#core.text(Text.Host), device: this.#core.text(Text.Device) };
  }

  /** One of the texts of such a piece's capture, by `Text`. */
  text(piece: Piece, which: number): string | null {
    this.#run(piece, Purpose.Health);
    return this.#core.text(which);
  }

  /** The Report of a live drive's capture. Throws if the core cannot decode it. */
  decodeCapture(capture: Capture, path: string | null): Report {
    return this.report({ path, format: liveFormatOf(capture), form: "records", bytes: encodeCapture(capture) });
  }

  #run(piece: Piece, purpose: Purpose): void {
    this.#isMakingColumns = purpose === Purpose.Columns;
    runPiece(this.#core, piece, purpose);
  }

  #detailsOf(piece: Piece): Details {
    const details = this.#details = new Details();
    try {
      this.#run(piece, Purpose.Report);
    } finally {
      this.#details = undefined;
    }
    return details;
  }

  #noteHost(from: number, name: string): void {
    const { starts, names } = this.#decoded.pieces[this.#pieceIndex].hosts ??= { starts: [], names: [] };
    if (name === names.at(-1)) return;
    starts.push(from);
    names.push(name);
  }

  #labelRows(): void {
    const count = this.#core.call.rowCount();
    while (this.#labelledRows < count) this.#pieceIndexes[this.#labelledRows++] = this.#pieceIndex;
  }

  #takeRows(): void {
    this.#labelRows();
    const { rows } = this.#decoded;
    rows.push(takeRows(this.#core, this.#pieceIndexes, this.#spareRows[rows.length]));
    this.#labelledRows = 0;
  }

  /** Takes the verdict and metrics from a whole Report for the rows that a plugin's code must see. */
  #reviseRows(pieces: readonly Piece[], rows: Rows): void {
    const { cells, count } = rows;
    const runsCode = this.registry.plugins.map((plugin) => this.#runsCode(plugin));
    for (let row = 0; row < count; row++) {
      if (!runsCode[cells[Cell.Plugin * count + row]]) continue;
      const { metrics, health } = this.report(pieceOfRow(pieces, rows, row));
      METRIC_NAMES.forEach((name, column) => cells[column * count + row] = metrics[name] ?? NaN);
      cells[Cell.Flags * count + row] |= this.#core.cell(Cell.Flags) & Flag.SolidState;
      cells[Cell.Gaps * count + row] = this.#core.cell(Cell.Gaps);
      if (this.#core.cell(Cell.Flags) & Flag.AssessedByPlugin) cells[Cell.Parts * count + row] |= Part.PluginData;
      rows.verdicts[row] = VERDICTS.indexOf(health.verdict);
    }
  }

  /** Whether the captures that a plugin decodes meet an `interpret` step, or any plugin's rules. */
  #runsCode(plugin: Plugin): boolean {
    return plugin.interpret !== undefined || this.registry.withRules.length > 0;
  }

  #chosenLayout(): CompiledLayout {
    return this.#layoutsByAddress.get(this.#core.call.chosenLayout())!;
  }

  #chooseLayout(): number {
    const core = this.#core;
    const flags = core.cell(Cell.Flags);
    const hasId = this.#hasId.fill(0);
    let idCount = 0;
    const { bytes, at: { IDS, IDENTITY } } = core;
    for (let slot = 0; slot < Size.Slots; slot++) {
      const id = bytes[IDS + slot];
      if (id === 0 || hasId[id]) continue;
      hasId[id] = 1;
      idCount++;
    }
    const model = modelIn(bytes, IDENTITY, core);
    const choice = this.registry.choose({
      model: model ?? "",
      firmware: firmwareIn(bytes, IDENTITY, core) ?? "",
      protocol: PROTOCOLS[core.cell(Cell.Protocol)] ?? null,
      hasId,
      idCount,
      names: model ? undefined : readPrintedNames(core),
      solidState: core.cell(Cell.Rotation) === 0,
      passThrough: !(core.cell(Cell.Gaps) & Gap.NoPassThrough),
      hasHealthLog: (flags & Flag.HasHealthLog) !== 0,
    });
    let layout = this.#layoutsByChoice.get(choice);
    if (!layout) {
      layout = new CompiledLayout(core, choice, this.registry.plugins.indexOf(choice.plugin));
      this.#layoutsByChoice.set(choice, layout);
      this.#layoutsByAddress.set(layout.address, layout);
    }
    return layout.address;
  }
}
