// A stream makes a new buffer for each read. At a gigabyte a second, collecting those takes longer than unpacking does.
import { Socket, type SocketConstructorOpts } from "node:net";
import type { Readable } from "node:stream";

const CHUNK_BYTES = 1 << 18;
const CHUNKS_AHEAD = 4;

/** Node's own handle of a child's pipe. Only a new socket can be told to read into buffers of ours. */
interface WithHandle {
  _handle?: { useUserBuffer?: unknown } | null;
}

async function* readHandle(handle: object): AsyncGenerator<Uint8Array> {
  const full: Uint8Array[] = [], free: Uint8Array[] = [];
  let wake = (): void => {}, hasClosed = false;
  const onread = {
    buffer: (): Uint8Array => free.pop() ?? new Uint8Array(CHUNK_BYTES),
    callback(length: number, buffer: Uint8Array): boolean {
      wake();
      return full.push(buffer.subarray(0, length)) < CHUNKS_AHEAD;
    },
  };
  const socket = new Socket({ handle, onread, writable: false } as SocketConstructorOpts);
  let failure: Error | undefined;
  socket.on("error", (error) => failure = error).on("close", () => (hasClosed = true, wake()));
  try {
    while (full.length > 0 || !hasClosed) {
      const chunk = full.shift();
      if (!hasClosed) socket.resume();
      if (chunk) {
        yield chunk;
        free.push(new Uint8Array(chunk.buffer));
      } else await new Promise<void>((resolve) => wake = resolve);
    }
    if (failure) throw failure;
  } finally {
    socket.destroy();
  }
}

/** The output of a child that has just been started. Each chunk lasts until the next is asked for. */
export function readPipe(pipe: Readable): AsyncIterable<Uint8Array> {
  const { _handle: handle } = pipe as WithHandle;
  if ("Deno" in globalThis || typeof handle?.useUserBuffer !== "function") return pipe;
  (pipe as WithHandle)._handle = null;
  pipe.destroy();
  return readHandle(handle);
}
