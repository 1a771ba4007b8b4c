// Mutates a sample of every format. SMARTLENS_FUZZ_RUNS and SMARTLENS_FUZZ_SEED make a longer or another run.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { crc32, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createDecoder } from "../../api/create_decoder.ts";
import { ColumnBatch } from "../../batch/batch.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import type { Piece } from "../../core/decoder/piece.ts";
import { openDrive } from "../../mod.ts";
import { ATA_JSON } from "../support/json_samples.ts";
import { lacks, ROOT } from "../support/programs.ts";
import { decodeAll, example } from "../support/reports.ts";
import { HEALTHY, joined, sealed, sectorsOf } from "../support/sectors.ts";
import { OTHER_TOOL_SAMPLES } from "../support/other_tools.ts";
import { mailWithAttachment, REPAIRED } from "../support/pastes.ts";
import { TANGLES } from "../support/tangles.ts";
import { SECTORS, TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, FAILED_TEST, sasReport } from "../support/whole_reports.ts";
import fc from "fast-check";

const settings = {
  numRuns: Number(process.env.SMARTLENS_FUZZ_RUNS ?? 300),
  seed: Number(process.env.SMARTLENS_FUZZ_SEED ?? 1),
};
const timeout = 120_000 + 50 * settings.numRuns;

const TOKENS = [
  "\n",
  "\r",
  " ",
  "0",
  "-",
  "(",
  "/",
  "0x",
  "99999999999999999999",
  "\x1b[",
  "\u00a0",
  "{",
  "}",
  '"',
  "null",
  "[]",
  "*",
  "[b]",
  "<br>",
  "=\n",
  "# 1 ",
  "smartctl 7\n",
  "\n9 a -O--CK 1 1 1 - ",
];
const edits = fc.array(
  fc.record({
    at: fc.nat(),
    drop: fc.oneof(fc.nat(2), fc.nat(2), fc.nat(600)),
    add: fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...TOKENS)),
    overwrites: fc.boolean(),
  }),
  { minLength: 1, maxLength: 6 },
);

function mutated(sample: Uint8Array) {
  return edits.map((list) =>
    list.reduce((bytes, { at, drop, add, overwrites }) => {
      const start = at % (bytes.length + 1);
      return joined(bytes.subarray(0, start), add, bytes.subarray(start + (overwrites ? joined(add).length : drop)));
    }, sample)
  );
}

const CSV = 'date,serial_number,model,failure,smart_5_raw,smart_9_normalized\n2026-03-02,A1,"X",0,1.2e+3,99\n';
const UNWELL = ataReport({ pending: 5, test: FAILED_TEST });
const fixture = new Uint8Array(readFileSync(`${ROOT}test/fixtures/simulated-format-1.smartlens`));
const packed = (script: string) => new Uint8Array(execSync(script, { cwd: `${ROOT}examples/dumps` }));
const SAMPLES: Record<string, Uint8Array> = {
  ...Object.fromEntries(Object.entries(TEXT_SAMPLES).map(([name, text]) => [name, joined(text)])),
  ...Object.fromEntries(Object.entries(OTHER_TOOL_SAMPLES).map(([name, text]) => [name, joined(text)])),
  ...Object.fromEntries(Object.entries(REPAIRED).map(([name, paste]) => [name, joined(paste(UNWELL, () => 0))])),
  "a compressed attachment": joined(mailWithAttachment(gzipSync(UNWELL))),
  sectors: joined(...Object.values(SECTORS)),
  blob: joined("IDFY\0\0\x02\0", SECTORS.identify, "SMST\0\0\0\x04\0\0\0\x01SMDT\0\0\x02\0", SECTORS.data),
  csv: joined(CSV),
  capture: fixture,
  gzip: gzipSync(example("worn-ssd.txt")),
  ...Object.fromEntries(
    Object.entries(TANGLES).map(([name, tangle]) => [name, joined(tangle([sasReport(), JSON.stringify(ATA_JSON)]))]),
  ),
  "an NVMe page": joined(Uint8Array.of(0, 0x3a, 1, 100, 10, 7), new Uint8Array(506)),
  ...!lacks("xz", "zstd", "bzip2") &&
    Object.fromEntries(["xz", "zstd", "bzip2"].map((packer) => [packer, packed(`${packer} -c worn-ssd.txt`)])),
  ...!lacks("xz") &&
    { "xz with SHA-256": packed("xz -c -Csha256 --lzma2=dict=96MiB,mf=hc3 --block-size=2k worn-ssd.txt") },
  ...!lacks("tar", "zip") && { tar: packed("tar c --format=pax --mtime=@0 -b1 *"), zip: packed("zip -qX - * | cat") },
};

test.each(Object.keys(SAMPLES))("%s: an answer or a problem, never a crash", { timeout }, async (name) => {
  await fc.assert(
    fc.asyncProperty(mutated(SAMPLES[name]), async (bytes) => {
      const { reports, problems } = await decodeAll(bytes);
      for (const { message } of problems) expect(message).toMatch(/^Cannot read input/);
      for (const report of reports) expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    }),
    settings,
  );
});

const decoder = createDecoder();

/** The Reports of the first piece, when the others are decoded with it. The columns must agree with each. */
function reportsBeside(piece: Piece, ...others: Piece[]) {
  const pieces = [...others, piece, ...others];
  return decoder.decodePieces(pieces).rows.flatMap((rows) => {
    const batch = new ColumnBatch(decoder, pieces, rows);
    return Array.from({ length: batch.length }, (_, row) => row).filter((row) => batch.source(row) === piece).map(
      (row) => {
        const report = batch.report(row);
        expect(batch.verdict(row)).toBe(report.health.verdict);
        expect(Object.values(batch.metrics).map((column) => column[row])).toEqual(
          Object.values(report.metrics).map((value) => value ?? NaN),
        );
        expect(decoder.health(batch.piece(row))).toEqual(report.health);
        return report;
      },
    );
  });
}

/** Repairs a mutated record's length and CRC, so that its sections are what gets tested. */
function resealed(bytes: Uint8Array) {
  const record = Buffer.from(joined(bytes, new Uint8Array(32 + (-bytes.length & 7))));
  record.set(fixture.subarray(0, 8));
  record.writeUInt32LE(record.length, 12);
  record.writeUInt32LE(crc32(record.subarray(12)), 8);
  return record;
}

const firstRecord = fixture.subarray(0, Buffer.from(fixture).readUInt32LE(12));
const liveRecord = async (path: string) =>
  encodeCapture({ ...await (await openDrive(path)).capture(), time: 0, host: "" });
const asRecords = (record: Uint8Array) =>
  mutated(record).map((bytes) => ({
    path: null,
    format: "capture" as const,
    form: "records" as const,
    bytes: resealed(bytes),
  }));
const pieces = {
  "text": mutated(joined(example("failing-disk.txt"), example("worn-ssd.txt"))).map((bytes) => ({
    path: null,
    format: "smartctl-text" as const,
    form: "text" as const,
    bytes,
  })),
  "wrapped text": mutated(joined(REPAIRED.wrapped(UNWELL + sasReport() + UNWELL, () => 0))).map((bytes) => ({
    path: null,
    format: "smartctl-text" as const,
    form: "text" as const,
    bytes,
  })),
  "JSON": mutated(joined(TEXT_SAMPLES["smartctl --json, SAS"], JSON.stringify(ATA_JSON))).map((bytes) => ({
    path: null,
    format: "smartctl-json" as const,
    form: "json" as const,
    bytes,
  })),
  "a record": asRecords(firstRecord),
  "a SAS record": asRecords(await liveRecord("sim:sas")),
  "an NVMe record": asRecords(await liveRecord("sim:nvme")),
};

test.each(Object.entries(pieces))(
  "%s: columns and Reports agree, whatever the neighbours hold",
  { timeout },
  (_, piece) => {
    fc.assert(
      fc.property(piece, pieces.text, pieces["a record"], (piece, text, record) => {
        const loud = { ...text, bytes: joined("9".repeat(20_000)) };
        expect(reportsBeside(piece, record, text)).toEqual(reportsBeside(piece, loud));
      }),
      settings,
    );
  },
);

test("random sectors under any plugin: columns and Reports agree, and a bad checksum is never ok", { timeout }, () => {
  const ids = [1, 5, 9, 12, 170, 173, 177, 187, 190, 194, 197, 198, 202, 231, 232, 233, 241, 242];
  const byte = fc.oneof(fc.nat(255), fc.constant(0));
  const row = fc.record({
    id: fc.constantFrom(...ids),
    flags: byte,
    value: byte,
    worst: byte,
    threshold: byte,
    raw: fc.array(byte, { maxLength: 6 }),
  });
  const models = fc.constantFrom(
    "Micron_P400e",
    "eU500",
    "Samsung SSD 860 EVO",
    "INTEL SSDSC2BB240G4",
    "ST4000DM000-1F2168",
    "X",
  );
  fc.assert(
    fc.property(
      fc.array(row, { maxLength: 24 }),
      models,
      fc.nat(1023),
      fc.integer({ min: 1, max: 255 }),
      (rows, model, at, change) => {
        const sectors = sectorsOf([...rows, ...HEALTHY], { model, words: { 217: at % 2 } });
        const decoded = () =>
          reportsBeside({
            path: null,
            format: "capture",
            form: "records",
            bytes: encodeCapture({ ...sectors, status: "passed" }),
          })[0];
        const sector = at < 512 ? sectors.data : sectors.thresholds;
        sector[at % 512] += change;
        expect(decoded().health.verdict).not.toBe("ok");
        sealed(sector);
        expect(decoded().warnings.join()).not.toContain("checksum");
      },
    ),
    settings,
  );
});
