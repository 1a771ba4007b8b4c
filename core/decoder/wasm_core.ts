import { Size, WASM_BASE64 } from "./wasm.generated.ts";

/** What the core calls back into while it decodes. assembly/host.ts describes each. */
export interface WasmHost {
  chooseLayout(): number;
  takeColumns(): void;
  noteFault(fault: number, start: number, end: number): void;
  noteImplausible(metric: number, origin: number, value: number): void;
  noteSelfTest(subcommand: number, status: number, remaining: number, hours: number, lba: number): void;
  noteStatistic(page: number, offset: number, value: number): void;
  noteSection(kind: number, address: number, page: number, start: number, length: number): void;
}

const ignore = (): number => 0;

/** A host that answers nothing, for an instance that needs none of its calls answered. */
export const SILENT_HOST: WasmHost = {
  chooseLayout: ignore,
  takeColumns: ignore,
  noteFault: ignore,
  noteImplausible: ignore,
  noteSelfTest: ignore,
  noteStatistic: ignore,
  noteSection: ignore,
};

/** The functions of assembly/index.ts. */
interface Functions {
  reserve(size: number): number;
  setPurpose(purpose: number): void;
  scanText(input: number, start: number, end: number): void;
  readRecords(records: number, size: number, verify: boolean): void;
  crc32(start: number, length: number): number;
  fieldValue(slot: number, field: number): number;
  rowCount(): number;
  clearRows(): void;
  tableEntries(): number;
  tableIsPrinted(): number;
  chosenLayout(): number;
}

const REGIONS = [
  "CELLS",
  "IDENTITY",
  "PRINTED",
  "COLUMNS",
  "IDENTITIES",
  "BOUNDS",
  "ORIGINS",
  "IDS",
  "SLOT_SETS",
  "THRESHOLDS",
] as const;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const binary = atob(WASM_BASE64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new WebAssembly.Module(bytes);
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
  #input = 0;
  #inputSize = 0;

  constructor(host: WasmHost) {
    const { exports } = new WebAssembly.Instance(compiled ??= compile(), { host: { ...host } });
    this.call = exports as unknown as Functions;
    this.#memory = exports.memory as WebAssembly.Memory;
    const addresses = REGIONS.map((name) => [name, (exports[name] as WebAssembly.Global).value]);
    this.at = Object.fromEntries(addresses);
    this.#refreshViews();
  }

  /** Sets zeroed memory aside for good, and returns its address. */
  reserve(size: number): number {
    const address = this.call.reserve(size);
    if (this.bytes.length === 0) this.#refreshViews();
    return address;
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
