// Made-up log pages, laid out from ACS, NVMe, SPC and SBC. Nothing here comes from the decoder or the simulator.
import { bytes as bytesOfHex } from "./scsi.ts";
import { littleEndian, sealed } from "./sectors.ts";

/** Bytes or ASCII text, by their offset. */
export type Fields = Record<number, ArrayLike<number> | string>;

export const le = littleEndian;
export const be = (value: number, width: number) => littleEndian(value, width).reverse();

/** A `filler` in the bytes between the fields shows up a read that is too wide. */
export function laidOut(size: number, fields: Fields, filler = 0) {
  const bytes = new Uint8Array(size).fill(filler);
  for (const [offset, field] of Object.entries(fields)) {
    bytes.set(typeof field === "string" ? new TextEncoder().encode(field) : field, Number(offset));
  }
  return bytes;
}

/** Fields that are written as hex, such as `{ 4: "0a ff" }`. */
export function fromHex(fields: Record<number, string>): Fields {
  return Object.fromEntries(Object.entries(fields).map(([offset, hex]) => [offset, bytesOfHex(hex)]));
}

/** Entries of one size in a row, from `first` on. */
export function inARow(first: number, size: number, entries: ArrayLike<number>[]): Fields {
  return Object.fromEntries(entries.map((entry, index) => [first + index * size, entry]));
}

export const ataLog = (address: number, fields: Fields, page = 0) => ({
  address,
  page,
  bytes: sealed(laidOut(512, fields)),
});

export type LoggedTest = [subcommand: number, status: number, hours?: number];

/** Log 06h or 07h, from tests that are given newest first. */
export function selfTestLog(tests: LoggedTest[], address = 0x06) {
  const entries = tests.map(([subcommand, status, hours = 1]) => [subcommand, status << 4, ...le(hours, 2)]).reverse();
  return address === 0x06
    ? ataLog(address, { 0: [1], ...inARow(2, 24, entries), 508: [tests.length] })
    : ataLog(address, { 0: [1], 2: le(tests.length, 2), ...inARow(4, 26, entries) });
}

export type LoggedError = [register: number, hours: number];

/** Log 01h or 03h, from errors that are given oldest first. */
export function errorLog(errors: LoggedError[], address = 0x01) {
  const count = le(errors.length, 2);
  if (address === 0x01) {
    const entries = errors.map(([error, hours]) => laidOut(90, { 61: [error], 67: [0x51], 88: le(hours, 2) }));
    return ataLog(address, { 0: [1, errors.length], ...inARow(2, 90, entries), 452: count });
  }
  const entries = errors.map(([error, hours]) => laidOut(124, { 91: [error], 101: [0x51], 122: le(hours, 2) }));
  return ataLog(address, { 0: [1], 2: count, ...inARow(4, 124, entries), 500: count });
}

/** A page of Device Statistics. The default flags say supported and valid. */
export function statistics(page: number, values: Record<number, number | number[]>, flags = 0xc0) {
  const entries = Object.entries(values).map((
    [offset, value],
  ) => [offset, laidOut(8, { 0: typeof value === "number" ? le(value, 7) : value, 7: [flags] })]);
  return { address: 0x04, page, bytes: laidOut(512, { 0: [1, 0, page], ...Object.fromEntries(entries) }) };
}

export const kelvin = (celsius: number) => le(celsius + 273, 2);

/** A SCSI log page, from each parameter's bytes after its header. */
export function logPage(code: number, parameters: Record<number, ArrayLike<number>>, subpage = 0) {
  const body = Object.entries(parameters).flatMap((
    [parameter, value],
  ) => [...be(Number(parameter), 2), 0x03, value.length, ...Array.from(value)]);
  return Uint8Array.from([code | (subpage ? 0x40 : 0), subpage, ...be(body.length, 2), ...body]);
}

export const vitalPage = (code: number, body: ArrayLike<number>) =>
  Uint8Array.from([0, code, ...be(body.length, 2), ...Array.from(body)]);

/** The reply to READ DEFECT DATA (12) for a grown list of 8-byte entries. */
export const grownDefects = (count: number) => laidOut(8, { 1: [0x0d], 4: be(count * 8, 4) });
