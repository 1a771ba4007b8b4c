import type { Capture } from "../core/capture.ts";
import { LOG } from "../core/logs/log_addresses.ts";
import { PAGE_SIZE } from "../core/logs/page.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { bytesOfHex } from "./hex_dump.ts";
import type { SectorKind } from "./sectors.ts";
import { smartctlText } from "./smartctl_text.ts";
import { textOf } from "./text.ts";

const SECTORS: Readonly<Record<string, SectorKind>> = {
  "IDENTIFY DEVICE": "identify",
  "SMART READ ATTRIBUTE VALUES": "data",
  "SMART READ ATTRIBUTE THRESHOLDS": "thresholds",
};
const STATUSES: Readonly<Record<string, Capture["status"]>> = { "0": "passed", "1": "failed" };

// The other hex in a trace is cut at 256 bytes, so only these blocks are read.
const BLOCK_START = /^=+ \[([A-Z ]+)\] DATA START/;
const BLOCK_ROW = /^\d{3}-\d{3}:((?:\s+[0-9a-f]{2}){16})/i;
const COMMAND = /^REPORT-IOCTL:\s+Device=(\S+)\s+Command=(.*)/;
const FAILED_TEST = /^# ?\d+ .{0,40}(failure|Fatal|handling damage)/m;

function noteCommand(capture: Capture, command: string): void {
  const status = /^SMART STATUS CHECK returned (-?\d+)/.exec(command)?.[1];
  if (status) capture.status = STATUSES[status] ?? "unreadable";
}

/** Reads the sectors in the trace of one run of `smartctl -r ioctl,2` or `-r ataioctl,2`; none if it has no data. */
function readTrace(text: string): Capture | undefined {
  const capture: Capture = {};
  let logAddress = 0;
  let hasSucceeded = true;
  let block: { name: string; digits: string } | undefined;
  for (const line of text.split("\n")) {
    if (!block) {
      const [, device, command] = COMMAND.exec(line) ?? [];
      const name = BLOCK_START.exec(line)?.[1];
      // smartctl prints its buffer even after a command that failed.
      if (name && hasSucceeded) block = { name, digits: "" };
      if (!command) continue;
      capture.device = device;
      hasSucceeded = !/returned -?[1-9]/.test(command);
      logAddress = Number(/InputParameter=(\d+)/.exec(command)?.[1] ?? logAddress);
      noteCommand(capture, command);
    } else if (!line.includes("DATA END")) {
      block.digits += BLOCK_ROW.exec(line)?.[1] ?? "";
    } else {
      const bytes = bytesOfHex(block.digits, false);
      if (bytes.length !== PAGE_SIZE) break;
      if (SECTORS[block.name]) capture[SECTORS[block.name]] = bytes;
      if (block.name === "SMART READ LOG") (capture.logs ??= []).push({ address: logAddress, page: 0, bytes });
      block = undefined;
    }
  }
  if (block) throw new Unreadable(`the trace is cut short: its ${block.name} block is not a whole sector`);
  return capture.data ? capture : undefined;
}

/** `smartctl -x` reads the extended self-test log without tracing it, so a failure there is in the text alone. */
function lacksFailedTest({ logs = [] }: Capture, run: string): boolean {
  return FAILED_TEST.test(run) && !logs.some(({ address }) => address === LOG.selfTests);
}

function* readRuns({ bytes }: Dump): Generator<Found> {
  for (const run of textOf(bytes).split(/^(?=smartctl \d)/m)) {
    const capture = readTrace(run);
    if (capture && !lacksFailedTest(capture, run)) yield { capture };
    // The text says why no sectors were read, and holds what they lack.
    else if (/^(smartctl \d|REPORT-IOCTL)/m.test(run)) {
      yield {
        scan: { form: "text", format: "smartctl-text", bytes: new TextEncoder().encode(run), offset: undefined },
      };
    }
  }
}

/** smartctl's trace of the commands that it sent. */
export const smartctlTrace: DumpFormat = {
  name: "smartctl-trace",
  rank: 3,
  recognises: ({ text }) => /^REPORT-IOCTL:/m.test(text),
  signatures: ["REPORT-IOCTL: "],
  read: readRuns,
  lastBoundary: smartctlText.lastBoundary,
};
