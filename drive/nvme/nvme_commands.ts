import { causeOf } from "../../core/errors.ts";
import type { NvmeCommand, NvmeTransport } from "../../core/transport.ts";
import { hex } from "../../core/text/numbers.ts";
import { DEFAULT_TIMEOUT_MS, DriveProblem, NoAnswer, NotSupported } from "../drive_problem.ts";

type Command = Omit<NvmeCommand, "timeoutMs">;

const ALL_NAMESPACES = 0xffffffff;
const IDENTIFY_SIZE = 4096;
/** An unknown command, field or log page. */
const NOT_SUPPORTED: readonly number[] = [0x001, 0x002, 0x109];
const STATUS_MEANINGS: Readonly<Record<number, string>> = {
  0x001: "it does not know the command",
  0x002: "it refused a field of the command",
  0x109: "it has no such log",
  0x11d: "a self-test is running",
};

/** The only commands that smartlens sends to an NVMe drive. */
export const NVME = {
  identifyController: (): Command => ({ opcode: 0x06, namespace: 0, dword10: 1, length: IDENTIFY_SIZE }),
  identifyNamespace: (namespace: number): Command => ({ opcode: 0x06, namespace, dword10: 0, length: IDENTIFY_SIZE }),
  /** Retain Asynchronous Event is never set: some WD drives then give a log of zeros. */
  readLog: (id: number, length: number): Command => ({
    opcode: 0x02,
    namespace: ALL_NAMESPACES,
    dword10: (length / 4 - 1) * 0x10000 + id,
    length,
  }),
  selfTest: (code: number): Command => ({ opcode: 0x14, namespace: ALL_NAMESPACES, dword10: code, length: 0 }),
} as const;

/** Sends a command, and gives its data. Throws DriveProblem. */
export async function sendNvme(transport: NvmeTransport, command: Command): Promise<Uint8Array> {
  const { status, data } = await transport.admin({ ...command, timeoutMs: DEFAULT_TIMEOUT_MS }).catch(
    (cause: unknown) => {
      throw new NoAnswer(causeOf(cause), { cause });
    },
  );
  if (status !== 0) {
    const Problem = NOT_SUPPORTED.includes(status) ? NotSupported : DriveProblem;
    throw new Problem(`${STATUS_MEANINGS[status] ?? "it failed the command"} (NVMe status ${hex(status, 3)})`);
  }
  if (data.length < command.length) throw new DriveProblem(`it sent ${data.length} bytes of ${command.length}`);
  return data.slice(0, command.length);
}
