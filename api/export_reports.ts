import { SmartlensError } from "../core/errors.ts";
import type { Input } from "../transports/files/input.ts";
import type { Write } from "../transports/files/write_atomically.ts";
import { createDecoder, type PolicyOptions } from "./create_decoder.ts";
import { readColumnBatches } from "./read_batches.ts";
import type { ReadOptions } from "./read_options.ts";
import { replaceFile } from "./replace_file.ts";
import { type JudgingOptions, parseMaxAge } from "./select_options.ts";
import { writeTexts } from "./writing/write_texts.ts";

/** The formats that {@link exportReports} writes. */
export type ExportFormat = "ndjson" | "csv" | "parquet" | "prometheus" | "capture";

/** Options of {@link exportReports}. A `policy`, an `action` and a `maxAge` are for `prometheus` alone. */
export interface ExportOptions extends ReadOptions, PolicyOptions, JudgingOptions {
  /** What to write. */
  format: ExportFormat;
  /** A file, which is replaced only once the export is complete; or a function that takes each run of bytes. */
  output: string | ((bytes: Uint8Array) => void | Promise<void>);
  /** For CSV and Parquet, what a row is. Default `captures`. */
  rows?: "captures" | "attributes";
  /** For Prometheus: give the series, labels and attribute names that dashboards for smartctl_exporter need. */
  exporterNames?: boolean;
}

/** Writes one format, and returns whether any capture went into it. */
type Exporter = (inputs: readonly Input[], options: ExportOptions, write: Write) => Promise<boolean>;

function byParcel(format: "ndjson" | "csv" | "capture"): Exporter {
  return async (inputs, options, write) => {
    const { rows = "captures" } = options;
    const { readSelected } = await import("./reading/read_selected.ts");
    const parcels = readSelected(createDecoder(options), inputs, options, { rendering: { format, rows } });
    if (format === "csv") {
      await write(new TextEncoder().encode((await import("../output/csv.ts")).csvHeader(rows)));
    }
    let hasCaptures = false;
    for await (const { rendered } of parcels) {
      hasCaptures ||= rendered!.length > 0;
      await write(rendered!);
    }
    return hasCaptures;
  };
}

const EXPORTERS: Record<ExportFormat, Exporter> = {
  ndjson: byParcel("ndjson"),
  csv: byParcel("csv"),
  capture: byParcel("capture"),
  async parquet(inputs, options, write): Promise<boolean> {
    const table = new (await import("../output/parquet.ts")).ParquetTable(options.rows ?? "captures");
    let hasCaptures = false;
    for await (const batch of readColumnBatches(inputs, options)) {
      hasCaptures = true;
      await write(table.add(batch));
    }
    await write(table.end());
    return hasCaptures;
  },
  async prometheus(inputs, options, write): Promise<boolean> {
    const [{ gatherFleet }, { fleetMetrics }] = await Promise.all([
      import("./fleet/gather_fleet.ts"),
      import("./fleet/fleet_metrics.ts"),
    ]);
    const maxAge = parseMaxAge(options.maxAge ?? "auto");
    await writeTexts(
      fleetMetrics(await gatherFleet(createDecoder(options), inputs, options, { maxAge }), options),
      write,
    );
    // Stale metrics would hide that every drive has gone, so this file is replaced even then.
    return true;
  },
};

/**
 * Writes every capture of the inputs in one format, in input order. If they give none, an output file is
 * left as it is, and the call throws. Prometheus metrics are of each drive's latest capture, and are always written.
 *
 * @example
 * ```ts
 * import { exportReports } from "smartlens";
 *
 * await exportReports(["examples/dumps"], { format: "csv", output: (bytes) => console.log(bytes.length) });
 * ```
 */
export async function exportReports(inputs: readonly Input[], options: ExportOptions): Promise<void> {
  const { format, output, rows } = options;
  if (!Object.hasOwn(EXPORTERS, format)) {
    const formats = Object.keys(EXPORTERS).join(", ");
    throw new SmartlensError(`Cannot export as ${format}: the formats are ${formats}`, { kind: "usage" });
  }
  if (rows === "attributes" && format !== "csv" && format !== "parquet") {
    throw new SmartlensError(`Cannot export ${format} with a row for each attribute: use csv or parquet`, {
      kind: "usage",
    });
  }
  if (options.policy && format !== "prometheus") {
    throw new SmartlensError(`Cannot export ${format} under a policy: only prometheus takes one`, { kind: "usage" });
  }
  if ((options.action ?? options.maxAge) && format !== "prometheus") {
    throw new SmartlensError(`Cannot export ${format} by action or age: only prometheus judges whole drives`, {
      kind: "usage",
    });
  }
  if (options.exporterNames && format !== "prometheus") {
    throw new SmartlensError(`Cannot export ${format} with smartctl_exporter's names: only prometheus has them`, {
      kind: "usage",
    });
  }
  const run = (write: Write): Promise<boolean> =>
    EXPORTERS[format](inputs, options, (bytes) => {
      options.signal?.throwIfAborted();
      if (bytes.length > 0) return write(bytes);
    });
  if (typeof output !== "string") return void await run(output);

  await replaceFile(output, async (write) => {
    await (await import("./writing/kept_data.ts")).checkHoldsNoData(output, format === "capture" ? inputs : undefined);
    // A misspelt input must not replace a good file with an empty table.
    if (!await run(write)) throw new SmartlensError(`Did not write ${output}: the inputs gave nothing to write`);
  }, { inputs });
}
