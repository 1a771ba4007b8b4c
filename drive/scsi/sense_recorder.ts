import type { ScsiCommand, ScsiResult, Transport } from "../../core/transport.ts";
import { parseSense, type Sense } from "./parse_sense.ts";

/** The length of fixed-format sense data, which readers of a capture rely on. */
const SENSE_BYTES = 18;

/** A transport that keeps the sense data of every command, since a drive may tell of its trouble after any of them. */
export class SenseRecorder implements Transport {
  readonly #inner: Transport;
  /** One of each key and code. */
  readonly #seen = new Map<number, Uint8Array>();

  constructor(inner: Transport) {
    this.#inner = inner;
  }

  async execute(command: ScsiCommand): Promise<ScsiResult> {
    const result = await this.#inner.execute(command);
    this.record(result.sense);
    return result;
  }

  async usbSerial(): Promise<string | undefined> {
    return await this.#inner.usbSerial?.();
  }

  close(): Promise<void> {
    return this.#inner.close();
  }

  /** Keeps sense data that came some other way. */
  record(bytes: Uint8Array): void {
    const sense = parseSense(bytes);
    if (!sense) return;
    const copy = new Uint8Array(Math.max(bytes.length, SENSE_BYTES));
    copy.set(bytes);
    this.#seen.set(sense.key << 16 | sense.code, copy);
  }

  /** What has been kept and passes a test. All of it is then forgotten. */
  take(isWanted: (sense: Sense) => boolean): Uint8Array[] {
    const wanted = [...this.#seen.values()].filter((bytes) => isWanted(parseSense(bytes)!));
    this.#seen.clear();
    return wanted;
  }
}
