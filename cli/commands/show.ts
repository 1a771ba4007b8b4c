import type { Command } from "commander";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { showReports } from "../show_reports.ts";

/** Adds `show`. */
export function registerShow(program: Command): void {
  const command = program.command("show").description("explain each drive: what to do and why, metrics, attributes")
    .option("--json", "print JSON: an array with a report for each capture");
  withExamples(
    withInputs(withPolicy(command)),
    "smartlens show dumps/sda.txt",
    "sudo smartlens show /dev/sda",
    "sudo smartlens show /dev/bus/0 --device-type megaraid,3",
    "smartlens show identify.bin data.bin thresholds.bin --json",
    "smartlens show sim:eu500",
  ).action(showReports);
}
