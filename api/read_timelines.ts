import { SmartlensError } from "../core/errors.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import { termsUnder } from "../core/health/terms.ts";
import type { Report } from "../core/report.ts";
import type { Origin } from "../fleet/names.ts";
import type { Input } from "../transports/files/input.ts";
import { createDecoder, type PolicyOptions } from "./create_decoder.ts";
import type { ReadOptions } from "./read_options.ts";
import { verdictsOf } from "./select_options.ts";

/** Every capture's bytes are kept until all are read. */
const MAX_DRIVES = 50;

function checkCount(origins: readonly Origin[]): void {
  // A lone capture has no key, and is a drive of its own.
  if (new Set(origins.map((origin) => origin.serial ?? (origin.key || origin))).size <= MAX_DRIVES) return;
  throw new SmartlensError(`Will not tell the history of over ${MAX_DRIVES} drives: choose with --serial or --host`, {
    kind: "usage",
  });
}

/**
 * Each drive's Reports, oldest first, joined and ordered as a fleet's are. Captures that found it asleep are left out. It
 * takes up to 50 drives.
 *
 * @example
 * ```ts
 * import { readTimelines } from "smartlens";
 *
 * for await (const reports of readTimelines(["examples/fleet"], { serial: "EXAMPLE00022" })) {
 *   console.log(reports.map(({ metrics }) => metrics.reallocatedSectors));
 * }
 * ```
 */
export async function* readTimelines(
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions = {},
): AsyncGenerator<Report[]> {
  const { gatherFleet } = await import("./gather_fleet.ts"), verdicts = verdictsOf(options);
  const gathering = { keeps: "every", selectsCaptures: true, checkOrigins: checkCount } as const;
  const { standings, context } = await gatherFleet(createDecoder(options), inputs, options, gathering);
  const { decoder, drives, policy } = context;
  for (const { summary } of standings) {
    const reports = drives.read(summary).timeline.readings.slice(options.latest ? -1 : 0)
      .filter((row) => !(row[Cell.Gaps] & Gap.Asleep))
      .map((row) => decoder.report(drives.pieceOf(row)!, termsUnder(policy)))
      .filter(({ health }) => verdicts?.includes(health.verdict) ?? true);
    if (reports.length > 0) yield reports;
  }
}
