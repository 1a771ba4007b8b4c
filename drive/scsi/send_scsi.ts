import { causeOf } from "../../core/errors.ts";
import type { ScsiCommand, Transport } from "../../core/transport.ts";
import { hex } from "../../core/text/numbers.ts";
import { DriveProblem, NoAnswer, NotSupported } from "../drive_problem.ts";
import { ATA_STATUS, type AtaRegisters, parseSense, predictsFailure, type Sense, SENSE_KEY } from "./parse_sense.ts";

/** How a command ended. */
export interface Answer {
  /** `aborted`: by the drive. `refused`: by the SCSI layer, which does not know the command. */
  outcome: "ok" | "aborted" | "refused" | "failed";
  /** Empty unless the outcome is `ok`: after a failure, a buffer may hold an earlier command's bytes. */
  data: Uint8Array;
  registers: AtaRegisters | null;
  sense?: Sense | null;
  /** The failure in words. */
  detail: string;
}

const GOOD = 0;
const CHECK_CONDITION = 2;
/** BUSY and TASK SET FULL: the command was not run. */
const NOT_NOW: readonly number[] = [0x08, 0x28];
const ATTEMPTS = 4;
/** The waits after each of those add up to two seconds. */
const FIRST_WAIT_MS = 100, WAIT_GROWTH = 4;
/** The bit of ATA's error register with which a drive refuses what it does not have. */
const ABRT = 0x04;
const KEY_MEANINGS: Readonly<Record<number, string>> = {
  2: "it is not ready, or holds no medium",
  3: "it reports a medium error",
  4: "it reports a hardware error",
  5: "it does not know the command",
  6: "it keeps being reset",
  0xb: "it aborted the command",
};

/** Sends a SCSI command and judges the answer by its status and sense alone. */
export async function sendScsi(transport: Transport, command: ScsiCommand): Promise<Answer> {
  for (let attempt = 1;; attempt++) {
    let result;
    try {
      result = await transport.execute(command);
    } catch (cause) {
      throw new NoAnswer(causeOf(cause), { cause });
    }
    const sense = parseSense(result.sense);
    // After a reset, a device answers its next command with this notice and does not run it.
    if (sense?.key === SENSE_KEY.unitAttention && attempt < ATTEMPTS) continue;
    if (NOT_NOW.includes(result.status) && attempt < ATTEMPTS) {
      await new Promise((resolve) => setTimeout(resolve, FIRST_WAIT_MS * WAIT_GROWTH ** (attempt - 1)));
      continue;
    }
    const outcome = outcomeOf(result.status, sense, command);
    return {
      outcome,
      // A copy, because a transport may use its buffer again.
      data: new Uint8Array(outcome === "ok" ? result.data.subarray(0, command.length ?? 0) : []),
      registers: sense?.registers ?? null,
      sense,
      detail: outcome === "ok" ? "" : describe(result.status, sense),
    };
  }
}

function outcomeOf(status: number, sense: Sense | null, { direction }: ScsiCommand): Answer["outcome"] {
  if (status !== GOOD && status !== CHECK_CONDITION) return "failed";
  if (!sense) return status === GOOD ? "ok" : "failed";
  const ataStatus = sense.registers?.status ?? 0;
  // While BUSY is set, the other bits mean nothing.
  if (!(ataStatus & ATA_STATUS.busy) && ataStatus & (ATA_STATUS.error | ATA_STATUS.fault)) return "aborted";
  // Some bridges send good registers under a key of failure.
  const isStrayKey = sense.key === SENSE_KEY.aborted || sense.key === SENSE_KEY.hardwareError;
  if (isStrayKey && direction === "none" && (ataStatus & ~ATA_STATUS.seekComplete) === ATA_STATUS.ready) return "ok";
  if (sense.key === SENSE_KEY.aborted) return "aborted";
  if (sense.key === SENSE_KEY.illegalRequest) return "refused";
  const harmless = sense.key === SENSE_KEY.recovered ||
    (sense.key === SENSE_KEY.none && (status === GOOD || sense.registers !== null || predictsFailure(sense)));
  return harmless ? "ok" : "failed";
}

/** A failed command as an error: `NotSupported` if it was refused, or if an ATA drive aborted it for no other reason. */
export function problemOf({ outcome, registers, sense, detail }: Answer): DriveProblem {
  const isPlainAbort = registers ? registers.error === ABRT && !(registers.status & ATA_STATUS.fault) : !sense?.code;
  return new (outcome === "refused" || (outcome === "aborted" && isPlainAbort) ? NotSupported : DriveProblem)(detail);
}

/** Why a command failed, in words. */
export function describe(status: number, sense: Sense | null): string {
  if (NOT_NOW.includes(status)) return "it stays busy";
  if (!sense) return `it failed the command and gave no reason (SCSI status ${hex(status)})`;
  const codes = [sense.key, sense.code >> 8, sense.code & 0xff].map(hex).join("/");
  return `${KEY_MEANINGS[sense.key] ?? "it failed the command"} (sense ${codes})`;
}
