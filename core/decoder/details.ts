import type { LogPages } from "../capture.ts";
import { METRIC_NAMES, type MetricSource } from "../report.ts";
import { MetricOrigin, Section } from "./wasm.generated.ts";

const SOURCES: Readonly<Record<number, MetricSource>> = {
  [MetricOrigin.Statistics]: "device-statistics",
  [MetricOrigin.SctStatus]: "sct-status",
  [MetricOrigin.HealthLog]: "health-log",
  [MetricOrigin.FarmLog]: "farm-log",
  [MetricOrigin.Plugin]: "plugin",
};

const attributeSources: MetricSource[] = Array(MetricOrigin.Statistics);

/** Names the core's number for where a metric came from. */
export function metricSourceOf(origin: number): MetricSource {
  return origin < MetricOrigin.Statistics ? attributeSources[origin] ??= `attribute-${origin}` : SOURCES[origin];
}

/** Gathers what the core tells of one capture beyond its numbers. */
export class Details {
  readonly logPages: LogPages[] = [];
  readonly replies: Record<string, Uint8Array> = {};
  readonly warnings: string[] = [];
  nvmeErrorLog: Uint8Array | undefined;

  addImplausible(metric: number, origin: number, value: number): void {
    this.warnings.push(`Ignored an impossible ${METRIC_NAMES[metric]} of ${value} from ${metricSourceOf(origin)}.`);
  }

  /** Keeps a section of a record. `bytes` is a view of the core's memory, so it is copied. */
  addSection(kind: number, address: number, page: number, bytes: Uint8Array): void {
    if (kind === Section.Log) this.logPages.push({ address, page, bytes: bytes.slice() });
    if (kind === Section.NvmeLog && address === 0x01) this.nvmeErrorLog = bytes.slice();
    if (kind === Section.Warning) this.warnings.push(new TextDecoder().decode(bytes));
    if (kind === Section.Reply) {
      this.replies[new TextDecoder().decode(bytes.subarray(0, address))] = bytes.slice(address);
    }
  }
}
