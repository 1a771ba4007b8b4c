// The pages of a simulated SAS drive, as SPC-4 and SBC-3 lay them out.
import type { DriveState } from "./drive_state.ts";
import type { SelfTester, TestRecord } from "./self_tester.ts";

/** Past this many grown defects, the drive predicts its failure. */
const MAX_DEFECTS = 2000;
const BYTES_AN_HOUR = 5e9;

/** A number as big-endian bytes. */
export function bigEndian(value: number, width: number): number[] {
  return Array.from({ length: width }, (_, index) => Math.floor(value / 256 ** (width - 1 - index)) % 256);
}

/** Text, padded with spaces. */
export function padded(text: string, width: number): number[] {
  return Array.from({ length: width }, (_, index) => text.charCodeAt(index) || 0x20);
}

/** A page, with its header. */
export function page(first: number, second: number, body: readonly number[]): Uint8Array {
  return Uint8Array.of(first, second, ...bigEndian(body.length, 2), ...body);
}

function parameter(code: number, value: readonly number[]): number[] {
  return [...bigEndian(code, 2), 0x03, value.length, ...value];
}

function counters(corrected: number, bytes: number, uncorrected: number): number[] {
  return [corrected, 0, 0, corrected, corrected, bytes, uncorrected].flatMap((count, code) =>
    parameter(code, bigEndian(count, 8))
  );
}

function testEntry({ subcommand, status, hours, failingLba }: TestRecord): number[] {
  // ATA's subcommand as SCSI's self-test code: 1 is short and 2 extended, with 4 added if it is captive.
  const code = subcommand & 3 | subcommand >> 5 & 4;
  const failure = failingLba === null ? [...Array(8).fill(0xff), 0, 0, 0] : [...bigEndian(failingLba, 8), 0x3, 0x11, 0];
  return [code << 5 | (failingLba === null ? status >> 4 : 7), 0, ...bigEndian(hours, 2), ...failure, 0];
}

function selfTests({ running, status, history }: SelfTester): number[] {
  const records = [...history, ...running ? [{ subcommand: running, status, hours: 0, failingLba: null }] : []];
  return Array.from({ length: 20 }, (_, age) => {
    const record = records.at(-1 - age);
    return parameter(age + 1, record ? testEntry(record) : Array(16).fill(0));
  }).flat();
}

/** The vital product data, by page. */
export function vitalPages({ serial, rotationRpm }: DriveState): Map<number, number[]> {
  const unit = [...serial].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 2 ** 32, 0);
  return new Map([
    [0x80, padded(serial, serial.length)],
    [0x83, [0x01, 0x03, 0, 8, 0x50, 0x00, 0x00, 0x10, ...bigEndian(unit, 4)]],
    [0xb1, [...bigEndian(rotationRpm || 1, 2), ...Array(58).fill(0)]],
  ]);
}

/** The parameters of each log page, by its code times 256, plus its subpage. */
export function logPages(state: DriveState, tester: SelfTester): Map<number, number[]> {
  const { hours, temperature, powerCycles, badBlocks, uncorrectableErrors, wear, rotationRpm, failingLba } = state;
  const bytes = Math.floor(hours) * BYTES_AN_HOUR, scans = bigEndian(hours / 168, 2);
  const pages = new Map([
    [0x0200, counters(0, bytes, 0)],
    [0x0300, counters(3 * powerCycles, 2 * bytes, uncorrectableErrors)],
    [0x0500, counters(0, 1e9, 0)],
    [0x0600, parameter(0, bigEndian(powerCycles >> 2, 4))],
    [0x0d00, [...parameter(0, [0, temperature]), ...parameter(1, [0, 60])]],
    [
      0x0e00,
      [50_000, powerCycles, 600_000, 7 * powerCycles].flatMap((count, index) =>
        parameter(3 + index, bigEndian(count, 4))
      ),
    ],
    [0x1000, selfTests(tester)],
    [0x1100, parameter(1, [0, 0, 0, Math.min(Math.floor(wear), 255)])],
    [0x1500, parameter(0, [...bigEndian(hours * 60, 4), 0, 0, ...scans, 0, 0, ...scans])],
    [0x1501, parameter(0, bigEndian(failingLba === null ? 0 : 1, 4))],
    // Too many block reassigns.
    [0x2f00, parameter(0, [...badBlocks > MAX_DEFECTS ? [0x5d, 0x14] : [0, 0], temperature, 0])],
  ]);
  if (rotationRpm > 0) pages.delete(0x1100);
  return pages;
}
