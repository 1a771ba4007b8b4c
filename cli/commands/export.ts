import { type Command, Option } from "commander";
import { type ExportFormat, exportReports, SmartlensError } from "../../mod.ts";
import { withExamples, withInputs, withJudging, withPolicy } from "../options.ts";
import { type InputFlags, reading } from "../reading.ts";
import { isTerminal, write } from "../terminal.ts";

const FORMATS: readonly ExportFormat[] = ["ndjson", "csv", "parquet", "prometheus", "capture"];

interface ExportFlags extends InputFlags {
  format: ExportFormat;
  output?: string;
  attributes?: boolean;
}

function runExport(inputs: string[], flags: ExportFlags): Promise<void> {
  const { format } = flags;
  const file = flags.output === "-" ? undefined : flags.output;
  const toScreen = file === undefined && isTerminal(1);
  if (toScreen && (format === "parquet" || format === "capture")) {
    throw new SmartlensError(`Will not print ${format}, which is binary, on a terminal: use -o FILE`, {
      kind: "usage",
    });
  }
  const rows = flags.attributes ? "attributes" : "captures";
  const settings = { showsProgress: !toScreen };
  return reading(
    flags,
    settings,
    (options) => exportReports(inputs, { ...options, format, rows, output: file ?? write }),
  );
}

/** Adds `export`. */
export function registerExport(program: Command): void {
  const command = program.command("export").description(
    "convert captures to NDJSON, CSV, Parquet, Prometheus metrics or an archive",
  )
    .addOption(new Option("-f, --format <format>", "what to write").choices(FORMATS).makeOptionMandatory())
    .option("-o, --output <file>", "replace this file, once the export is complete")
    .option("--attributes", "for csv and parquet: a row for each attribute")
    .option("--exporter-names", "for prometheus: what dashboards for smartctl_exporter need");
  withExamples(
    withInputs(withPolicy(withJudging(command, "auto"))),
    "smartlens export dumps.tar.gz --format ndjson | jq .health.verdict",
    "smartlens export dumps/ --format parquet -o fleet.parquet",
    "smartlens export dumps/ --format csv --attributes -o attributes.csv",
    "smartlens export --local --format prometheus -o smart.prom",
    "smartlens export blobs/ --format capture -o fleet.smartlens",
  ).action(runExport);
}
