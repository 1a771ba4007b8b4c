import type { Command } from "commander";
import { DETAILED_ON_PAGE, fleetJsonParts } from "../../output/fleet/json.ts";
import { listFleet, replaceFile, writeFleetList, writeFleetPage } from "../../mod.ts";
import { withExamples, withInputs, withJudging, withPolicy } from "../options.ts";
import { type InputFlags, reading } from "../reading.ts";
import { fleetLines } from "../render/fleet.ts";
import { write, writeEach } from "../terminal.ts";

interface FleetFlags extends InputFlags {
  json?: boolean;
  html?: string;
  csv?: string;
  all?: boolean;
  changedSince?: string;
}

async function runFleet(inputs: string[], flags: FleetFlags): Promise<void> {
  const { json, html, csv, all = false } = flags;
  const details = html !== undefined || (json && all), maxDetailed = json && all ? undefined : DETAILED_ON_PAGE;
  const [fleet, plugins] = await reading(
    flags,
    { showsProgress: true, countsExcluded: csv !== "-" },
    async (options) => [await listFleet(inputs, { ...options, details, maxDetailed }), options] as const,
  );
  try {
    if (fleet.drives === 0) return;
    if (html !== undefined) {
      await replaceFile(html, (write) => writeFleetPage(fleet, write, plugins), { inputs, keepsData: true });
    }
    if (csv === "-") await writeFleetList(fleet, write);
    else if (csv !== undefined) {
      await replaceFile(csv, (write) => writeFleetList(fleet, write), { inputs, keepsData: true });
    }
  } finally {
    if (csv !== "-") {
      writeEach(
        json ? fleetJsonParts(fleet, { others: all, details: all }) : fleetLines(fleet, all, flags.changedSince),
      );
    }
  }
}

/** Adds `fleet`. */
export function registerFleet(program: Command): void {
  const command = program.command("fleet").description("sum up many drives, and say which to replace")
    .option("--json", "print the summary as JSON")
    .option("--html <file>", "also write a page that works offline")
    .option("--all", "print every list in full; with --json, give every drive with its attributes and history")
    .option("--csv <file>", "also write the drives that need attention as CSV, worst first")
    .option("--changed-since <date>", "list only the drives that have got worse since then, such as 7d");
  withExamples(
    withInputs(withPolicy(withJudging(command, "never"))),
    "smartlens fleet dumps.tar.gz",
    "smartlens fleet dumps/ --host-from 'dumps/([^/]+)/' --csv replace.csv",
    "smartlens fleet dumps/ --changed-since 7d",
  ).action(runFleet);
}
