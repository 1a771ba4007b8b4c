import { damaged, notADump, type Origin } from "../../core/problem.ts";
import { Damage } from "../../formats/damage.ts";
import type { DumpFormat } from "../../formats/format.ts";
import { formatOf } from "../../formats/format_of.ts";
import { hasAt, isWideText } from "../../formats/text.ts";
import { type ByteSource, sourceOfBytes, sourceOfChunks } from "./byte_source.ts";
import type { Gunzip } from "./gunzip_web.ts";
import { FREE_EXPANSION_BYTES, MAX_DUMP_BYTES, MAX_EXPANSION, MAX_NESTING, Refusal } from "./limits.ts";
import type { Sink } from "./sink.ts";
import { isTar, pathInside } from "./tar_header.ts";
import { type ArchiveVisitor, walkTar } from "./walk_tar.ts";
import { isZip, walkZip } from "./walk_zip.ts";

/** Compression that is not read, and the command that unpacks each to a pipe. */
const OTHER_PACKERS: readonly [magic: string, command: string][] = [
  ["\xfd7zXZ", "xz -dc"],
  ["\x28\xb5\x2f\xfd", "zstd -dc"],
  ["BZh91AY", "bzip2 -dc"],
  ["7z\xbc\xaf", "7z x -so"],
];

/** The part of a source that has been read into the sink's buffer. */
interface Reading {
  source: ByteSource;
  length: number;
  hasEnded: boolean;
  failure?: Damage;
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** A source that gives what has been read again, and then goes on as the original would have. */
function rewound(bytes: Uint8Array, { source, failure }: Reading): ByteSource {
  return sourceOfBytes(bytes.slice(), failure ? { read: () => Promise.reject(failure) } : source);
}

/** Reads files of any format into a sink, opening archives and compression as it meets them. */
export class StreamWalker {
  /** How many bytes have been read from the outermost files. */
  bytesRead = 0;

  readonly #sink: Sink;
  readonly #gunzip: Gunzip;
  #fileStart = 0;
  #unpacked = 0;

  constructor(sink: Sink, gunzip: Gunzip) {
    this.#sink = sink;
    this.#gunzip = gunzip;
  }

  /** Reads one outermost file. Whatever is wrong with it becomes a problem in the sink. */
  walk(origin: Origin, file: ByteSource): Promise<void> {
    this.#fileStart = this.bytesRead;
    this.#unpacked = 0;
    const count = (length: number): number => (this.bytesRead += length, length);
    const read = (into: Uint8Array): number | Promise<number> => {
      const length = file.read(into);
      return typeof length === "number" ? count(length) : length.then(count);
    };
    return this.#walk(origin, { read }, 0);
  }

  async #walk(origin: Origin, source: ByteSource, depth: number): Promise<void> {
    const sink = this.#sink;
    try {
      if (sink.isFull) await sink.send();
      const reading: Reading = { source, length: 0, hasEnded: false };
      await this.#fill(reading);
      const bytes = this.#bytesOf(reading);
      if (isGzip(bytes) || isZip(bytes) || isTar(bytes)) return await this.#open(origin, bytes, reading, depth + 1);

      const packedBy = OTHER_PACKERS.find(([magic]) => hasAt(bytes, 0, magic))?.[1];
      const format = packedBy || bytes.length === 0 ? undefined : formatOf(bytes);
      if (format && reading.hasEnded) sink.addDump(origin, format, bytes.length);
      else if (format) await this.#readLongDump(origin, format, reading);
      else if (reading.failure) throw reading.failure;
      else if (packedBy) sink.addProblem(notADump(origin, `unpack it first: ${packedBy} FILE | smartlens COMMAND -`));
      else sink.addProblem(notADump(origin, bytes.length === 0 ? "it is empty" : undefined));
    } catch (error) {
      if (!(error instanceof Damage) || (error instanceof Refusal && depth > 0)) throw error;
      sink.addProblem(damaged(origin.path, error.message));
    }
  }

  #bytesOf({ length }: Reading): Uint8Array {
    return this.#sink.buffer.subarray(this.#sink.used, this.#sink.used + length);
  }

  /** Reads on until the buffer is full, or the source ends or fails. */
  async #fill(reading: Reading): Promise<void> {
    const { buffer, used } = this.#sink;
    try {
      while (!reading.hasEnded && used + reading.length < buffer.length) {
        const result = reading.source.read(buffer.subarray(used + reading.length));
        const length = typeof result === "number" ? result : await result;
        reading.length += length;
        reading.hasEnded = length === 0;
      }
    } catch (error) {
      if (!(error instanceof Damage) || error instanceof Refusal) throw error;
      reading.failure = error;
    }
  }

  /** Adds a dump that runs past the buffer, in parts that each end between two captures. */
  async #readLongDump(origin: Origin, format: DumpFormat, reading: Reading): Promise<void> {
    const sink = this.#sink;
    let offset = 0;
    let heading: string | undefined;
    while (!reading.hasEnded) {
      const bytes = this.#bytesOf(reading);
      const boundary = isWideText(bytes) ? 0 : format.lastBoundary?.(bytes) ?? 0;
      if (boundary > 0) {
        sink.addDump(origin, format, boundary, { offset, heading, goesOn: true });
        heading = format.lastHeading?.(bytes.subarray(0, boundary)) ?? heading;
      }
      if (reading.failure) throw reading.failure;
      offset += boundary;
      reading.length -= boundary;
      if (reading.length >= MAX_DUMP_BYTES) {
        const cause = `over ${MAX_DUMP_BYTES >> 20} MiB pass without a new capture beginning, which is the limit`;
        const isPlainText = format.name === "smartctl-text" && offset === 0;
        return sink.addProblem(isPlainText ? notADump(origin, cause) : damaged(origin.path, cause));
      }
      await sink.send(reading.length);
      await this.#fill(reading);
    }
    if (reading.length > 0) sink.addDump(origin, format, reading.length, offset ? { offset, heading } : undefined);
  }

  #open(origin: Origin, bytes: Uint8Array, reading: Reading, depth: number): Promise<void> {
    if (depth > MAX_NESTING) throw new Damage(`its archives are nested over ${MAX_NESTING} deep, which is the limit`);
    const source = rewound(bytes, reading);
    if (isGzip(bytes)) return this.#walkGzip(origin, source, depth);

    const isZipped = isZip(bytes);
    const pathOf = (name?: string): string | null => name === undefined ? origin.path : pathInside(origin.path, name);
    const visitor: ArchiveVisitor = {
      entry: (name, entry) => {
        const inner = { path: pathOf(name), named: false };
        return isZipped ? this.#walkGzip(inner, entry, depth) : this.#walk(inner, entry, depth);
      },
      reports: (bytes, ranges) => this.#sink.addReports(origin.path, bytes, ranges),
      damage: (cause, name) => this.#sink.addProblem(damaged(pathOf(name), cause)),
    };
    return isZipped ? walkZip(source, visitor) : walkTar(source, visitor);
  }

  async #walkGzip(origin: Origin, packed: ByteSource, depth: number): Promise<void> {
    const chunks = this.#limited(this.#gunzip(packed));
    try {
      await this.#walk(origin, sourceOfChunks(chunks), depth);
    } finally {
      await chunks.return(undefined);
    }
  }

  async *#limited(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.#unpacked += chunk.length;
      if (this.#unpacked > FREE_EXPANSION_BYTES + MAX_EXPANSION * (this.bytesRead - this.#fileStart)) {
        throw new Refusal(`it unpacks to over ${MAX_EXPANSION} times its size, which is the limit`);
      }
      yield chunk;
    }
  }
}
