import type { Command } from "commander";
import { bytesText } from "../../core/text/numbers.ts";
import { jsonText } from "../../core/text/text.ts";
import { scanDrives } from "../../mod.ts";
import { withDecodeOptions, withDeviceOptions, withExamples, withVia } from "../options.ts";
import { columns } from "../render/columns.ts";
import { complain, print } from "../terminal.ts";
import { type DriveFlags, driveOptionsOf } from "../with_drive.ts";

async function scan(devices: string[], flags: DriveFlags & { json?: boolean }): Promise<void> {
  const drives = await scanDrives({ ...await driveOptionsOf(flags), devices: devices.length ? devices : undefined });
  const rows = drives.map(({ path, model, serial, capacityBytes, status }) => {
    return [path, model ?? "-", serial ?? "-", capacityBytes ? bytesText(capacityBytes) : "-", status];
  });
  if (flags.json) print(jsonText(drives));
  else if (rows.length > 0) print(columns(["Device", "Model", "Serial", "Size", "Status"], rows).join("\n"));
  else complain("Found no drive on this machine");
  for (const { problem } of drives) if (problem) complain(problem);
  if (drives.some(({ status }) => status === "error")) process.exitCode = 1;
}

/** Adds `scan`. */
export function registerScan(program: Command): void {
  const command = program.command("scan")
    .description("list this machine's drives, and say which can be read")
    .argument("[device...]", "only these devices")
    .option("--json", "print JSON, with each drive's plugin and by-id links")
    .action(scan);
  withExamples(
    withVia(withDeviceOptions(withDecodeOptions(command))),
    "sudo smartlens scan",
    "smartlens scan sim:p400e --json",
  );
}
