import { addressSpaceCause } from "../address_space.ts";
import { SmartlensError } from "../errors.ts";
import type { Screen } from "../health/rule.ts";
import { textIn } from "./identity.ts";
import { Size, WASM_BASE64 } from "./wasm.generated.ts";

/** What the core calls back into while it decodes. assembly/host.ts describes each. */
export interface WasmHost {
  chooseLayout(): number;
  judge(): number;
  takeColumns(): void;
  noteFault(fault: number, start: number, end: number): void;
  noteImplausible(metric: number, origin: number, value: number): void;
  noteHost(from: number, start: number, end: number): void;
  noteSection(kind: number, address: number, page: number, start: number, length: number): void;
}

const ignore = (): number => 0;

/** The answers to the calls that an instance has no use for. */
const SILENT_HOST: WasmHost = {
  chooseLayout: ignore,
  judge: ignore,
  takeColumns: ignore,
  noteFault: ignore,
  noteImplausible: ignore,
  noteHost: ignore,
  noteSection: ignore,
};

/** The functions of assembly/index.ts. */
interface Functions {
  reserve(size: number): number;
  setPurpose(purpose: number): void;
  scanText(input: number, start: number, end: number): void;
  readRecords(records: number, size: number, verify: boolean): void;
  scanJson(input: number, size: number, isFirst: boolean, isLast: boolean): void;
  scanCsv(input: number, size: number, columnCount: number, separator: number): void;
  readEncodedFacts(input: number, size: number): void;
  giveHost(start: number, end: number): void;
  giveDevice(start: number, end: number): void;
  screenFlags(suspect: number, needed: number): void;
  findText(start: number, end: number, sought: number, length: number): number;
  addSignature(start: number, length: number, owner: number, mustBeginLine: boolean): void;
  hasStraySignature(start: number, end: number, owner: number, takesSemicolons: boolean): number;
  crc32(start: number, length: number): number;
  fieldValue(slot: number, field: number): number;
  rowCount(): number;
  clearRows(): void;
  tableEntries(): number;
  tableIsPrinted(): number;
  chosenLayout(): number;
  beginSeries(series: number, partition: number): void;
  lengthOfSeries(series: number): number;
  beginRow(series: number, cells: number, stride: number, verdict: number, known: number): void;
  lastSlot(): number;
  compareWithLast(earliest: number, baseline: number, now: number): number;
  endRow(series: number, partition: number, origin: number, path: number, slot: number): boolean;
  blockOf(partition: number): number;
  restartBlock(partition: number): void;
}

const REGIONS = [
  "CELLS",
  "IDENTITY",
  "PRINTED",
  "COLUMNS",
  "IDENTITIES",
  "ORIGINS",
  "IDS",
  "SLOT_SETS",
  "THRESHOLDS",
  "TEXTS",
  "LISTS",
  "LIST_LENGTHS",
  "VERDICTS",
  "SCREEN_FLOORS",
  "SCREEN_CEILINGS",
  "CSV_ROLES",
] as const;

/** No path is longer, so no host or device from a path is cut. */
const LABEL_BYTES = 4096;

/** The texts that the host can hand to the core, each of which has its own place. */
export const Label = { Host: 0, Device: 1, Other: 2 } as const;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  // Where the runtime has Node's decoder, it spares every command a few milliseconds.
  const native = (globalThis as { Buffer?: { from(text: string, encoding: string): BufferSource } }).Buffer;
  return new WebAssembly.Module(
    native?.from(WASM_BASE64, "base64") ?? Uint8Array.from(atob(WASM_BASE64), (byte) => byte.charCodeAt(0)),
  );
}

function instantiate(host: Partial<WasmHost>): WebAssembly.Instance {
  try {
    return new WebAssembly.Instance(compiled ??= compile(), { host: { ...SILENT_HOST, ...host } });
  } catch (error) {
    const cause = addressSpaceCause(error);
    throw cause ? new SmartlensError(`Cannot start the decoder: ${cause}`, { cause: error }) : error;
  }
}

/** One instance of the compiled core, and its memory. */
export class WasmCore {
  /** The core's functions. */
  readonly call: Functions;
  /** The addresses of its fixed regions. */
  readonly at: Record<(typeof REGIONS)[number], number>;
  /** The memory as bytes. Like the other views, it is replaced whenever the memory grows. */
  bytes!: Uint8Array;
  /** The memory, for mixed access. */
  view!: DataView;
  /** The memory as doubles. */
  numbers!: Float64Array;

  readonly #memory: WebAssembly.Memory;
  readonly #label: number;
  #input = 0;
  #inputSize = 0;

  constructor(host: Partial<WasmHost> = {}) {
    const { exports } = instantiate(host);
    this.call = exports as unknown as Functions;
    this.#memory = exports.memory as WebAssembly.Memory;
    const addresses = REGIONS.map((name) => [name, (exports[name] as WebAssembly.Global).value]);
    this.at = Object.fromEntries(addresses);
    this.#refreshViews();
    this.#label = this.reserve(3 * LABEL_BYTES);
  }

  /** Sets zeroed memory aside for good, and returns its address. */
  reserve(size: number): number {
    const address = this.call.reserve(size);
    this.renewViews();
    return address;
  }

  /** Makes the views whole again, after a call that may have grown the memory. */
  renewViews(): this {
    if (this.bytes.length === 0) this.#refreshViews();
    return this;
  }

  /** Copies an input in, over the previous one, and returns its address. */
  load(input: Uint8Array): number {
    if (input.length + Size.InputPadding > this.#inputSize) {
      this.#inputSize = Math.max(1 << 16, 2 * this.#inputSize, input.length + Size.InputPadding);
      this.#input = this.reserve(this.#inputSize);
    }
    this.bytes.set(input, this.#input);
    return this.#input;
  }

  /** Tells the core which captures to ask the rules about. */
  screen({ flags, neededFlags, floors, ceilings }: Screen): void {
    const { call, numbers, at } = this;
    call.screenFlags(flags, neededFlags);
    numbers.set(floors, at.SCREEN_FLOORS >> 3);
    numbers.set(ceilings, at.SCREEN_CEILINGS >> 3);
  }

  /** Copies a short text in, over the previous one, and returns its start and end. */
  loadLabel(text: string | undefined, label: number = Label.Host): [start: number, end: number] {
    if (!text) return [0, 0];
    const start = this.#label + label * LABEL_BYTES;
    return [start, start + new TextEncoder().encodeInto(text, this.bytes.subarray(start, start + LABEL_BYTES)).written];
  }

  /** The text whose start and end are stored at an address; `null` if it is empty. */
  textAt(address: number): string | null {
    return textIn(this.bytes, this.view.getUint32(address, true), this.view.getUint32(address + 4, true)) || null;
  }

  /** One of the texts of the capture that was decoded last, other than its identity. */
  text(which: number): string | null {
    return this.textAt(this.at.TEXTS + 8 * which);
  }

  /** Sets one of those texts. It lasts until the next is set, or the next capture. */
  setText(which: number, text: string): void {
    this.loadLabel(text, Label.Other).forEach((address, index) =>
      this.view.setUint32(this.at.TEXTS + 8 * which + 4 * index, address, true)
    );
  }

  /** Where each entry of one of that capture's lists starts among `numbers`. */
  entryStarts(list: number): number[] {
    const first = (this.at.LISTS >> 3) + list * Size.ListEntries * Size.EntryFields, starts: number[] = [];
    for (let index = 0; index < this.view.getInt32(this.at.LIST_LENGTHS + 4 * list, true); index++) {
      starts.push(first + index * Size.EntryFields);
    }
    return starts;
  }

  /** One of the numbers of the capture that was decoded last; NaN if unknown. */
  cell(which: number): number {
    return this.numbers[(this.at.CELLS >> 3) + which];
  }

  #refreshViews(): void {
    const { buffer } = this.#memory;
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
    this.numbers = new Float64Array(buffer);
  }
}
