// Sound drives that a test changes in one respect, and the ways to have them judged.
import { expect } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { type Finding, type FleetOptions, type Plugin, readBatches, summarizeFleet } from "../../mod.ts";
import { type Fields, grownDefects, kelvin, laidOut, le, logPage, vitalPage } from "./pages.ts";
import { one } from "./reports.ts";
import { dataSector, identifySector, joined, type Row, thresholdSector } from "./sectors.ts";

export type Capture = Parameters<typeof encodeCapture>[0];
/** By attribute id: a raw value, parts of the row, or `null` to leave the row out. */
export type Rows = Record<number, number | Omit<Row, "id"> | null>;
type Extras = Capture & Parameters<typeof identifySector>[0] & { tail?: Record<number, number> };

export function ata(table: Rows, { model, serial, firmware, words, tail, ...rest }: Extras = {}): Capture {
  const rows = Object.entries(table).flatMap(([id, row]) =>
    row === null ? [] : { id: Number(id), ...typeof row === "number" ? { raw: row } : row }
  );
  return {
    identify: identifySector({ model, serial, firmware, words }),
    data: dataSector(rows, tail),
    thresholds: thresholdSector(rows),
    status: "passed",
    ...rest,
  };
}

export const disk = (rows: Rows = {}, extras: Extras = {}) =>
  ata({ 3: 0, 5: 0, 9: 10_000, 12: 50, 187: 0, 194: 35, 197: 0, 198: 0, 199: 0, ...rows }, {
    words: { 217: 7200 },
    ...extras,
  });

/** Samsung's table: the values of 177 and 179 are the life and the spares left, and 241 and 242 count sectors. */
export const ssd = (rows: Rows = {}, extras: Extras = {}) =>
  ata({ 5: 0, 9: 500, 12: 50, 177: 0, 179: 0, 187: 0, ...rows }, {
    model: "Samsung SSD 860 EVO",
    words: { 217: 1 },
    ...extras,
  });

export function nvme(
  { warning = 0, celsius = 35, spare = 100, threshold = 5, used = 0, hours = 500, mediaErrors = 0 } = {},
  health: Fields = {},
  identify: Fields = {},
): Capture {
  return {
    nvmeIdentify: laidOut(512, { 4: "S1".padEnd(20), 24: "EXAMPLE NVME".padEnd(40), 64: "1.0     ", ...identify }),
    nvmeLogs: {
      2: laidOut(512, {
        0: [warning, ...kelvin(celsius), spare, threshold, used],
        128: le(hours, 16),
        160: le(mediaErrors, 16),
        ...health,
      }),
    },
  };
}

export function sas(logPages: Uint8Array[] = [], scsi: Partial<Capture["scsi"]> = {}): Capture {
  return {
    inquiry: laidOut(36, { 8: "EXAMPLE ", 16: "SAS".padEnd(16), 32: "0001" }),
    scsi: {
      vitalData: [vitalPage(0x80, laidOut(2, { 0: "S1" }))],
      logPages: [...logPages, logPage(0x2f, { 0: [0, 0] })],
      defects: grownDefects(0),
      ...scsi,
    },
  };
}

/** Options that have every drive decoded by a made-up plugin. */
export const withPlugin = (parts: Partial<Plugin>): FleetOptions => ({
  plugins: [{ id: "made-up", name: "Made up", match: { model: /^EXAMPLE/ }, attributes: [], ...parts }],
});

/** The same capture with a wrong checksum in one sector. */
export const damaged = (capture: Capture, sector: "identify" | "data" | "thresholds"): Capture => ({
  ...capture,
  [sector]: capture[sector]!.map((byte, offset) => offset === 400 ? byte ^ 1 : byte),
});

const bytesOf = (dumps: (Capture | string)[]) =>
  joined(...dumps.map((dump) => typeof dump === "string" ? dump : encodeCapture(dump)));

async function* streamOf(bytes: Uint8Array) {
  yield bytes;
}

/** Each finding as `severity code`, and then its attribute's id if it has one. */
export function brief(findings: Finding[]) {
  // The wording is free, but nothing may be missing from it.
  for (const { message } of findings) expect(message).toMatch(/^(?!.*\b(NaN|undefined|null|Infinity)\b).+\.$/);
  return findings.map(({ severity, code, attributeId }) => [severity, code, attributeId ?? ""].join(" ").trim());
}

export const numbersIn = ({ message }: Finding) =>
  message.match(/-?\d[\d,]*/g)?.map((digits) => Number(digits.replaceAll(",", "")));

export const reportOf = (dump: Capture | string, options: FleetOptions = {}) => one(bytesOf([dump]), options);

export const fleetOf = (dumps: (Capture | string)[], options: FleetOptions = {}) =>
  summarizeFleet([streamOf(bytesOf(dumps))], { others: true, jobs: 1, ...options });

export type Case = [name: string, dump: Capture | string, findings: string[], options?: FleetOptions];

const verdictOf = (findings: string[]) => findings[0]?.split(" ")[0].replace("note", "ok") ?? "ok";

/** A finding without the command that clears it, which only a fleet can give, since it knows the files. */
function withoutClearing(finding: Finding): Finding {
  const command = / ?To accept today's counts, run `smartlens acknowledge .+ --serial S1 -o policy\.json`\.$/;
  const advice = finding.advice?.replace(command, "") || null;
  return { ...finding, advice, message: finding.message.replace(command, "") };
}

/** Checks a case's Report, and that a fleet agrees with it. A fleet skips the rules where it can. */
export async function expectFindings(...[, dump, findings, options]: Case) {
  const { health, metrics } = await reportOf(dump, options), verdict = verdictOf(findings);
  expect(brief(health.findings)).toEqual(findings);
  expect(health.verdict).toBe(verdict);
  const { attention, others } = await fleetOf([dump], options);
  expect([...attention, ...others!]).toMatchObject([{ verdict, metrics }]);
  for (const drive of attention) drive.findings = drive.findings.map(withoutClearing);
  expect(attention.map((drive) => drive.findings)).toEqual(verdict === "ok" ? [] : [health.findings]);
}

/** Checks the cases' verdicts as columns. Records that share their options are read as one input, which is quicker. */
export async function expectVerdictColumn(table: Case[]) {
  for (const options of new Set(table.map((each) => each[3]))) {
    const all = table.filter((each) => each[3] === options);
    const records = all.filter(([, dump]) => typeof dump !== "string"),
      texts = all.filter((each) => !records.includes(each));
    const inputs = [records, ...texts.map((text) => [text])].filter((cases) => cases.length > 0);
    const streams = inputs.map((cases) => streamOf(bytesOf(cases.map(([, dump]) => dump))));
    const column: number[] = [], cases = inputs.flat();
    // Any plugin makes a new decoder, which works out here what it may skip. The shared one did so in an earlier test.
    const plugins = options ?? withPlugin({ match: { model: /^NO DRIVE$/ } });
    for await (const batch of readBatches(streams, { jobs: 1, ...plugins })) column.push(...batch.verdicts);
    expect(column.map((index, row) => [cases[row][0], ["ok", "unknown", "warning", "failing"][index]]))
      .toEqual(cases.map(([name, , findings]) => [name, verdictOf(findings)]));
  }
}

export const DAY = 86_400_000;
export const START = Date.UTC(2024, 0, 1);

/** One drive's captures, by the day. */
export type Days = Record<number, Capture>;

export const dated = (days: Days) =>
  Object.entries(days).map(([day, capture]) => ({ ...capture, time: START + Math.round(Number(day) * DAY) }));

/** What a fleet of one drive makes of it. */
export async function driveOf(days: Days, options: FleetOptions = {}) {
  const { attention, others } = await fleetOf(dated(days), options), drives = [...attention, ...others!];
  expect(drives).toHaveLength(1);
  return drives[0];
}
