import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSense } from "../../drive/scsi/parse_sense.ts";
import { openDrive, SmartlensError } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { bytes, spyOn } from "../support/scsi.ts";
import { skipBusyWaits } from "./skip_busy_waits.ts";

skipBusyWaits();

const registers = (error, status, count, lbaMid, lbaHigh) => ({ error, status, count, lbaMid, lbaHigh });

test.each([
  // These four are as Linux 6.1 gives them.
  [
    "a healthy RETURN STATUS",
    "72 01 00 1d 00 00 00 0e 09 0c 00 00 00 00 00 00 00 4f 00 c2 00 50",
    1,
    registers(0, 0x50, 0, 0x4f, 0xc2),
  ],
  ["SMART disabled", "70 00 0b 00 00 00 00 0a 04 41 00 00 00 00 00 00 00 00", 0xb, registers(4, 0x41, 0, null, null)],
  [
    "the same with D_SENSE",
    "72 0b 00 00 00 00 00 0e 09 0c 00 04 00 00 00 00 00 4f 00 c2 00 41",
    0xb,
    registers(4, 0x41, 0, 0x4f, 0xc2),
  ],
  ["no pass-through", "70 00 05 00 00 00 00 0a 00 00 00 00 20 00 00 00 00 00", 5, null],
  [
    "SAT's fixed format",
    "f0 00 01 00 50 a0 ff 0a 00 00 f4 2c 00 1d 00 00 00 00",
    1,
    registers(0, 0x50, 0xff, 0xf4, 0x2c),
  ],
  [
    "a second descriptor",
    "72 01 00 1d 00 00 00 12 03 02 00 00 09 0c 00 00 00 00 00 00 00 f4 00 2c 00 50",
    1,
    registers(0, 0x50, 0, 0xf4, 0x2c),
  ],
  ["a descriptor past the stated length", "72 01 00 1d 00 00 00 00 09 0c 00 00 00 00 00 00 00 4f 00 c2 00 50", 1, null],
])("parses %s", (_name, sense, key, expected) => {
  expect(parseSense(bytes(sense))).toMatchObject({ key, registers: expected });
});

const anySense = fc.tuple(fc.constantFrom(0x70, 0x72, 0xf0, 0x71, 0), fc.uint8Array({ maxLength: 40, size: "max" }))
  .map(([format, rest]) => Uint8Array.of(format, ...rest));

test("any bytes give no sense, or registers that are bytes", () => {
  fc.assert(
    fc.property(anySense, (sense) => {
      const values = Object.values(parseSense(sense)?.registers ?? {});
      return values.every((value) => value === null || (Number.isInteger(value) && value >= 0 && value < 256));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("a drive that answers some commands with noise gives a Report or a clear error", async () => {
  const noise = fc.record({
    status: fc.constantFrom(0, 2, 8),
    sense: anySense,
    data: fc.uint8Array({ maxLength: 600, size: "max" }),
  });
  const sector = fc.record({ data: fc.uint8Array({ minLength: 512, maxLength: 512 }) });
  const script = fc.array(fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, noise, sector), {
    minLength: 24,
    maxLength: 24,
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("p400e", "eu500", "realssd-eusb"), script, async (family, answers) => {
      let next = 0;
      const drive = await openDrive(spyOn(new SimulatedDrive(family), () => answers[next++]));
      const outcome = await drive.read().catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(SmartlensError);
      else expect(outcome.schemaVersion).toBe(1);
      expect(next).toBeLessThan(400);
    }),
    { seed: 1, numRuns: 300 },
  );
});
