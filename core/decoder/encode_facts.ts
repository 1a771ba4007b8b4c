import type { Facts, Figure } from "../facts.ts";
import { Cell, FieldCount, Flag, Gap, Text } from "../fields.generated.ts";
import { METRIC_NAMES } from "../report.ts";
import { PROTOCOLS } from "../schema.ts";
import { OBSTACLES, STATUSES } from "./encode_capture.ts";
import { Item, List } from "./wasm.generated.ts";

const ITEM_HEADER = 8;
const NO_NUMBERS: readonly number[] = [];
const COUNTER_PAGES: readonly number[] = [Cell.ReadCounters, Cell.WriteCounters, Cell.VerifyCounters];
const TEXTS = [
  ["model", Text.Model],
  ["serial", Text.Serial],
  ["firmware", Text.Firmware],
  ["wwn", Text.Wwn],
  ["host", Text.Host],
  ["device", Text.Device],
  ["alarm", Text.ToolAlarm],
  ["failureReason", Text.FailureReason],
  ["pluginFailure", Text.PluginFailure],
] as const;

class FactsWriter {
  #bytes = new Uint8Array(1 << 10);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  get written(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  add(kind: number, which: number, numbers: readonly (number | undefined)[], text: string = ""): void {
    const body = this.#length + ITEM_HEADER, textStart = body + 8 * numbers.length;
    this.#makeRoom(textStart + 3 * text.length + 8);
    numbers.forEach((number, index) => this.#view.setFloat64(body + 8 * index, number ?? NaN, true));
    const end = textStart + (text ? new TextEncoder().encodeInto(text, this.#bytes.subarray(textStart)).written : 0);
    this.#view.setUint32(this.#length, which << 16 | kind, true);
    this.#view.setUint32(this.#length + 4, end - body, true);
    this.#length = Math.ceil(end / 8) * 8;
  }

  #makeRoom(size: number): void {
    if (size <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * size);
    larger.set(this.written);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}

function addCapture(writer: FactsWriter, facts: Facts): void {
  if (facts.status) writer.add(Item.Status, STATUSES.indexOf(facts.status), NO_NUMBERS);
  if (facts.obstacle) writer.add(Item.Obstacle, OBSTACLES.indexOf(facts.obstacle), NO_NUMBERS);
  if (facts.isLocalTime) writer.add(Item.Flags, 0, [Flag.LocalTime]);
  if (facts.hasFailedSelfTest) writer.add(Item.Flags, 0, [Flag.SelfTestFailed]);
  if (facts.alarm) writer.add(Item.Flags, 0, [facts.isDropped ? Flag.ControllerFailed : Flag.ToolAlarmed]);
  if (facts.isCut) writer.add(Item.Gaps, 0, [Gap.CutShort]);
  if (facts.pluginFailure) writer.add(Item.Gaps, 0, [Gap.PluginFailed]);
  if (facts.metrics) {
    writer.add(Item.Flags, 0, [Flag.StatesMetrics]);
    METRIC_NAMES.forEach((name, cell) => writer.add(Item.Figure, cell, [facts.metrics![name] ?? NaN]));
  }
  writer.add(Item.Figure, Cell.Time, [facts.time]);
  if (facts.protocol) writer.add(Item.Figure, Cell.Protocol, [PROTOCOLS.indexOf(facts.protocol)]);
  for (const [key, which] of TEXTS) if (facts[key]) writer.add(Item.Text, which, NO_NUMBERS, facts[key]);
  for (const [name, value] of Object.entries(facts.figures ?? {})) {
    writer.add(Item.Figure, Cell[name as Figure], [value]);
  }
  facts.sensors?.slice(0, FieldCount.Sensors).forEach((celsius, sensor) =>
    writer.add(Item.Figure, Cell.Sensors + sensor, [celsius])
  );
  facts.errorCounters?.forEach((counts, page) =>
    counts.forEach((count, counter) => writer.add(Item.Figure, COUNTER_PAGES[page] + counter, [count]))
  );
  for (const { id, flags, value, worst, threshold, raw, rawText, name } of facts.attributes ?? []) {
    writer.add(Item.Attribute, 0, [id, flags, value, worst, threshold, raw], name);
    if (rawText) writer.add(Item.RawText, id, NO_NUMBERS, `${rawText}\n`);
  }
  for (const { subcommand, status, hours, lba } of facts.selfTests ?? []) {
    writer.add(Item.Entry, List.SelfTests, [0, subcommand, status, NaN, hours, lba]);
  }
  for (const { number, hours, error, status, lba } of facts.errors ?? []) {
    writer.add(Item.Entry, List.Errors, [0, number, hours, error, status, lba, 0]);
  }
  writer.add(Item.End, 0, NO_NUMBERS);
}

/** Encodes the facts of some captures for the core. The result is never stored, so its layout may change. */
export function encodeFacts(captures: readonly Facts[]): Uint8Array {
  const writer = new FactsWriter();
  for (const facts of captures) addCapture(writer, facts);
  return writer.written;
}
