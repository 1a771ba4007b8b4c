// Makes the formats that plugins add into formats like the built-in ones.
import * as v from "valibot";
import type { Piece } from "../core/decoder/piece.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import type { Facts } from "../core/facts.ts";
import type { Plugin, PluginCapture, PluginFormat } from "../core/plugin.ts";
import { checkMetrics, synchronous } from "../core/plugin/interpret.ts";
import { PROTOCOLS } from "../core/schema.ts";
import { faultIn, integer, listOf, oneOf, shape, text } from "../core/shape.ts";
import type { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found, Head } from "./format.ts";
import { formatOf, FORMATS, headOf } from "./format_of.ts";
import { readDump } from "./read_dump.ts";
import { textOf } from "./text.ts";
import { isRealDay } from "./time.ts";

const ISO_TIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const HAS_ZONE = /T.*[Z+-]/;

const name = v.nullable(v.string("text"));
const byte = integer(0, 255);
const checkCapture = shape({
  model: name,
  serial: name,
  firmware: name,
  host: name,
  device: name,
  protocol: v.nullable(oneOf(PROTOCOLS)),
  capacityBytes: v.nullable(integer(1, Number.MAX_SAFE_INTEGER)),
  capturedAt: v.nullable(v.custom((value) => typeof value === "string" && isoTimeOf(value) > 0, "a time in ISO 8601")),
  selfAssessment: v.nullable(oneOf(["passed", "failed"])),
  metrics: checkMetrics,
  attributes: listOf(
    shape(
      { id: integer(1, 255), name: text, value: byte, worst: byte, threshold: byte, raw: integer(0, 2 ** 48 - 1) },
      ["id"],
    ),
  ),
});

/** A time without a zone is counted as if in UTC. */
function isoTimeOf(iso: string): number {
  return ISO_TIME.test(iso) && isRealDay(iso.slice(0, 10))
    ? Date.parse(iso.includes("T") && !HAS_ZONE.test(iso) ? `${iso}Z` : iso)
    : NaN;
}

function factsOf(capture: PluginCapture): Facts {
  const fault = faultIn(checkCapture, capture, "its result");
  if (fault) throw new Error(fault);
  const { capturedAt, selfAssessment, capacityBytes, ...same } = capture;
  return {
    ...Object.fromEntries(Object.entries(same).filter(([, value]) => value !== null)),
    ...capturedAt && { time: isoTimeOf(capturedAt), isLocalTime: !HAS_ZONE.test(capturedAt) },
    status: selfAssessment ?? undefined,
    figures: { Capacity: capacityBytes ?? NaN },
  };
}

/** A format that a plugin adds. */
export class AddedFormat implements DumpFormat {
  readonly name: string;
  readonly rank = 0;
  readonly #pluginId: string;
  readonly #format: PluginFormat;

  constructor(pluginId: string, format: PluginFormat) {
    this.name = format.name;
    this.#pluginId = pluginId;
    this.#format = format;
  }

  /** A plugin that throws takes the file too, so that reading meets the same failure and reports it. */
  recognises({ text }: Head): boolean {
    return text !== "" && this.#answerOn(text) !== false;
  }

  /** Reads a file that it took. If that was only by throwing, a built-in format still gets the file. */
  piecesOf(dump: Dump): (Piece | Unreadable)[] {
    const answer = this.#answerOn(headOf(dump.bytes).text);
    if (typeof answer === "boolean") return readDump(this, dump);
    const failed: DumpFormat = { name: this.name, rank: 0, recognises: () => true, read: () => [answer] };
    return [...readDump(failed, dump), ...readDump(formatOf(dump.bytes)!, dump)];
  }

  *read({ bytes }: Dump): Generator<Found> {
    const text = textOf(bytes);
    let count = 0;
    try {
      for (const capture of synchronous(this.#format.read(text))) {
        if (++count > text.length) throw new Error("it gives captures without end");
        yield { facts: factsOf(capture) };
      }
      if (count === 0) throw new Error("it finds no capture in a file that it recognises");
    } catch (error) {
      yield this.#failure(error);
    }
  }

  #answerOn(text: string): boolean | Found {
    try {
      return Boolean(synchronous(this.#format.recognises(text)));
    } catch (error) {
      return this.#failure(error);
    }
  }

  #failure(error: unknown): Found {
    return {
      facts: { pluginFailure: `The format ${this.name} of plugin ${this.#pluginId} failed (${causeOf(error)})` },
    };
  }
}

/** The formats that some plugins add. Throws if two formats have one name. */
export function formatsOf(plugins: readonly Plugin[]): AddedFormat[] {
  const added = plugins.flatMap(({ id, formats = [] }) => formats.map((format) => new AddedFormat(id, format)));
  const names = new Set(FORMATS.map(({ name }) => name));
  const twice = added.find(({ name }) => names.size === names.add(name).size);
  if (twice) throw new SmartlensError(`Two formats have the name "${twice.name}"`, { kind: "usage" });
  return added;
}
