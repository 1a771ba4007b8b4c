import { isBlank, PAGE_SIZE } from "../../core/logs/page.ts";
import type { Transport } from "../../core/transport.ts";
import { DEFAULT_TIMEOUT_MS, NoAnswer } from "../drive_problem.ts";
import { type Answer, sendScsi } from "../scsi/send_scsi.ts";
import type { AtaCommand } from "./ata_commands.ts";
import { buildCdb } from "./build_cdb.ts";

/** When both sizes of CDB fail, the answer that says more is kept. */
const MOST_TELLING_FIRST: readonly Answer["outcome"][] = ["aborted", "failed", "ok", "refused"];

/** Carries ATA commands over SCSI, and finds by trial which size of CDB gets through. */
export class AtaLink {
  readonly #transport: Transport;
  #sizes: readonly (12 | 16)[];
  #proven = false;
  #givesRegisters = true;

  /** `sizes` are tried in order. */
  constructor(transport: Transport, sizes: readonly (12 | 16)[]) {
    this.#transport = transport;
    this.#sizes = sizes;
  }

  /** An ATA device has been heard from. */
  get proven(): boolean {
    return this.#proven;
  }

  /** 48-bit commands can get through. */
  get carries48Bit(): boolean {
    return this.#sizes[0] === 16;
  }

  /**
   * Sends a command. Some RAID controllers and bridges fail any that asks for the registers. So one that fails twice is
   * sent without asking, and if that works, the registers are never asked for again.
   */
  async send(command: AtaCommand): Promise<Answer> {
    if (command.wantsRegisters && this.#givesRegisters) {
      const answer = await this.#tryForRegisters(command) ?? await this.#tryForRegisters(command);
      if (answer) return answer;
    }
    const answer = await this.#sendInEitherSize({ ...command, wantsRegisters: false });
    if (command.wantsRegisters && answer.outcome === "ok") this.#givesRegisters = false;
    return answer;
  }

  /** `undefined` if the command failed on its way, for all that can be told. */
  async #tryForRegisters(command: AtaCommand): Promise<Answer | undefined> {
    const started = Date.now();
    try {
      const answer = await this.#sendInEitherSize(command), { outcome, registers } = answer;
      return !registers && (outcome === "failed" || (outcome === "aborted" && this.#proven)) ? undefined : answer;
    } catch (error) {
      // A drive that has hung is not made to hang again.
      if (!(error instanceof NoAnswer) || Date.now() - started > DEFAULT_TIMEOUT_MS / 2) throw error;
    }
  }

  /** Until the link is proven, a command that seems not to have arrived is repeated in the other size. */
  async #sendInEitherSize(command: AtaCommand): Promise<Answer> {
    const answers: Answer[] = [];
    for (const size of this.#sizes) {
      const answer = await this.#sendAs(command, size);
      if (answer.registers || !isBlank(answer.data)) {
        // The 12-byte size cannot read the extended logs, so one stray failure of the other does not settle on it.
        if (this.#proven || answers.every(({ outcome }) => outcome === "refused")) this.#sizes = [size];
        this.#proven = true;
        return answer;
      }
      answers.push(answer);
      if (answer.outcome === "ok" && !command.reads && !command.wantsRegisters) return answer;
    }
    return answers.sort((a, b) => MOST_TELLING_FIRST.indexOf(a.outcome) - MOST_TELLING_FIRST.indexOf(b.outcome))[0];
  }

  async #sendAs(command: AtaCommand, size: 12 | 16): Promise<Answer> {
    const { reads, data, count = 0, timeoutMs = DEFAULT_TIMEOUT_MS } = command;
    const length = count * PAGE_SIZE;
    const answer = await sendScsi(this.#transport, {
      cdb: buildCdb(command, size),
      timeoutMs,
      ...reads ? { direction: "in", length } : data ? { direction: "out", data } : { direction: "none" },
    });
    if (!reads || answer.outcome !== "ok" || answer.data.length === length) return answer;
    const detail = `it sent ${answer.data.length} bytes of ${length}`;
    return { ...answer, outcome: answer.data.length === 0 ? "refused" : "failed", data: new Uint8Array(), detail };
  }
}
