// Builds made-up drives. Each is decoded both as smartctl's text and as raw sectors, which must agree.
import { expect } from "vitest";
import { decode, type Report } from "../../mod.ts";
import { skdumpBlob } from "../support/sectors.ts";

export const MIB = 2 ** 20;
export const GIB = 2 ** 30;

/** A raw value, or with it what differs from value 100, threshold 0 and the number printed plainly. */
export type Row = number | { raw?: number; value?: number; threshold?: number; printed?: string; name?: string };

export interface MadeUp {
  model: string;
  firmware?: string;
  disk?: boolean;
  /** Attributes with nothing in them. */
  ids?: number[];
  rows?: Record<number, Row>;
  /** Device Statistics. Only the text has them. */
  log?: { sectorsWritten?: number; uncorrectable?: number; celsius?: number; used?: number };
}

function rowsOf({ ids = [], rows = {} }: MadeUp) {
  return Object.entries<Row>({ ...Object.fromEntries(ids.map((id) => [id, 0])), ...rows }).map(([id, row]) => {
    const { raw = 0, value = 100, threshold = 0, printed = `${raw}`, name = "Made_Up" } = typeof row === "number"
      ? { raw: row }
      : row;
    return { id: Number(id), raw, value, threshold, printed, name };
  });
}

export function textOf(drive: MadeUp): string {
  const three = (number: number) => `${number}`.padStart(3, "0");
  const { sectorsWritten, uncorrectable, celsius, used } = drive.log ?? {};
  const statistics = [
    ["0x01  0x018  6", sectorsWritten, "Logical Sectors Written"],
    ["0x04  0x008  4", uncorrectable, "Number of Reported Uncorrectable Errors"],
    ["0x05  0x008  1", celsius, "Current Temperature"],
    ["0x07  0x008  1", used, "Percentage Used Endurance Indicator"],
  ].filter(([, value]) => value !== undefined).map(([place, value, name]) => `${place}  ${value}  ---  ${name}`);
  return [
    "=== START OF INFORMATION SECTION ===",
    `Device Model:     ${drive.model}`,
    `Firmware Version: ${drive.firmware ?? "1.0"}`,
    `Rotation Rate:    ${drive.disk ? "7200 rpm" : "Solid State Device"}`,
    "",
    "=== START OF READ SMART DATA SECTION ===",
    "SMART overall-health self-assessment test result: PASSED",
    "",
    // This section marks a report as whole, as the sectors are.
    "General SMART Values:",
    "Self-test execution status:      (   0)\tThe previous self-test routine completed",
    "",
    "ID# ATTRIBUTE_NAME          FLAG     VALUE WORST THRESH TYPE      UPDATED  WHEN_FAILED RAW_VALUE",
    ...rowsOf(drive).map(({ id, value, threshold, printed, name }) =>
      `${`${id}`.padStart(3)} ${name.padEnd(23)} 0x0032   ${three(value)}   ${three(value)}   ${three(threshold)}` +
      `    Old_age   Always       -       ${printed}`
    ),
    "",
    ...(drive.log ? ["Device Statistics (GP Log 0x04)", "Page  Offset Size        Value Flags Description"] : []),
    ...statistics,
    ...(drive.log ? [""] : []),
    "",
  ].join("\n");
}

export async function reportOf(drive: MadeUp): Promise<Report> {
  const [report] = await decode(textOf(drive));
  if (!drive.log) {
    const { model, firmware, disk } = drive;
    const [fromSectors] = await decode(skdumpBlob(rowsOf(drive), { model, firmware, words: { 217: disk ? 7200 : 1 } }));
    expect(fromSectors.plugin).toEqual(report.plugin);
    expect(fromSectors.metrics).toEqual(report.metrics);
    expect(fromSectors.health.verdict).toBe(report.health.verdict);
  }
  return report;
}
