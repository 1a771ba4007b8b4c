import { isBlank, PAGE_SIZE } from "../../core/logs/page.ts";
import { damaged, excluded, notADump, type Origin } from "../../core/problem.ts";
import { Unreadable } from "../../formats/unreadable.ts";
import type { DumpFormat } from "../../formats/format.ts";
import { formatOf, isTextFormat } from "../../formats/format_of.ts";
import { isEncoded } from "../../formats/pasted.ts";
import { textOf } from "../../formats/text.ts";
import { type ByteSource, sourceOfChunks } from "./byte_source.ts";
import { FREE_EXPANSION_BYTES, MAX_EXPANSION, MAX_NESTING, Refusal } from "./limits.ts";
import { readLongDump } from "./read_long_dump.ts";
import { Reading } from "./reading.ts";
import type { Sink } from "./sink.ts";
import { isTar, pathInside, pathOfContent } from "./tar_header.ts";
import type { ProgramRunner, Unpacker } from "./unpack/unpacker.ts";
import { programOf, unpackerOf, unpaste } from "./unpack/unpacker_of.ts";
import { type ArchiveVisitor, walkTar } from "./walk_tar.ts";
import { isZip, walkZip } from "./walk_zip.ts";
import { Window } from "./window.ts";

/** What `echo` or an editor leaves of nothing: a line end, or a byte-order mark. */
const MAX_BLANK_BYTES = 16;
/** A log that was emptied while it was being written begins with as many zeros as it had bytes. */
const MIN_HOLE_BYTES = 1 << 16;
/** A library has unpacked a smaller file by the time that a program has started. */
const MIN_PROGRAM_BYTES = 1 << 16;

/** What a walk takes for a dump, and what it leaves unread. */
export interface WalkOptions {
  /** The formats that plugins add. */
  addedFormats?: readonly DumpFormat[];
  isExcluded?: (path: string) => boolean;
  /** Runs an installed program, where there is one, for a large compressed file. */
  runProgram?: ProgramRunner;
}

/** A crash can leave a file with zeros for its content. Whole pages of zeros are a drive's own blank logs. */
function holdsNothing(bytes: Uint8Array): boolean {
  return bytes.length <= MAX_BLANK_BYTES ? textOf(bytes).trim() === "" : bytes.length % PAGE_SIZE > 0 && isBlank(bytes);
}

function beginsWithHole(bytes: Uint8Array): boolean {
  return bytes.length >= MIN_HOLE_BYTES && isBlank(bytes.subarray(0, MIN_HOLE_BYTES));
}

async function* afterZeros(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source);
  await window.skipZeros();
  while (await window.fill(1)) yield window.take(window.length);
}

/** Reads files of any format into a sink, opening archives and compression as it meets them. */
export class StreamWalker {
  /** How many bytes have been read from the outermost files. */
  bytesRead = 0;

  readonly #sink: Sink;
  readonly #gunzip: Unpacker;
  readonly #options: WalkOptions;
  #fileStart = 0;
  #unpacked = 0;
  #only: string | undefined;
  #hasFound = false;
  /** How many files have ended in damage. */
  #damageCount = 0;

  constructor(sink: Sink, gunzip: Unpacker, options: WalkOptions = {}) {
    this.#options = options;
    this.#sink = sink;
    this.#gunzip = gunzip;
  }

  /** Reads one outermost file, or `only` a path inside it. Whatever is wrong with it becomes a problem in the sink. */
  async walk(origin: Origin, file: ByteSource, only?: string): Promise<void> {
    this.#only = only;
    this.#hasFound = false;
    this.#fileStart = this.bytesRead;
    this.#unpacked = 0;
    const count = (length: number): number => (this.bytesRead += length, length);
    const read = (into: Uint8Array): number | Promise<number> => {
      const length = file.read(into);
      return typeof length === "number" ? count(length) : length.then(count);
    };
    await this.#walk(origin, { read }, 0);
    if (only !== undefined && !this.#hasFound) {
      this.#sink.addProblem(damaged(only, `${origin.path} holds no such file`));
    }
  }

  /** Whether a path is to be left unread. If so, the sink is told. */
  leavesOut(path: string | null): boolean {
    if (path === null || !this.#options.isExcluded?.(path)) return false;
    this.#sink.addProblem(excluded(path));
    return true;
  }

  #isWanted(path: string | null): boolean {
    const isWanted = this.#only === undefined || `${path}/`.startsWith(`${this.#only}/`);
    this.#hasFound ||= isWanted;
    return isWanted;
  }

  /** Whether an archive's entry is wanted, or may hold what is, and is not excluded. */
  #opens(path: string | null): boolean {
    return (this.#isWanted(path) || this.#only!.startsWith(`${path}/`)) && !this.leavesOut(path);
  }

  async #walk(origin: Origin, source: ByteSource, depth: number, unpackedBy?: Unpacker): Promise<void> {
    const sink = this.#sink;
    try {
      if (sink.isFull) await sink.send();
      const reading = new Reading(source, sink);
      await reading.fill();
      const { bytes } = reading;
      const unpack = this.#unpackerOf(bytes, depth);
      if (unpack || isZip(bytes) || isTar(bytes)) return await this.#open(origin, reading, unpack, depth + 1);
      if (!this.#isWanted(origin.path)) return;

      const isEmpty = reading.hasEnded && holdsNothing(bytes);
      const format = isEmpty ? undefined : formatOf(bytes, this.#options.addedFormats);
      if (format && isTextFormat(format) && unpackedBy !== unpaste && isEncoded(bytes)) {
        await this.#walkUnpacked(origin, unpaste, reading.rewound(), depth + 1);
      } else if (format && reading.hasEnded) sink.addDump(origin, format, bytes.length);
      else if (format) await readLongDump(sink, origin, format, reading);
      else if (reading.failure) throw reading.failure;
      else if (isEmpty) sink.addEmpty(origin);
      else if (beginsWithHole(bytes)) await this.#walkUnpacked(origin, afterZeros, reading.rewound(), depth + 1);
      else sink.addProblem(notADump(origin));
    } catch (error) {
      if (!(error instanceof Unreadable) || (error instanceof Refusal && depth > 0)) throw error;
      sink.addProblem(damaged(origin.path, error.message));
      this.#damageCount++;
    }
  }

  #unpackerOf(bytes: Uint8Array, depth: number): Unpacker | undefined {
    const own = unpackerOf(bytes, this.#gunzip), { runProgram } = this.#options;
    if (!own || !runProgram || depth > 0 || bytes.length < MIN_PROGRAM_BYTES) return own;
    const name = programOf(bytes);
    return name ? (source) => runProgram(name, own, source) : own;
  }

  #open(origin: Origin, reading: Reading, unpack: Unpacker | undefined, depth: number): Promise<void> {
    if (depth > MAX_NESTING) {
      throw new Unreadable(`its archives are nested over ${MAX_NESTING} deep, which is the limit`);
    }
    const source = reading.rewound();
    if (unpack) return this.#walkUnpacked(origin, unpack, source, depth);

    const isZipped = isZip(reading.bytes);
    const pathOf = (name?: string): string | null => name === undefined ? origin.path : pathInside(origin.path, name);
    const visitor: ArchiveVisitor = {
      entry: async (name, entry) => {
        const inner = { path: pathOf(name), named: pathOf(name) === this.#only }, before = this.#damageCount;
        if (!this.#opens(inner.path)) return false;
        await (isZipped ? this.#walkUnpacked(inner, this.#gunzip, entry, depth) : this.#walk(inner, entry, depth));
        return this.#damageCount > before;
      },
      reports: (bytes, ranges) => {
        const ifWanted = (start: number, at: number): number[] => {
          const path = at % 2 === 0 && pathOfContent({ path: origin.path, bytes }, start);
          return path !== false && this.#isWanted(path) && !this.leavesOut(path) ? [start, ranges[at + 1]] : [];
        };
        const wanted = this.#only === undefined && !this.#options.isExcluded ? ranges : ranges.flatMap(ifWanted);
        return wanted.length > 0 ? this.#sink.addReports(origin.path, bytes, wanted) : Promise.resolve();
      },
      link: (name, target) =>
        this.#isWanted(pathOf(name)) && this.#sink.addProblem(
          notADump({ path: pathOf(name), named: false }, `it is a link to ${target}, which is read under that name`),
        ),
      damage: (cause, name) => {
        if (name === undefined || this.#opens(pathOf(name))) this.#sink.addProblem(damaged(pathOf(name), cause));
      },
    };
    return isZipped ? walkZip(source, visitor) : walkTar(source, visitor);
  }

  async #walkUnpacked(origin: Origin, unpack: Unpacker, packed: ByteSource, depth: number): Promise<void> {
    const chunks = this.#limited(unpack(packed));
    try {
      await this.#walk(origin, sourceOfChunks(chunks), depth, unpack);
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
