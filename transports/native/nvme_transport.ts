import type { NvmeCommand, NvmeResult, NvmeTransport } from "../../core/transport.ts";
import { boundedTimeout, type DeviceFile } from "./device_file.ts";
import { REQUEST } from "./system_calls.ts";
import { DATA_AT, transferBlock } from "./transfer_block.ts";

/** The size of `struct nvme_admin_cmd`. */
export const NVME_COMMAND_SIZE = 72;
/** Its fields' offsets, under their C names. A test has the C compiler check them. */
export const NVME_COMMAND = { opcode: 0, nsid: 4, addr: 24, data_len: 36, cdw10: 40, timeout_ms: 64 } as const;

/** A Linux NVMe controller or one of its namespaces, spoken to by the admin ioctl. */
export function nvmeTransport(file: DeviceFile): NvmeTransport {
  return {
    async admin({ opcode, namespace, dword10, length, timeoutMs }: NvmeCommand): Promise<NvmeResult> {
      const timeout = boundedTimeout(timeoutMs);
      const request = transferBlock(length), view = new DataView(request.buffer);
      request[NVME_COMMAND.opcode] = opcode;
      view.setUint32(NVME_COMMAND.nsid, namespace, true);
      view.setUint32(NVME_COMMAND.data_len, length, true);
      view.setUint32(NVME_COMMAND.cdw10, dword10, true);
      view.setUint32(NVME_COMMAND.timeout_ms, timeout, true);
      const pointers = length > 0 ? [NVME_COMMAND.addr, DATA_AT] : [];
      const { result, block } = await file.ioctl({ request: REQUEST.nvme, block: request, pointers }, timeout);
      // The bits above say whether to try again.
      return { status: result & 0x7ff, data: block.slice(DATA_AT, DATA_AT + length) };
    },
    close: () => file.close(),
  };
}
