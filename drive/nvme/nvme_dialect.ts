import type { Capture } from "../../core/capture.ts";
import { isBlank, PAGE_SIZE, readUint } from "../../core/logs/page.ts";
import type { Plugin } from "../../core/plugin.ts";
import type { NvmeTransport } from "../../core/transport.ts";
import { collectReplies } from "../collect_replies.ts";
import type { Dialect, SelfTestOptions, StartableTest } from "../dialect.ts";
import { DriveProblem } from "../drive_problem.ts";
import { OptionalReads } from "../optional_reads.ts";
import { NVME, sendNvme } from "./nvme_commands.ts";

const LOG = { errors: 0x01, health: 0x02, selfTests: 0x06 } as const;
const SELF_TEST_LOG_SIZE = 564, ERROR_SIZE = 64, MAX_ERRORS = 16;
const TEST_CODES: Readonly<Partial<Record<StartableTest, number>>> = { short: 1, extended: 2 };
const ABORT = 0xf;
const NVME_1_3 = 0x10300;

function hasSelfTests(identify: Uint8Array): boolean {
  return (identify[256] & 0x10) !== 0;
}

/** Talks to an NVMe controller, which is one drive however many namespaces it has. */
export class NvmeDialect implements Dialect {
  readonly #transport: NvmeTransport;
  readonly #pluginOf: (capture: Capture) => Plugin;

  constructor(transport: NvmeTransport, pluginOf: (capture: Capture) => Plugin) {
    this.#transport = transport;
    this.#pluginOf = pluginOf;
  }

  async identify(): Promise<Capture & { nvmeIdentify: Uint8Array }> {
    const nvmeIdentify = (await sendNvme(this.#transport, NVME.identifyController())).slice(0, PAGE_SIZE);
    if (!isBlank(nvmeIdentify.subarray(280, 296))) return { nvmeIdentify };
    const namespace = await new OptionalReads().attempt("", () => sendNvme(this.#transport, NVME.identifyNamespace(1)));
    return { nvmeIdentify, ...namespace && { nvmeNamespace: namespace.slice(0, PAGE_SIZE) } };
  }

  async capture(): Promise<Capture> {
    const capture = await this.identify(), { nvmeIdentify } = capture;
    const nvmeLogs: Record<number, Uint8Array> = {
      [LOG.health]: await this.#readLog(nvmeIdentify, LOG.health, PAGE_SIZE),
    };
    const optional = new OptionalReads();
    const add = async (what: string, id: number, length: number): Promise<void> => {
      await optional.attempt(what, async () => nvmeLogs[id] = await this.#readLog(nvmeIdentify, id, length));
    };
    if (hasSelfTests(nvmeIdentify)) await add("The self-test log", LOG.selfTests, SELF_TEST_LOG_SIZE);
    await add("The error log", LOG.errors, Math.min(nvmeIdentify[262] + 1, MAX_ERRORS) * ERROR_SIZE);
    const replies = await collectReplies(this.#pluginOf({ ...capture, nvmeLogs }), this.#transport);
    return { ...capture, nvmeLogs, ...replies, ...optional.outcome };
  }

  async selfTestState(): Promise<Capture> {
    const nvmeIdentify = await this.#withSelfTests();
    return {
      nvmeIdentify,
      nvmeLogs: { [LOG.selfTests]: await this.#readLog(nvmeIdentify, LOG.selfTests, SELF_TEST_LOG_SIZE) },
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
    if (!hasSelfTests(identify)) throw new DriveProblem("it has no self-tests");
    return identify;
  }

  #readLog(identify: Uint8Array, id: number, length: number): Promise<Uint8Array> {
    return sendNvme(this.#transport, NVME.readLog(id, length, readUint(identify, 80, 4) >= NVME_1_3));
  }
}
