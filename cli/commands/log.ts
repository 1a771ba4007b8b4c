import { statSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { hex } from "../../core/text/numbers.ts";
import { jsonText, plain } from "../../core/text/text.ts";
import { type Drive, SmartlensError } from "../../mod.ts";
import { confirm } from "../confirm.ts";
import { withDecodeOptions, withDeviceOptions, withExamples, withSelection, withVia } from "../options.ts";
import { readFirstInUse } from "../read_first_in_use.ts";
import type { InputFlags } from "../reading.ts";
import { hexDumpLines, logLines } from "../render/logs.ts";
import { showStoredLog } from "../show_stored_log.ts";
import { complain, isTerminal, print, write } from "../terminal.ts";
import { withDrive } from "../with_drive.ts";

interface LogFlags extends InputFlags {
  page?: number;
  count?: number;
  raw?: boolean;
  json?: boolean;
  write?: string;
  yes?: boolean;
}

/** Where a drive may keep each log, the fullest first. */
const ADDRESSES: ReadonlyMap<string, number[]> = new Map([
  ["directory", [0x00]],
  ["errors", [0x03, 0x02, 0x01]],
  ["statistics", [0x04]],
  ["self-tests", [0x07, 0x06]],
  ["selective", [0x09]],
  ["ncq-error", [0x10]],
  ["phy-events", [0x11]],
  ["sct-status", [0xe0]],
]);
const NAMES = [...ADDRESSES.keys()].join(", ");

function parseLog(text: string): number[] {
  // A bare 10 could be hex or decimal, and the two are different logs.
  const digits = /^(?:0x([\da-f]{1,2})|([\da-f]{1,2})h|(0?\d))$/i.exec(text)?.slice(1).find(Boolean);
  const addresses = digits ? [parseInt(digits, 16)] : ADDRESSES.get(text);
  if (addresses) return addresses;
  throw new InvalidArgumentError(`It must be an address such as 0x80 or 80h, or one of ${NAMES}.`);
}

function parseWhole(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

async function show(drive: Drive, addresses: number[], flags: LogFlags): Promise<void> {
  const { pages, logs, warnings } = await readFirstInUse(drive, addresses, flags);
  const isWhole = flags.page === undefined && flags.count === undefined, lines = isWhole ? logLines(logs) : undefined;
  // The JSON of a decoded log holds them. Pages that were chosen by number may be only a part of one.
  if (isWhole && !(flags.json && lines)) warnings.forEach((warning) => complain(warning));
  if (flags.raw && !isTerminal(1)) return pages.forEach(({ bytes }) => write(bytes));
  if (flags.json) {
    const undecoded = pages.map(({ page, bytes }) => ({
      page,
      hex: Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""),
    }));
    return print(jsonText({ address: pages[0].address, ...lines ? { ...logs, warnings } : { pages: undecoded } }));
  }
  print((flags.raw || !lines ? pages.flatMap(hexDumpLines) : lines).join("\n"));
}

async function store(drive: Drive, device: string, address: number, file: string, flags: LogFlags): Promise<void> {
  // Every command loads this file, and few need that module.
  const { readFile } = await import("node:fs/promises");
  const bytes = await readFile(file).catch((cause: Error) => {
    throw new SmartlensError(`Cannot read ${file}: ${cause.message}`, { cause });
  });
  await confirm(`write log ${hex(address)} of ${device}`, "what that log holds now is lost", flags);
  await drive.writeLog(address, bytes);
  print(`Wrote ${bytes.length} bytes to log ${hex(address)} of ${plain(device)}.`);
}

/** Whether an input is a dump, and no live device. */
function isDump(input: string): boolean {
  if (input === "-") return true;
  try {
    const stats = statSync(input);
    return !stats.isBlockDevice() && !stats.isCharacterDevice();
  } catch (error) {
    // That is a path inside an archive.
    return (error as NodeJS.ErrnoException).code === "ENOTDIR";
  }
}

async function log(device: string, addresses: number[] | undefined, flags: LogFlags): Promise<void> {
  const needsPages = flags.raw || (flags.write ?? flags.page ?? flags.count) !== undefined;
  if (isDump(device) || flags.via) {
    if (!needsPages) return await showStoredLog(device, addresses?.[0], flags);
    throw new SmartlensError(`Cannot reach the pages of ${device}: that takes a live ATA drive`, { kind: "usage" });
  }
  await withDrive(
    device,
    flags,
    (drive) =>
      flags.write === undefined
        ? show(drive, addresses ?? [0x00], flags)
        : store(drive, device, addresses?.[0] ?? 0x00, flags.write, flags),
  ).catch((error: unknown) => {
    if (needsPages || !/only an ATA drive/.test(String(error))) throw error;
    return showStoredLog(device, addresses?.[0], flags);
  });
}

/** Adds `log`. */
export function registerLog(program: Command): void {
  const command = program.command("log")
    .description("read one of the logs of a drive or a dump, or write one")
    .argument("<device>", "the drive, or a dump")
    .argument("[log]", `an address such as 0x80, or ${NAMES} (default: directory)`, parseLog)
    .option("--page <number>", "read bytes from this page on", parseWhole)
    .option("--count <pages>", "read this many pages as bytes", parseWhole)
    .addOption(new Option("--raw", "print the bytes, undecoded; in hex on a terminal").conflicts("json"))
    .option("--json", "print JSON")
    .addOption(new Option("--write <file>", "write the file to the log").conflicts(["page", "count", "raw", "json"]))
    .option("-y, --yes", "do not ask before writing")
    .action(log);
  withExamples(
    withSelection(withVia(withDeviceOptions(withDecodeOptions(command)))),
    "sudo smartlens log /dev/sda self-tests",
    "smartlens log dumps/ errors --serial WD-123 --latest",
    "sudo smartlens log /dev/sda 0x80 --write label.bin",
    "smartlens log sim:p400e,uncorrectableErrors=3 errors",
  );
}
