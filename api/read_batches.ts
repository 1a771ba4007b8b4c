import { type Batch, batchesOf, type ColumnBatch } from "../batch/batch.ts";
import { termsUnder } from "../core/health/terms.ts";
import type { Report } from "../core/report.ts";
import type { Input } from "../transports/files/input.ts";
import { createDecoder, policyOf, type PolicyOptions } from "./create_decoder.ts";
import type { ReadOptions } from "./read_options.ts";
import { verdictsOf } from "./select_options.ts";

/** The inputs' batches. Unless the caller `keeps` them, each lasts only until the next is asked for. */
export async function* readColumnBatches(
  inputs: readonly Input[],
  options: ReadOptions,
  keeps = false,
): AsyncGenerator<ColumnBatch> {
  const decoder = createDecoder(options);
  const { readSelected } = await import("./reading/read_selected.ts");
  for await (const parcel of readSelected(decoder, inputs, options, { keeps })) yield* batchesOf(decoder, parcel);
}

/**
 * Reads files, folders, archives and devices as batches of typed-array columns, in input order. No object is made for
 * a capture, so this is many times as fast as {@link readReports}.
 *
 * @example
 * ```ts
 * import { readBatches } from "smartlens";
 *
 * let hours = 0;
 * for await (const batch of readBatches(["examples/dumps"])) {
 *   for (const value of batch.metrics.powerOnHours) hours += value || 0;
 * }
 * console.log(hours);
 * ```
 */
export function readBatches(inputs: readonly Input[], options: ReadOptions = {}): AsyncGenerator<Batch> {
  return readColumnBatches(inputs, options, true);
}

/**
 * Reads files, folders, archives and devices as a Report for each capture, in input order. Nothing is held whole.
 *
 * @example
 * ```ts
 * import { readReports } from "smartlens";
 *
 * for await (const report of readReports(["examples/dumps"])) {
 *   console.log(report.drive.model, report.health.verdict);
 * }
 * ```
 */
export async function* readReports(
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions = {},
): AsyncGenerator<Report> {
  const policy = policyOf(options);
  // The columns' verdicts are those without a policy.
  const verdicts = policy && verdictsOf(options);
  for await (const batch of readColumnBatches(inputs, verdicts ? { ...options, verdict: undefined } : options)) {
    for (let row = 0; row < batch.length; row++) {
      const report = batch.decoder.report(batch.piece(row), termsUnder(policy));
      if (!verdicts || verdicts.includes(report.health.verdict)) yield report;
    }
  }
}
