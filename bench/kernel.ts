// The sector kernel on one thread, against tuned JavaScript and a bare copy of the same bytes.
import { CompiledLayout } from "../core/decoder/compiled_layout.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { Identity, Purpose, Size } from "../core/decoder/wasm.generated.ts";
import { WasmCore } from "../core/decoder/wasm_core.ts";
import { Cell } from "../core/fields.generated.ts";
import { screenOfRules } from "../core/health/judge.ts";
import type { Plugin } from "../core/plugin.ts";
import { micronP400e } from "../plugins/micron_p400e.ts";
import { SimulatedDrive } from "../simulator.ts";
import { feedsOf, javascriptKernel, results } from "./javascript_kernel.ts";

/** About a megabyte, which is what the pipeline hands the kernel at a time. */
const CAPTURES = 640;
const ROUNDS = 15;
const CALLS_A_ROUND = 100;

/** Captures a second. */
export interface KernelRates {
  wasm: number;
  /** With each record's CRC checked, as when reading an archive. */
  wasmWithCrc: number;
  javascript: number;
  copy: number;
}

/** A simulated P400e's sectors, with its table filled up to all 30 entries. */
function fullTableCapture(seed: number): ReturnType<SimulatedDrive["snapshot"]> {
  const capture = new SimulatedDrive("p400e", { seed }).snapshot();
  for (const [sector, entry] of [[capture.data!, [0x32, 0, 100, 100, seed]], [capture.thresholds!, [1]]] as const) {
    for (let slot = 0; slot < 30; slot++) if (!sector[2 + slot * 12]) sector.set([100 + slot, ...entry], 2 + slot * 12);
    sector[511] = -sector.subarray(0, 511).reduce((sum, byte) => sum + byte, 0);
  }
  return { ...capture, time: seed * 1000 };
}

function coreFor(plugin: Plugin): WasmCore {
  const core: WasmCore = new WasmCore({ chooseLayout: () => layout.address });
  const layout = new CompiledLayout(core, { plugin, matchedBy: "model", tables: [plugin.attributes], notices: [] }, 0);
  core.call.setPurpose(Purpose.Columns);
  core.screen(screenOfRules());
  return core;
}

/** Whether both gave the same identities, and the same columns but for the hashes, which each makes in its own way. */
function kernelsAgree({ numbers, view, at }: WasmCore): boolean {
  const { columns, identities } = results;
  const hashes: number[] = [Cell.ModelHash, Cell.IdentityHash];
  const isHash = (index: number): boolean => hashes.includes(Math.floor(index / Size.BatchRows));
  return columns.every((value, index) => isHash(index) || Object.is(value, numbers[(at.COLUMNS >> 3) + index])) &&
    identities.subarray(0, CAPTURES * Identity.Size / 4).every((word, index) =>
      word === view.getInt32(at.IDENTITIES + 4 * index, true)
    );
}

/** Times each in turn, round after round, and takes each one's best round. Throws if their results differ. */
export function measureKernel(rounds: number = ROUNDS, calls: number = CALLS_A_ROUND): KernelRates {
  const records = Array.from({ length: CAPTURES }, (_, index) => encodeCapture(fullTableCapture(index + 1)));
  const bytes = new Uint8Array(CAPTURES * records[0].length);
  records.forEach((record, index) => bytes.set(record, index * record.length));

  const core = coreFor(micronP400e);
  const input = core.load(bytes);
  const feeds = feedsOf(micronP400e);
  const copy = new Uint8Array(bytes.length);
  const decode = (verify: boolean): void => {
    core.call.clearRows();
    core.call.readRecords(input, bytes.length, verify);
  };
  const candidates: Record<keyof KernelRates, () => unknown> = {
    wasm: () => decode(false),
    wasmWithCrc: () => decode(true),
    javascript: () => javascriptKernel(bytes, () => feeds),
    copy: () => copy.set(bytes),
  };

  const rates: KernelRates = { wasm: 0, wasmWithCrc: 0, javascript: 0, copy: 0 };
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(candidates) as [keyof KernelRates, () => unknown][]) {
      const start = performance.now();
      for (let call = 0; call < calls; call++) run();
      rates[name] = Math.max(rates[name], CAPTURES * calls * 1000 / (performance.now() - start));
    }
  }
  if (!kernelsAgree(core)) throw new Error("The two kernels do not give the same results");
  return rates;
}
