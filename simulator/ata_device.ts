import type { DriveState } from "./drive_state.ts";
import type { Family, Row } from "./family.ts";
import { LogStore } from "./log_store.ts";
import { dataSector, identifySector, thresholdSector } from "./sectors.ts";
import { SelfTester } from "./self_tester.ts";

/** The registers that a host writes. */
export interface TaskFile {
  command: number;
  feature: number;
  count: number;
  lbaLow: number;
  lbaMid: number;
  lbaMidUpper: number;
  lbaHigh: number;
  device: number;
}

/** How the drive ends a command. A register that is left out keeps what the host wrote. */
export interface Completion {
  aborted?: boolean;
  data?: Uint8Array;
  count?: number;
  lbaMid?: number;
  lbaHigh?: number;
  /** How long a captive test kept the drive. */
  seconds?: number;
}

/** ATA commands. */
export const CHECK_POWER_MODE = 0xe5, READ_LOG_EXT = 0x2f;
const IDENTIFY_DEVICE = 0xec, SMART = 0xb0;

const ABORTED: Completion = { aborted: true };
const TRIPPED: Completion = { lbaMid: 0xf4, lbaHigh: 0x2c };

/** Whether RETURN STATUS reports a trip. */
export function isTripped(rows: readonly Row[]): boolean {
  return rows.some(([, flags, value, , threshold]) => flags & 1 && value < threshold);
}

/** The ATA side of a simulated drive. */
export class AtaDevice {
  readonly tester: SelfTester;
  readonly logs: LogStore;
  readonly #family: Family;
  readonly #state: DriveState;

  constructor(family: Family, state: DriveState) {
    this.#family = family;
    this.#state = state;
    this.tester = new SelfTester(state);
    this.logs = new LogStore(state, this.tester);
  }

  /** Runs a command. A captive test that outlasts `timeoutSeconds` is cut short, as the host's reset would. */
  run(task: TaskFile, data: Uint8Array, timeoutSeconds: number): Completion {
    const [family, state] = [this.#family, this.#state];
    if (task.command === IDENTIFY_DEVICE && state.answersIdentify) return { data: identifySector(family, state) };
    if (task.command === CHECK_POWER_MODE && family.fullFeatured) {
      return { count: state.asleep ? 0x00 : state.parked ? 0x82 : 0xff };
    }
    if (task.command === READ_LOG_EXT && family.fullFeatured) {
      state.asleep = false;
      return dataOrAbort(this.logs.read(task.lbaLow, task.lbaMidUpper << 8 | task.lbaMid, task.count, "general"));
    }
    const isSmart = task.command === SMART && task.lbaMid === 0x4f && task.lbaHigh === 0xc2;
    if (!isSmart || !family.features.includes(task.feature) || !family.deviceRegisters.includes(task.device)) {
      return ABORTED;
    }
    if (!state.smartEnabled && task.feature !== 0xd8) return ABORTED;
    state.asleep = state.parked = false;
    return this.#runSmart(task, data, timeoutSeconds);
  }

  #runSmart({ feature, count, lbaLow }: TaskFile, data: Uint8Array, timeoutSeconds: number): Completion {
    const [family, state, tester] = [this.#family, this.#state, this.tester];
    switch (feature) {
      case 0xd0: // READ DATA
        return { data: dataSector(family, family.attributes(state), tester.offlineStatus, tester.status) };
      case 0xd1: // READ THRESHOLDS
        return { data: thresholdSector(family, family.attributes(state)) };
      case 0xd2: // ATTRIBUTE AUTOSAVE
        if (count !== 0 && count !== 0xf1) return ABORTED;
        state.autosave = count !== 0;
        return {};
      case 0xd4: // EXECUTE OFF-LINE IMMEDIATE
        return this.#executeOffline(lbaLow, timeoutSeconds);
      case 0xd5: // READ LOG
        return dataOrAbort(this.logs.read(lbaLow, 0, count, "smart"));
      case 0xd6: // WRITE LOG
        return data.length === count * 512 && this.logs.write(lbaLow, data) ? {} : ABORTED;
      case 0xda: // RETURN STATUS
        return isTripped(family.attributes(state)) ? TRIPPED : {};
      default: // ENABLE or DISABLE OPERATIONS
        state.smartEnabled = feature === 0xd8;
        if (!state.smartEnabled) tester.stop("aborted");
        return {};
    }
  }

  #executeOffline(subcommand: number, timeoutSeconds: number): Completion {
    const { tester } = this;
    if (subcommand === 0x7f) {
      tester.stop("aborted");
      return {};
    }
    if (!tester.start(subcommand, this.logs.spans)) return ABORTED;
    if (subcommand < 0x80) return {};
    const seconds = tester.secondsLeft;
    tester.advance(Math.min(seconds, timeoutSeconds));
    tester.stop("interrupted");
    return tester.status === 0 ? { seconds } : { ...ABORTED, ...TRIPPED, seconds };
  }
}

function dataOrAbort(data: Uint8Array | undefined): Completion {
  return data ? { data } : ABORTED;
}
