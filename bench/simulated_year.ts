// A simulated year of 1,000 drives, captured daily, for judging what `fleet` flags.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { SimulatedDrive } from "../simulator.ts";
import { recordsOfDay } from "./simulated_archive.ts";

const DRIVES = 1000;
const DAYS = 365;
const FAMILIES = ["p400e", "eu500", "xceedlite"] as const;

/** What a drive was made to do. */
export type Fate = "healthy" | "wearing-fast" | "growing-bad-blocks";

function seededRandom(seed: number): () => number {
  return () => (seed = Math.imul(seed, 1664525) + 1013904223 | 0, (seed >>> 8) / 2 ** 24);
}

/** The fate of the drive with a serial number. */
export function fateOf(serial: string): Fate {
  const index = Number(serial.slice(1)) % 25;
  return index === 0 ? "wearing-fast" : index === 1 ? "growing-bad-blocks" : "healthy";
}

function newDrive(index: number, state: object): SimulatedDrive {
  return new SimulatedDrive(FAMILIES[index % 3], {
    seed: index + 1,
    serial: `Y${index}`,
    answersIdentify: true,
    ...state,
  });
}

/**
 * Writes the year in which one drive in 25 wears fast and another grows bad blocks. Each drive's workload is drawn anew
 * every month, from half to one and a half times its usual one.
 */
export function writeSimulatedYear(path: string): void {
  const random = seededRandom(3);
  const drives = Array.from({ length: DRIVES }, (_, index) => {
    const fate = fateOf(`Y${index}`);
    if (fate === "wearing-fast") return newDrive(index, { wear: 10 + 10 * random(), wearPerYear: 60 + 20 * random() });
    return newDrive(index, fate === "healthy" ? {} : { badBlocksPerYear: 20 + 40 * random() });
  });
  const descriptor = openSync(path, "w");
  const workload = seededRandom(7), usual = drives.map(({ state }) => state.wearPerYear);
  for (let day = 0; day < DAYS; day++) {
    if (day % 30 === 0) drives.forEach(({ state }, index) => state.wearPerYear = usual[index] * (0.5 + workload()));
    writeFileSync(descriptor, recordsOfDay(drives, day));
  }
  closeSync(descriptor);
}
