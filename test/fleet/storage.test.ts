import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Field } from "../../core/fields.generated.ts";
import { Fleet } from "../../fleet/fleet.ts";
import { LIMITS } from "../../fleet/storage/limits.ts";
import { RowLog } from "../../fleet/storage/row_log.ts";
import { createDecoder } from "../../api/create_decoder.ts";
import { readParcels } from "../../api/read_parcels.ts";
import { summarizeFleet } from "../../mod.ts";
import { SpillFile } from "../../transports/files/spill_file.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";

test("a log gives back each series' rows, exactly and in their order", () => {
  const number = fc.oneof(fc.constant(NaN), fc.nat(2), fc.double({ noNaN: true }));
  const change = fc.tuple(
    fc.constantFrom(0, 1, 15, 16, 17, 4096, 4100),
    fc.nat(Field.Verdict - 1),
    number,
    fc.integer({ min: 1, max: 400 }),
  );
  fc.assert(
    fc.property(fc.array(change, { minLength: 20 }), (changes) => {
      const log = new RowLog(new SpillFile(1 << 16)), expected = new Map<number, number[][]>();
      while (log.length <= 4100) log.begin();
      for (const [series, field, value, count] of changes) {
        const rows = expected.get(series) ?? expected.set(series, []).get(series)!;
        for (let copy = 0; copy < count; copy++) {
          const row = (rows.at(-1) ?? Array(Field.At + 1).fill(0)).with(field, value).with(Field.Path, copy).with(
            Field.At,
            NaN,
          );
          rows.push(row);
          log.add(series, row);
        }
      }
      log.end();
      for (const [series, rows] of expected) expect(log.rowsOf([series]).join()).toBe(rows.join());
      expect(log.rowsOf([2])).toEqual([]);
    }),
    { seed: 1, numRuns: 15 },
  );
});

const HEADER = "date,serial_number,model,smart_9_normalized,smart_9_raw,smart_197_normalized,smart_197_raw\n";

/** 200 drives over some days, of which every fifth has sectors going bad; and 300 sick captures that name no drive. */
function fleetRows(days = 40) {
  const rows = [];
  for (let day = 0; day < days; day++) {
    const date = new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);
    for (let drive = 0; drive < 200; drive++) {
      rows.push(`${date},SN${drive},DISK,100,${1000 + 24 * day},100,${drive % 5 ? 0 : day * (drive + 1)}\n`);
    }
  }
  for (let drive = 0; drive < 300; drive++) rows.push(`2020-02-09,,DISK,100,${drive + 1},100,${drive + 1}\n`);
  return rows;
}

const streamOf = (rows: string[]) => Readable.from([Buffer.from(HEADER + rows.join(""))]);
const summaries = () =>
  Promise.all([{}, { details: true }].map((options) => summarizeFleet([streamOf(fleetRows())], options)));
let unlimited: Awaited<ReturnType<typeof summaries>> | undefined;

test.each([{ spillMemoryBytes: 0 }, { rememberedJudgements: 10 }, { drivesToRemember: 100 }])(
  "a fleet past the limits %j gives the same summary",
  async (lowered) => {
    const expected = unlimited ??= await summaries(), standard = { ...LIMITS };
    expect(expected[0].verdicts).toEqual({ ok: 160, warning: 340, failing: 0, unknown: 0 });
    onTestFinished(() => void Object.assign(LIMITS, standard));
    Object.assign(LIMITS, lowered);
    expect(await summaries()).toEqual(expected);
  },
);

test.each(["oldest", "newest"])(
  "with the %s first, a further capture takes a row, and its bytes take no room",
  async (first) => {
    async function bytesFor(days: number) {
      let bytes = 0;
      const newSpill = () => ({
        reserve: (length: number) => (bytes += length),
        write() {},
        readInto: (_: number, into: Uint8Array) => into,
      });
      const decoder = createDecoder(), rows = fleetRows(days);
      const fleet = new Fleet(decoder, newSpill, {
        keeps: "latest",
        listsAll: true,
        baselineBefore: NaN,
        now: Date.now(),
      });
      for await (
        const parcel of readParcels(decoder, [streamOf(first === "oldest" ? rows : rows.reverse())], {})
      ) fleet.add(parcel);
      return bytes;
    }
    // A row here is its header, its time, its hours and for some drives a count; a line is over 36 bytes.
    expect((await bytesFor(440) - await bytesFor(40)) / (400 * 200)).toBeLessThan(30);
  },
);

test("a temporary folder that is full is a clear error, and check is not OK", () => {
  const path = join(scratchFolder(), "long.csv"), file = openSync(path, "w"), rows = fleetRows(2200).join("");
  writeSync(file, HEADER + rows);
  closeSync(file);
  // A limit on the size of files stands in for a full disk.
  const limited = (command: string) =>
    run(["sh", "-c", 'trap "" XFSZ; ulimit -f 64; exec "$@"', "sh", ...NODE_CLI, command, path]);
  expect(limited("fleet")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^smartlens: Cannot write to \S+: .*\. Set TMPDIR to a folder with more room\n$/),
  });
  expect(limited("check")).toMatchObject({ code: 3, stdout: expect.stringContaining("Set TMPDIR") });
});
