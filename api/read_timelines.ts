import { SmartlensError } from "../core/errors.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import { termsUnder } from "../core/health/terms.ts";
import { whatGotWorse } from "../core/health/worse.ts";
import { METRIC_NAMES, type MetricName, type Report } from "../core/report.ts";
import type { Origin } from "../fleet/names.ts";
import type { FleetDrive } from "../fleet/types.ts";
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

/** One drive over time. */
export interface DriveTimeline {
  /** Where it stands now. */
  drive: FleetDrive;
  /** Its captures, oldest first. Those that found it asleep are left out, unless all did. */
  reports: Report[];
  /** For each of those: how the drive had got worse since the one before, and the metrics that this names. */
  changes: { sentences: string[]; metrics: MetricName[] }[];
}

/**
 * Each drive's captures, joined and ordered as a fleet's are. It takes up to 50 drives, or any number with `latest`.
 *
 * @example
 * ```ts
 * import { readTimelines } from "smartlens";
 *
 * for await (const { reports } of readTimelines(["examples/fleet"], { serial: "EXAMPLE00022" })) {
 *   console.log(reports.map(({ metrics }) => metrics.reallocatedSectors));
 * }
 * ```
 */
export async function* readTimelines(
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions = {},
): AsyncGenerator<DriveTimeline> {
  const [{ gatherFleet }, { judgeDrive }, { describeDrive }] = await Promise.all([
    import("./fleet/gather_fleet.ts"),
    import("../fleet/judge_drive.ts"),
    import("../fleet/describe_drive.ts"),
  ]);
  const verdicts = verdictsOf(options), { latest } = options;
  const gathering = latest ? {} : { keeps: "every", selectsCaptures: true, checkOrigins: checkCount } as const;
  const { entries, context } = await gatherFleet(createDecoder(options), inputs, options, gathering);
  for (const { summary } of entries) {
    const drive = context.drives.read(summary), judgement = judgeDrive(drive, context, true), { terms } = judgement;
    const awake = latest ? [] : drive.timeline.readings.filter((row) => !(row[Cell.Gaps] & Gap.Asleep));
    const moments = (awake.length > 0 ? awake : [drive.latest]).map((cells) => {
      const report = context.decoder.report(context.drives.pieceOf(cells)!, termsUnder(context.policy));
      return { cells, report, findings: report.health.findings, sources: report.metricSources };
    }).filter(({ report }) => verdicts?.includes(report.health.verdict) ?? true);
    if (moments.length === 0) continue;
    yield {
      drive: describeDrive(drive, judgement, context, false),
      reports: moments.map(({ report }) => report),
      changes: moments.map((moment, index) => {
        const worse = whatGotWorse(moments[index - 1] ?? { cells: [], findings: [] }, moment, terms);
        return {
          sentences: worse.map(({ text }) => text),
          metrics: worse.flatMap(({ metric = -1 }) => METRIC_NAMES[metric] ?? []),
        };
      }),
    };
  }
}
