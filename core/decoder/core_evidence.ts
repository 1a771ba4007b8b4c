import { Cell, type Flag, type Gap, Text } from "../fields.generated.ts";
import type { AttributeCount, CaptureEvidence, Instance, Trip } from "../health/rule.ts";
import { STANDARD_TERMS, type Terms } from "../health/terms.ts";
import type { Notice, Plugin } from "../plugin.ts";
import { type Attribute, METRIC_NAMES } from "../report.ts";
import { grouped } from "../text/numbers.ts";
import { AttributeRow, slotSet } from "./attribute_row.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import { serialIn } from "./identity.ts";
import { readAttribute, readAttributes, readTrips } from "./read_attributes.ts";
import { readFailureReason } from "./read_health_logs.ts";
import { Entry, MetricOrigin, Size, SlotSet } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

/** What the rules ask of the capture that the core decoded last. It reads the core's memory, and copies nothing. */
export class CoreEvidence implements CaptureEvidence {
  readonly terms: Terms;

  readonly #core: WasmCore;
  readonly #layout: () => CompiledLayout;

  constructor(core: WasmCore, layout: () => CompiledLayout, terms: Terms = STANDARD_TERMS) {
    this.#core = core;
    this.#layout = layout;
    this.terms = terms;
  }

  figure(cell: number): number {
    return this.#core.cell(cell);
  }

  has(flags: Flag): boolean {
    return (this.#core.cell(Cell.Flags) & flags) !== 0;
  }

  hasGap(gaps: Gap): boolean {
    return (this.#core.cell(Cell.Gaps) & gaps) !== 0;
  }

  text(which: number): string | null {
    return which === Text.FailureReason ? readFailureReason(this.#core) : this.#core.text(which);
  }

  serial(): string | null {
    return serialIn(this.#core.bytes, this.#core.at.IDENTITY, this.#core);
  }

  attributeBehind(metric: number): number | null {
    const origin = this.#core.view.getUint16(this.#core.at.ORIGINS + 2 * metric, true);
    return origin < MetricOrigin.Statistics && !Number.isNaN(this.figure(metric)) ? origin : null;
  }

  trips(): Trip[] {
    return readTrips(this.#core, this.#layout());
  }

  attributes(): Attribute[] {
    return readAttributes(this.#core, this.#layout());
  }

  levelOf(id: number | null): number {
    const { bytes, at, call } = this.#core;
    const slot = id === null ? -1 : bytes.subarray(at.IDS, at.IDS + Size.Slots).indexOf(id);
    return slot < 0 ? NaN : bytes[call.tableEntries() + slot * Size.Entry + Entry.Value] || NaN;
  }

  alarms(): Instance[] {
    const core = this.#core, layout = this.#layout(), instances: Instance[] = [];
    for (const row = new AttributeRow(core, slotSet(core, SlotSet.Used)); row.next();) {
      if (!layout.alarmed.has(row.id)) continue;
      const { fields } = readAttribute(core, layout, row);
      for (const [name, { alarm }] of Object.entries(layout.attributes.get(row.id)!.fields!)) {
        const reading = fields[name] ?? NaN;
        if (!alarm || !(reading > (alarm.above ?? Infinity) || reading <= (alarm.atMost ?? -Infinity))) continue;
        instances.push({
          code: alarm.code,
          attributeId: row.id,
          summary: alarm.message.replaceAll("{}", grouped(reading)),
          advice: alarm.advice,
        });
      }
    }
    return instances;
  }

  notices(): readonly Notice[] {
    return this.#layout().notices;
  }

  plugin(): Plugin {
    return this.#layout().plugin;
  }

  countsOf(metric: number): AttributeCount[] {
    const layout = this.#layout();
    return readAttributes(this.#core, layout).flatMap(({ id, fields }) =>
      Object.entries(layout.attributes.get(id)?.fields ?? {})
        .filter(([, field]) => field.metric === METRIC_NAMES[metric] && !field.lastResort)
        .map(([name]) => ({ attributeId: id, count: fields[name] ?? 0 }))
    );
  }
}
