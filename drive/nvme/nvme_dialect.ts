import type { Capture } from "../../core/capture.ts";
import { isBlank, PAGE_SIZE } from "../../core/logs/page.ts";
import type { NvmeTransport } from "../../core/transport.ts";
import { collectReplies } from "../collect_replies.ts";
import type { Dialect, Examiner, SelfTestOptions, StartableTest } from "../dialect.ts";
import { DriveProblem, ifSupported, NotSupported } from "../drive_problem.ts";
import { type Need, PartReads } from "../part_reads.ts";
import { NVME, sendNvme } from "./nvme_commands.ts";

const LOG = { errors: 0x01, health: 0x02, selfTests: 0x06 } as const;
const SELF_TEST_LOG_SIZE = 564, ERROR_SIZE = 64, MAX_ERRORS = 16;
const TEST_CODES: Readonly<Partial<Record<StartableTest, number>>> = { short: 1, extended: 2 };
const ABORT = 0xf;
/** Offsets in Identify Controller: the optional commands, the error log's last entry, and the capacity. */
const OACS = 256, ELPE = 262, TNVMCAP = 280;

function hasSelfTests(identify: Uint8Array): boolean {
  return (identify[OACS] & 0x10) !== 0;
}

/** Talks to an NVMe controller, which is one drive however many namespaces it has. */
export class NvmeDialect implements Dialect {
  readonly #transport: NvmeTransport;
  readonly #examiner: Examiner;

  constructor(transport: NvmeTransport, examiner: Examiner) {
    this.#transport = transport;
    this.#examiner = examiner;
  }

  async identify(reads: PartReads = new PartReads()): Promise<Capture & { nvmeIdentify: Uint8Array }> {
    const nvmeIdentify = (await sendNvme(this.#transport, NVME.identifyController())).slice(0, PAGE_SIZE);
    if (!isBlank(nvmeIdentify.subarray(TNVMCAP, TNVMCAP + 16))) return { nvmeIdentify };
    const namespace = await reads.attempt(
      "The capacity",
      "useful",
      () => ifSupported(sendNvme(this.#transport, NVME.identifyNamespace(1))),
    );
    return { nvmeIdentify, ...namespace && { nvmeNamespace: namespace.slice(0, PAGE_SIZE) } };
  }

  async capture(): Promise<Capture> {
    const reads = new PartReads(), capture = await this.identify(reads), { nvmeIdentify } = capture;
    const nvmeLogs: Record<number, Uint8Array> = { [LOG.health]: await this.#readLog(LOG.health, PAGE_SIZE) };
    const add = async (what: string, need: Need, id: number, length: number): Promise<void> => {
      await reads.attempt(what, need, async () => nvmeLogs[id] = await this.#readLog(id, length));
    };
    if (hasSelfTests(nvmeIdentify)) await add("The self-test log", "vital", LOG.selfTests, SELF_TEST_LOG_SIZE);
    await add("The error log", "useful", LOG.errors, Math.min(nvmeIdentify[ELPE] + 1, MAX_ERRORS) * ERROR_SIZE);
    const replies = await collectReplies(this.#examiner.pluginOf({ ...capture, nvmeLogs }), this.#transport, reads);
    return { ...capture, nvmeLogs, ...replies, ...reads.outcome };
  }

  async selfTestState(): Promise<Capture> {
    const nvmeIdentify = await this.#withSelfTests();
    return {
      nvmeIdentify,
      nvmeLogs: { [LOG.selfTests]: await this.#readLog(LOG.selfTests, SELF_TEST_LOG_SIZE) },
    };
  }

  async startSelfTest(kind: StartableTest, { captive }: SelfTestOptions): Promise<void> {
    const code = TEST_CODES[kind];
    if (!code || captive) throw new DriveProblem("an NVMe drive has only short and extended tests, in the background");
    const isRunning = ((await this.selfTestState()).nvmeLogs![LOG.selfTests][0] & 15) !== 0;
    if (isRunning) await sendNvme(this.#transport, NVME.selfTest(ABORT));
    await sendNvme(this.#transport, NVME.selfTest(code));
  }

  async abortSelfTest(): Promise<void> {
    await this.#withSelfTests();
    await sendNvme(this.#transport, NVME.selfTest(ABORT));
  }

  async #withSelfTests(): Promise<Uint8Array> {
    const identify = (await sendNvme(this.#transport, NVME.identifyController())).slice(0, PAGE_SIZE);
    if (!hasSelfTests(identify)) throw new NotSupported("it has no self-tests");
    return identify;
  }

  #readLog(id: number, length: number): Promise<Uint8Array> {
    return sendNvme(this.#transport, NVME.readLog(id, length));
  }
}
