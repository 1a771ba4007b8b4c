import { isoTime, orNull } from "../core/decoder/read_drive_info.ts";
import { Cell, Field, Flag } from "../core/fields.generated.ts";
import { clearingOf, withClearing } from "../core/health/clearing.ts";
import { outlookOf } from "../core/health/odds.ts";
import { uncheckedOf } from "../core/health/unchecked.ts";
import { METRIC_NAMES } from "../core/report.ts";
import type { Drive } from "./drives.ts";
import type { Judgement, JudgingContext } from "./judge_drive.ts";
import { metricsOf } from "./row.ts";
import { LIMITS } from "./storage/limits.ts";
import type { Timeline } from "./timeline/timeline.ts";
import { pointsOf } from "./timeline/trends.ts";
import type { FleetDrive, History } from "./types.ts";

function historyOf({ history, hasDates }: Timeline, isSmallFleet: boolean): History | undefined {
  const points = history.length > 1 ? pointsOf(history, isSmallFleet && hasDates) : [];
  if (points.length < 2) return undefined;
  const columns = METRIC_NAMES.map((
    name,
    cell,
  ) => [name, points.map((row) => row[Field.Known] >> cell & 1 ? row[cell] : null)]);
  return { times: hasDates ? points.map((row) => row[Field.At]) : null, ...Object.fromEntries(columns) };
}

/** A drive as a fleet's summary lists it. */
export function describeDrive(
  { name, place, path, timeline }: Drive,
  judgement: Judgement,
  { decoder, drives, files }: JudgingContext,
  details: boolean,
): FleetDrive {
  const { present, verdict, findings, forecast, risk, action, report } = judgement;
  const drive: FleetDrive = {
    model: name.model,
    serial: name.serial,
    firmware: name.firmware,
    wwn: name.wwn,
    capacityBytes: orNull(present[Cell.Capacity]),
    plugin: decoder.registry.plugins[present[Cell.Plugin]].id,
    path,
    capturedAt: isoTime(present[Cell.Time], present[Cell.Flags]),
    captures: timeline.captures,
    verdict,
    findings,
    metrics: metricsOf(present),
    bytesWrittenPerDay: judgement.bytesWrittenPerDay,
    forecast,
    risk,
    host: place.host,
    device: place.device,
    solidState: (present[Cell.Flags] & Flag.SolidState) !== 0,
    state: judgement.state,
    action,
    unchecked: uncheckedOf((cell) => present[cell]),
  };
  if (judgement.growth) drive.growth = judgement.growth;
  const outlook = (details || action !== "ok") && outlookOf(risk, findings, present[Cell.Flags]);
  if (outlook) drive.outlook = outlook;
  const clearing = files && action !== "ok" &&
    clearingOf(drive, files);
  if (clearing) Object.assign(drive, { clearing, findings: withClearing(findings, action, clearing) });
  if (!details || !report) return drive;
  const { attributes, logs: { selfTests, errors, errorCount }, nvme, scsi, farm, vendor } = report;
  const history = judgement.terms.isIgnored
    ? undefined
    : historyOf(timeline, drives.count <= LIMITS.drivesWithDailyPoints);
  const parts = Object.entries({ attributes, selfTests, errors, errorCount, nvme, scsi, farm, vendor, history });
  return Object.assign(drive, Object.fromEntries(parts.filter(([, part]) => part !== undefined && part !== null)));
}
