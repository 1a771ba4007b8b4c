import type { LogPages } from "../capture.ts";
import { selfTestKindOf, selfTestStatusOf } from "../logs/self_test_codes.ts";
import { statisticName } from "../logs/statistic_name.ts";
import type { Logs } from "../logs/types.ts";
import { METRIC_NAMES, type MetricSource } from "../report.ts";
import { orNull } from "./read_drive_info.ts";
import { Origin, Section } from "./wasm.generated.ts";

/** Names the core's number for where a metric came from. */
export function metricSourceOf(origin: number): MetricSource {
  if (origin === Origin.Statistics) return "device-statistics";
  if (origin === Origin.SctStatus) return "sct-status";
  return origin === Origin.HealthLog ? "health-log" : `attribute-${origin}`;
}

/** Gathers what the core tells of one capture beyond its numbers. */
export class Details {
  host: string | null = null;
  device: string | null = null;
  /** The logs that a text report printed. */
  readonly printedLogs: Logs = {};
  readonly logPages: LogPages[] = [];
  readonly replies: Record<string, Uint8Array> = {};
  readonly warnings: string[] = [];

  addImplausible(metric: number, origin: number, value: number): void {
    this.warnings.push(`Ignored an impossible ${METRIC_NAMES[metric]} of ${value} from ${metricSourceOf(origin)}.`);
  }

  addSelfTest(subcommand: number, status: number, remaining: number, hours: number, lba: number): void {
    const { kind, captive } = selfTestKindOf(subcommand);
    (this.printedLogs.selfTests ??= []).push({
      kind,
      captive,
      status: selfTestStatusOf(status),
      remainingPercent: orNull(remaining),
      powerOnHours: orNull(hours),
      failingLba: orNull(lba),
    });
  }

  addStatistic(page: number, offset: number, value: number): void {
    (this.printedLogs.statistics ??= []).push({ page, offset, name: statisticName(page, offset), value });
  }

  /** Keeps a section of a record. `bytes` is a view of the core's memory, so it is copied. */
  addSection(kind: number, address: number, page: number, bytes: Uint8Array): void {
    const text = (length?: number): string => new TextDecoder().decode(bytes.subarray(0, length));
    if (kind === Section.Host) this.host = text();
    else if (kind === Section.Device) this.device = text();
    else if (kind === Section.Log) this.logPages.push({ address, page, bytes: bytes.slice() });
    else if (kind === Section.Reply) this.replies[text(address)] = bytes.slice(address);
  }
}
