// Standard output and error. Text from a drive or a dump goes through `plain` before it comes here.
import { Buffer } from "node:buffer";
import { fstatSync, writeSync } from "node:fs";
import { inRuns, plain } from "../core/text/text.ts";
import { SmartlensError } from "../mod.ts";

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 } as const;

/** The reader of standard output has gone, as `head` does. The command ends quietly. */
export class OutputClosed extends Error {}

const terminals: (boolean | undefined)[] = [];

/** Linux's numbers for the drivers of consoles, of pseudo-terminals, and of /dev/null and its like. */
const CONSOLE_DRIVER = 4, PSEUDO_TERMINAL_DRIVER = 136, MEMORY_DRIVER = 1;

/** Making a stream takes a tenth of a short run, so it is asked only where the kind of file does not tell. */
function findIsTerminal(descriptor: 1 | 2): boolean {
  const stats = fstatSync(descriptor), driver = process.platform === "linux" ? stats.rdev >> 8 & 0xfff : 0;
  if (!stats.isCharacterDevice() || driver === MEMORY_DRIVER) return false;
  return driver === CONSOLE_DRIVER || driver === PSEUDO_TERMINAL_DRIVER || streamOf(descriptor).isTTY === true;
}

function streamOf(descriptor: 1 | 2): NodeJS.WriteStream {
  return descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr;
}

/** Whether standard output (1) or standard error (2) is a terminal. */
export function isTerminal(descriptor: 1 | 2): boolean {
  return terminals[descriptor] ??= findIsTerminal(descriptor);
}

function writeAll(descriptor: 1 | 2, data: string | Uint8Array): void {
  // Other systems' consoles need the stream to turn UTF-8 and colours into their own.
  if (process.platform !== "linux" && isTerminal(descriptor)) return void streamOf(descriptor).write(data);
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(descriptor, bytes, at, bytes.length - at);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (descriptor === STANDARD_ERROR) return;
      else if (code === "EPIPE" || code === "ECONNRESET") throw new OutputClosed();
      else throw new SmartlensError(`Cannot write the output: ${message}`);
    }
  }
}

/** Writes to standard output as it is. */
export function write(data: string | Uint8Array): void {
  writeAll(STANDARD_OUTPUT, data);
}

/** Writes a line to standard output. */
export function print(line = ""): void {
  write(`${line}\n`);
}

/** Writes to standard error as it is. */
export function writeStatus(text: string): void {
  writeAll(STANDARD_ERROR, text);
}

/** Tells of a problem on standard error, over any progress bar. */
export function complain(message: string): void {
  writeStatus(`${isTerminal(STANDARD_ERROR) ? "\r\x1b[K" : ""}smartlens: ${plain(message)}\n`);
}

let isColoured: boolean | undefined;

/** Colours text, unless standard output is no terminal or NO_COLOR is set. */
export function style(name: keyof typeof STYLES, text: string): string {
  isColoured ??= isTerminal(STANDARD_OUTPUT) && !process.env.NO_COLOR;
  return isColoured ? `\x1b[${STYLES[name]}m${text}\x1b[0m` : text;
}

/** Writes many small texts to standard output, in runs. */
export function writeEach(texts: Iterable<string>): void {
  for (const run of inRuns(texts)) write(run);
}
