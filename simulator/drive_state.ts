/** A drive family that can be simulated. */
export type SimulatedFamily = "eu500" | "p400e" | "xceedlite" | "realssd-eusb" | "hard-disk";

/** The condition of a simulated drive. It can be changed at any time. */
export interface DriveState {
  /** The model in IDENTIFY. */
  model: string;
  /** The serial number in IDENTIFY. */
  serial: string;
  /** The firmware revision. */
  firmware: string;
  /** Hours powered on. */
  hours: number;
  /** Times powered on. */
  powerCycles: number;
  /** The temperature in °C. */
  temperature: number;
  /** Percent of rated life used. It may pass 100. Erase counts and bytes written follow from it. */
  wear: number;
  /** What a year adds to `wear`. */
  wearPerYear: number;
  /** Blocks or sectors gone bad since the factory. Each uses up a spare. */
  badBlocks: number;
  /** What a year adds to `badBlocks`. */
  badBlocksPerYear: number;
  /** Reads that could not be corrected. Each has an entry in the error logs. */
  uncorrectableErrors: number;
  /** A sector that fails every self-test that reads it. */
  failingLba: number | null;
  /** SMART is on. */
  smartEnabled: boolean;
  /** Attribute autosave is on. */
  autosave: boolean;
  /** The drive says that it is in standby. A SMART command ends that. */
  asleep: boolean;
  /** The disk is idle, with its heads parked. A SMART command ends that. */
  parked?: boolean;
  /** The speed in IDENTIFY; 0 for solid state. Set it to stand in for a disk that should not be woken. */
  rotationRpm: number;
  /** IDENTIFY DEVICE is answered. */
  answersIdentify: boolean;
}

/** The year of `wearPerYear` and `badBlocksPerYear`. */
const HOURS_PER_YEAR = 8760;

type Identity = Pick<DriveState, "model" | "firmware" | "answersIdentify">;

/** A drive's state: what is `given`, else its kind's `defaults`, else what the seed picks. */
export function initialState(
  seed: number,
  defaults: Identity & Partial<DriveState>,
  given: Partial<DriveState>,
): DriveState {
  return {
    ...seededState(seed),
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

/** A healthy drive some way into its life. The same seed gives the same drive. */
function seededState(seed: number): Omit<DriveState, keyof Identity> {
  let counter = Math.imul(seed, 0x632be5ab);
  const below = (limit: number): number => {
    counter = counter + 0x9e3779b9 | 0;
    const mixed = Math.imul(counter ^ counter >>> 16, 0x85ebca6b);
    return (Math.imul(mixed ^ mixed >>> 13, 0xc2b2ae35) >>> 8) % limit;
  };
  const hours = 2000 + below(30_000);
  const wearPerYear = 2 + below(12);
  return {
    serial: `SIM${String(seed).padStart(9, "0")}`,
    hours,
    powerCycles: 10 + below(400),
    temperature: 26 + below(18),
    wear: Math.floor(wearPerYear * hours / HOURS_PER_YEAR),
    wearPerYear,
    badBlocks: 0,
    badBlocksPerYear: 0,
    uncorrectableErrors: 0,
    failingLba: null,
    smartEnabled: true,
    autosave: true,
    asleep: false,
    parked: false,
    rotationRpm: 0,
  };
}

/** Ages and wears a drive. */
export function age(state: DriveState, seconds: number): void {
  const hours = seconds / 3600;
  state.hours += hours;
  state.wear += state.wearPerYear * hours / HOURS_PER_YEAR;
  state.badBlocks += state.badBlocksPerYear * hours / HOURS_PER_YEAR;
}
