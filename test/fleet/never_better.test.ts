// Whatever is done to how a fleet was collected, no sick drive may come to look better.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { type FleetSummary, summarizeFleet } from "../../mod.ts";
import { type Capture, DAY, disk, fleetOf, type Rows, START } from "../support/judging.ts";
import { errorLog, selfTestLog } from "../support/pages.ts";
import { scratchFolder } from "../support/programs.ts";
import { joined } from "../support/sectors.ts";

const SEED = Number(process.env.SMARTLENS_FUZZ_SEED ?? 1), RUNS = Number(process.env.SMARTLENS_FUZZ_RUNS ?? 100);
const HOUR = DAY / 24, ROUNDS = 8;

/** What a sick drive shows from some round on. */
const ILLNESSES: Record<string, (hours: number) => [Rows, Capture?]> = {
  none: () => [{}],
  failed: () => [{}, { status: "failed" }],
  pending: () => [{ 197: 24 }],
  growing: () => [{ 5: 6 }],
  tripped: () => [{ 3: { flags: 3, value: 9, threshold: 10 } }],
  test: () => [{}, { logs: [selfTestLog([[2, 7, 900]])] }],
  logged: (hours) => [{}, { logs: [errorLog([[0x40, hours]])] }],
};

const life = fc.record({
  illness: fc.constantFrom(...Object.keys(ILLNESSES)),
  fallsIll: fc.integer({ min: 1, max: ROUNDS - 1 }),
  // It may die some rounds later.
  lasts: fc.integer({ min: 1, max: 2 * ROUNDS }),
  hasSerial: fc.boolean(),
});
const story = fc.record({
  lives: fc.array(life, { minLength: 1, maxLength: 4 }),
  hoursApart: fc.constantFrom(1, 6, 24, 96),
  poorer: fc.array(
    fc.record({
      lacks: fc.subarray(["status", "thresholds", "logs", "data"] as const, { minLength: 1 }),
      minutes: fc.nat(1500),
    }),
    { minLength: 4, maxLength: 4 },
  ),
  offset: fc.integer({ min: -12, max: 14 }),
  losesZone: fc.array(fc.boolean(), { minLength: ROUNDS, maxLength: ROUNDS }),
  shifts: fc.array(fc.nat(3), { minLength: ROUNDS, maxLength: ROUNDS }),
});
type Story = typeof story extends fc.Arbitrary<infer Each> ? Each : never;
type Taken = Capture & { round: number; bay: number };

function capturesOf({ lives, hoursApart }: Story): Taken[] {
  return lives.flatMap(({ illness, fallsIll, lasts, hasSerial }, bay) =>
    Array.from({ length: Math.min(fallsIll + lasts, ROUNDS) }, (_, round) => {
      const hours = 1000 + 3000 * bay + round * hoursApart;
      const [rows, extras] = ILLNESSES[round >= fallsIll ? illness : "none"](hours);
      const place = {
        host: "nas",
        device: `/dev/sd${"abcd"[bay]}`,
        time: START + round * hoursApart * HOUR + bay * 1000,
      };
      // The firmware tells the test which drive it is, and the fleet nothing.
      const names = { serial: hasSerial ? `S${bay}` : "", firmware: `${bay}` };
      return { ...disk({ 9: hours, ...rows }, { ...names, ...place, ...extras }), round, bay };
    })
  );
}

const MISHAPS: Record<string, (captures: Taken[], story: Story) => Taken[]> = {
  "adding a poorer capture": (captures, { poorer, lives }) =>
    captures.concat(poorer.flatMap(({ lacks, minutes }, bay) => {
      const last = captures.findLast((each) => each.bay === bay),
        gone = Object.fromEntries(lacks.map((key) => [key, undefined]));
      // With neither a name nor counters, a capture at a letter that has passed to another drive is that drive's.
      const isAnyones = last && !lives[bay].hasSerial && lacks.includes("data") && last.round < ROUNDS - 1;
      return last && !isAnyones ? { ...last, ...gone, time: last.time! + minutes * 60_000 } : [];
    })),
  "dropping a zone": (captures, { offset, losesZone }) =>
    captures.map((each) =>
      losesZone[each.round] ? { ...each, isLocalTime: true, time: each.time! + offset * HOUR } : each
    ),
  "renaming devices": (captures, { shifts }) =>
    captures.map((each) => ({ ...each, device: `/dev/sd${"abcd"[(each.bay + shifts[each.round]) % 4]}` })),
};

const SICKNESS = { failing: 3, warning: 2, trend: 1 } as Record<string, number>;

/** How sick each bay's drive is shown to be. */
function sicknessOf({ attention }: FleetSummary) {
  const sickness = [0, 0, 0, 0];
  for (const { firmware, state } of attention) {
    sickness[+firmware!] = Math.max(sickness[+firmware!], SICKNESS[state] ?? 0);
  }
  return sickness;
}

function setClock({ hoursApart }: Story) {
  vi.spyOn(Date, "now").mockReturnValue(START + ROUNDS * hoursApart * HOUR + 2 * DAY);
}

test.each([...Object.keys(MISHAPS).map((name) => [name]), Object.keys(MISHAPS)].map((names) => [names]))(
  "%j never makes a sick drive look better",
  async (names) => {
    onTestFinished(() => void vi.restoreAllMocks());
    await fc.assert(
      fc.asyncProperty(story, async (told) => {
        setClock(told);
        const captures = capturesOf(told), before = sicknessOf(await fleetOf(captures));
        expect(before.slice(0, told.lives.length).map(Boolean)).toEqual(
          told.lives.map(({ illness }) => illness !== "none"),
        );
        const after = sicknessOf(await fleetOf(names.reduce((all, name) => MISHAPS[name](all, told), captures)));
        expect(after.map((sickness, bay) => Math.min(sickness, before[bay]))).toEqual(before);
      }),
      { seed: SEED, numRuns: RUNS },
    );
  },
);

test("shuffling the captures changes nothing", async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  const shuffled = story.chain((told) => {
    const captures = Object.values(MISHAPS).reduce((all, mishap) => mishap(all, told), capturesOf(told));
    return fc.tuple(
      fc.constant(told),
      fc.constant(captures),
      fc.shuffledSubarray(captures, { minLength: captures.length }),
    );
  });
  await fc.assert(
    fc.asyncProperty(shuffled, async ([told, captures, others]) => {
      setClock(told);
      const [one, other] = [await fleetOf(captures, { details: true }), await fleetOf(others, { details: true })];
      expect(other).toEqual(one);
    }),
    { seed: SEED, numRuns: RUNS },
  );
});

test("nor does the number of threads", async () => {
  const folder = join(scratchFolder(), "hosts");
  mkdirSync(folder);
  for (const [index, told] of fc.sample(story, { seed: SEED, numRuns: 600 }).entries()) {
    const captures = Object.values(MISHAPS).reduce((all, mishap) => mishap(all, told), capturesOf(told));
    const records = captures.map((each) =>
      encodeCapture({ ...each, host: `host${index}`, systemNames: { model: `M${index}` } })
    );
    writeFileSync(join(folder, `${index}.cap`), joined(...records));
  }
  const [one, three] = [
    await summarizeFleet([folder], { others: true, jobs: 1 }),
    await summarizeFleet([folder], { others: true, jobs: 3 }),
  ];
  expect(one.attention.length).toBeGreaterThan(600);
  expect(three).toEqual(one);
});
