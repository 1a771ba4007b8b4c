import type { Capture } from "../core/capture.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { encodeFacts } from "../core/decoder/encode_facts.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { Size } from "../core/decoder/wasm.generated.ts";
import type { Format } from "../core/format.generated.ts";
import { damaged, notADump, type Origin, type Problem } from "../core/problem.ts";
import { Unreadable } from "../formats/unreadable.ts";
import { DumpNames } from "../formats/empty_files.ts";
import { type FileGroup, FileJoiner, hasHealth } from "../formats/file_joiner.ts";
import type { DumpFormat, Part, Segment } from "../formats/format.ts";
import { UNKNOWN_TEXT } from "../formats/format_of.ts";
import { isMixed } from "../formats/mixed/is_mixed.ts";
import { isOnlyThresholds, ONLY_THRESHOLDS, readSegment } from "../formats/read_dump.ts";
import { isPlainReport } from "../formats/smartctl_text.ts";
import { BUFFER_BYTES, type Sink } from "../transports/files/sink.ts";
import { pathOfContent } from "../transports/files/tar_header.ts";
import type { Parcel, ParcelDump } from "./parcel.ts";

type Files = ParcelDump["files"];

const MAX_ITEMS = 2048;
/** A run of this size stays in the CPU's cache between the search for signatures and the scan. */
const MAX_RUN_BYTES = 1 << 18;
const MAX_UNLEARNT_PATHS = 4096;
const MAX_SINGLE_CAPTURE_BYTES = 1 << 15;
/** Any offset marks a piece as only part of its file, so that the file is not called no dump if the piece is none. */
const SOME_OFFSET = 1;

/** All that a small file holds, if that is part of one capture, which the files beside it may complete. */
function onlyCaptureIn(format: DumpFormat, path: string | null, bytes: Uint8Array): FileGroup["found"] | undefined {
  if (bytes.length > MAX_SINGLE_CAPTURE_BYTES || (format.signatures && isMixed(format, bytes))) {
    return undefined;
  }
  try {
    const [first, ...more] = format.read({ path, bytes });
    return more.length > 0 || !first || first instanceof Unreadable || "scan" in first ? undefined : first;
  } catch (error) {
    // Decoding meets the same damage, and reports it.
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Packs inputs into parcels. */
export class Packer implements Sink {
  buffer: Uint8Array = new Uint8Array(BUFFER_BYTES);
  used = 0;

  /** The caller's inputs so far, but for those that are sure to be accounted for. */
  readonly inputs: (string | undefined)[] = [];

  #items: Parcel["items"] = [];
  #itemInputs: number[] = [];
  readonly #ranges: number[] = [];
  readonly #spareBuffers: Uint8Array[] = [];
  readonly #joiner = new FileJoiner();
  readonly #dumpNames = new DumpNames();
  readonly #emptyPaths: [path: string, input: number][] = [];
  /** The latest dumps' paths. Their names are learnt only once an empty file is met, which in most runs is never. */
  #dumpPaths: string[] = [];
  #segmentBytes = 0;
  readonly #deliver: (parcel: Parcel) => Promise<void>;

  /** `deliver` takes each full parcel, and holds the reading back until it resolves. */
  constructor(deliver: (parcel: Parcel) => Promise<void>) {
    this.#deliver = deliver;
  }

  get isFull(): boolean {
    return this.#items.length >= MAX_ITEMS || this.used + this.#segmentBytes > BUFFER_BYTES - (1 << 16);
  }

  beginInput(path: string): void {
    this.#addGroups(this.#joiner.endFolder());
    this.inputs.push(path);
  }

  addDump(origin: Origin, format: DumpFormat, length: number, part?: Part): void {
    const { path, named } = origin;
    const bytes = this.buffer.subarray(this.used, this.used + length);
    const isUnknown = format === UNKNOWN_TEXT;
    if (path && !isUnknown && !part?.offset) this.#dumpPaths.push(path);
    const found = format.joinsFiles && !part ? onlyCaptureIn(format, path, bytes) : undefined;
    if (found) {
      // A named file of one sector may become part of another file's capture.
      if (named) this.inputs[this.inputs.length - 1] = undefined;
      return this.#addGroups(this.#joiner.add({ source: { path, format: format.name }, found, named }));
    }
    this.#addGroups(this.#joiner.pass(path, named));
    if (path && !named && !part && isPlainReport(bytes)) return this.#addReport(path, length);
    this.#push({
      path,
      named,
      format: format.name,
      isUnknown,
      start: this.used,
      end: this.used += length,
      ...part,
    });
  }

  addEmpty(origin: Origin): void {
    if (origin.named || !origin.path) this.addProblem(notADump(origin, "it is empty"));
    else this.#emptyPaths.push([origin.path, this.inputs.length - 1]);
  }

  addSegment({ path }: Origin, segment: Segment): void {
    this.#segmentBytes += segment.text.length;
    for (const piece of readSegment(path, segment)) {
      if (piece instanceof Unreadable) this.addProblem(damaged(path, piece.message));
      else this.#addPiece(piece, false, SOME_OFFSET);
    }
  }

  async addReports(path: string | null, bytes: Uint8Array, ranges: number[]): Promise<void> {
    if (this.isFull || this.used + bytes.length > this.buffer.length) await this.send();
    // The files at its ends are enough to show how the dumps beside an empty one are named.
    for (const start of [ranges[0], ranges.at(-2)!]) this.#dumpPaths.push(pathOfContent({ path, bytes }, start));
    this.buffer.set(bytes, this.used);
    const files: Files = [this.#ranges.length, ranges.length / 2];
    this.#ranges.push(...ranges);
    this.#push({
      path,
      named: false,
      format: "smartctl-text",
      start: this.used,
      end: this.used += bytes.length,
      files,
    });
  }

  addCapture({ path, named }: Origin, format: Format, capture: Capture): void {
    this.#addGroups(this.#joiner.pass(path, named));
    this.#addPiece({ path, format, form: "records", bytes: encodeCapture(capture) }, named);
  }

  addProblem(problem: Problem): void {
    this.#push(problem);
  }

  async send(pending = 0): Promise<void> {
    const { buffer, used } = this;
    const items = this.#items, inputs = this.#itemInputs, ranges = new Uint32Array(this.#ranges.splice(0));
    this.buffer = pending > BUFFER_BYTES / 2
      ? new Uint8Array(2 * pending)
      : this.#spareBuffers.pop() ?? new Uint8Array(BUFFER_BYTES);
    this.buffer.set(buffer.subarray(used, used + pending));
    this.used = 0;
    this.#items = [];
    this.#itemInputs = [];
    this.#segmentBytes = 0;
    if (this.#emptyPaths.length > 0) this.#learnNames();
    else if (this.#dumpPaths.length > 2 * MAX_UNLEARNT_PATHS) {
      this.#dumpPaths = this.#dumpPaths.slice(-MAX_UNLEARNT_PATHS);
    }
    if (items.length > 0) await this.#deliver({ buffer, items, inputs, ranges });
  }

  /** Sends the last parcel. */
  async end(): Promise<void> {
    this.#addGroups(this.#joiner.end());
    if (this.#emptyPaths.length > 0) this.#learnNames();
    for (const [path, input] of this.#emptyPaths) {
      const isLost = this.#dumpNames.resembles(path);
      this.#itemInputs.push(input);
      this.#items.push(
        isLost
          ? damaged(path, "it is empty, and named like the dumps beside it")
          : notADump({ path, named: false }, "it is empty"),
      );
    }
    if (this.#items.length > 0) {
      await this.#deliver({
        buffer: this.buffer,
        items: this.#items,
        inputs: this.#itemInputs,
        ranges: new Uint32Array(this.#ranges),
      });
    }
  }

  /** Takes back the buffer of a parcel that is no longer in use. Fresh memory costs more than reading into it does. */
  recycle(buffer: Uint8Array): void {
    if (buffer.length === BUFFER_BYTES) this.#spareBuffers.push(buffer);
  }

  /** Plain reports that follow one another are one item, since an object for each costs a third of what decoding it does. */
  #addReport(path: string, length: number): void {
    let run = this.#items.at(-1) as ParcelDump | undefined;
    if (!run?.paths || this.#itemInputs.at(-1) !== this.inputs.length - 1 || run.end - run.start > MAX_RUN_BYTES) {
      const files: Files = [this.#ranges.length, 0];
      this.#push(
        run = { path, named: false, format: "smartctl-text", start: this.used, end: 0, files, paths: [] },
      );
    }
    run.end = this.used + length;
    run.files![1] = run.paths!.push(path);
    this.#ranges.push(this.used - run.start, run.end - run.start);
    // The scanner overwrites what follows a text.
    this.used = Math.min(run.end + Size.InputPadding, this.buffer.length);
  }

  #push(item: Parcel["items"][number]): void {
    this.#items.push(item);
    this.#itemInputs.push(this.inputs.length - 1);
  }

  #learnNames(): void {
    for (const path of this.#dumpPaths.splice(0)) this.#dumpNames.add(path);
  }

  #addPiece(piece: Piece, named: boolean, offset?: number): void {
    this.#push({ path: piece.path, named, format: piece.format, start: 0, end: 0, offset, piece });
  }

  #addGroups(groups: readonly FileGroup[]): void {
    for (const { source: { path, format }, found, named } of groups) {
      const isNvmeIdentity = !hasHealth(found) && ("facts" in found || found.capture.nvmeIdentify);
      if (isNvmeIdentity && !named) {
        this.addProblem(notADump({ path, named }, "it names a drive, and has no health log beside it"));
      } else if ("facts" in found) {
        this.#addPiece({ path, format, form: "facts", bytes: encodeFacts([found.facts]) }, named);
      } else if (isOnlyThresholds(found.capture)) this.addProblem(damaged(path, ONLY_THRESHOLDS));
      else this.#addPiece({ path, format, form: "records", bytes: encodeCapture(found.capture) }, named);
    }
  }
}
