import { isoTime, orNull } from "../core/decoder/read_drive_info.ts";
import { Cell, Flag } from "../core/fields.generated.ts";
import { METRIC_NAMES, type Metrics } from "../core/report.ts";
import type { DriveRecord } from "./drive_record.ts";
import type { Judgement } from "./judge_drive.ts";
import type { Samples } from "./samples.ts";
import type { FleetDrive, History } from "./types.ts";

function metricsOf(cells: readonly number[]): Metrics {
  const metrics = {} as Metrics;
  for (let cell = 0; cell < METRIC_NAMES.length; cell++) metrics[METRIC_NAMES[cell]] = orNull(cells[cell]);
  return metrics;
}

function historyOf(samples: Samples, isDated: boolean): History {
  const each = <T>(read: (index: number) => T): T[] =>
    Array.from({ length: samples.length }, (_, index) => read(index));
  const columns = METRIC_NAMES.map((name, cell) => [name, each((index) => orNull(samples.value(index, cell)))]);
  return { times: isDated ? each((index) => samples.at(index)) : null, ...Object.fromEntries(columns) };
}

/** A drive as a fleet's summary lists it. */
export function describeDrive(
  { latest, entry }: DriveRecord,
  judgement: Judgement,
  plugin: string,
  details: boolean,
): FleetDrive {
  const { cells, name, source, place } = latest, { verdict, findings, forecast, samples, risk, report } = judgement;
  const drive: FleetDrive = {
    model: name.model,
    serial: name.serial,
    firmware: name.firmware,
    wwn: name.wwn,
    capacityBytes: orNull(cells[Cell.Capacity]),
    plugin,
    path: source.path,
    capturedAt: isoTime(cells[Cell.Time], cells[Cell.Flags]),
    captures: entry?.captures ?? 1,
    verdict,
    findings,
    metrics: metricsOf(cells),
    bytesWrittenPerDay: judgement.bytesWrittenPerDay,
    forecast,
    risk,
    host: place.host,
    device: place.device,
    solidState: (cells[Cell.Flags] & Flag.SolidState) !== 0,
    state: judgement.state,
  };
  if (judgement.growth) drive.growth = judgement.growth;
  if (details && report) {
    const { attributes, logs: { selfTests, errors, errorCount }, nvme, scsi, farm, vendor } = report;
    const parts = Object.entries({ attributes, selfTests, errors, errorCount, nvme, scsi, farm, vendor });
    Object.assign(drive, Object.fromEntries(parts.filter(([, part]) => part !== undefined && part !== null)));
  }
  if (details && samples && samples.length > 1) drive.history = historyOf(samples, entry!.hasDates);
  return drive;
}
