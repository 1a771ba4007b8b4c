import type { Command } from "commander";
import { jsonText } from "../../core/words/text.ts";
import { type FleetSummary, replaceFile, summarizeFleet, writeFleetPage } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, reading } from "../reading.ts";
import { fleetText } from "../render/fleet.ts";
import { print, write } from "../terminal.ts";

const ITEMS_PER_WRITE = 256;

interface FleetFlags extends InputFlags {
  json?: boolean;
  html?: string;
  all?: boolean;
}

/** Prints the JSON a few drives at a time, so that it is never held whole. */
function printJson({ attention, others, models, problems, ...totals }: FleetSummary): void {
  write(jsonText(totals).slice(0, -2));
  for (const [key, items] of Object.entries({ attention, others, models, problems })) {
    if (!items) continue;
    write(`,\n  "${key}": [`);
    for (let start = 0; start < items.length; start += ITEMS_PER_WRITE) {
      const lines = items.slice(start, start + ITEMS_PER_WRITE).map((item) => jsonText(item, 0));
      write(`${start > 0 ? "," : ""}\n    ${lines.join(",\n    ")}`);
    }
    write(items.length > 0 ? "\n  ]" : "]");
  }
  print("\n}");
}

function withoutDetails({ others: _, attention, ...rest }: FleetSummary): FleetSummary {
  return { ...rest, attention: attention.map(({ attributes: _, history: __, ...drive }) => drive) };
}

async function runFleet(inputs: string[], flags: FleetFlags): Promise<void> {
  const { json, html, all = false } = flags;
  const details = html !== undefined || (json && all);
  const [summary, plugins] = await reading(
    flags,
    { showsProgress: true },
    async (options) => [await summarizeFleet(inputs, { ...options, details }), options] as const,
  );
  try {
    if (html === undefined || summary.drives === 0) return;
    await replaceFile(html, (write) => writeFleetPage(summary, write, plugins), { inputs });
  } finally {
    if (json) printJson(html !== undefined && !all ? withoutDetails(summary) : summary);
    else print(fleetText(summary, all));
  }
}

/** Adds `fleet`. */
export function registerFleet(program: Command): void {
  const command = program.command("fleet").description("sum up many drives and their histories, worst first")
    .option("--json", "print the summary as JSON")
    .option("--html <file>", "also write a page that works offline")
    .option("--all", "cut no list short; with --json, give every drive with its attributes and history");
  withExamples(
    withInputs(withPolicy(command)),
    "smartlens fleet dumps.tar.gz",
    "smartlens fleet dumps/ /var/lib/smartmontools --html fleet.html",
    "smartlens fleet history.smartlens --json | jq '.attention[].serial'",
  ).action(runFleet);
}
