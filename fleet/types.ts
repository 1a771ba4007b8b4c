import type { WearForecast } from "../core/health/forecast.ts";
import type { Clearing } from "../core/health/clearing.ts";
import type { Problem } from "../core/problem.ts";
import type { Action, Attribute, Finding, Metrics, Report, Risk, State, Unchecked, Verdict } from "../core/report.ts";

/**
 * A drive's history, as a column for each metric. It has every step of a count; and a capture a day in a fleet of up to
 * 500 drives, or else a few that span it.
 */
export interface History extends Record<keyof Metrics, (number | null)[]> {
  /** When each was taken, in milliseconds since 1970; `null` if the dumps have no dates. */
  times: number[] | null;
}

/** A finding about a drive of a fleet. */
export interface DriveFinding extends Finding {
  /** If it rests on an earlier capture than the latest: when that was taken, or `null` if it has no date. */
  asOf?: string | null;
}

/** One drive of a fleet. Each figure, and each kind of finding, comes from the latest capture that has it. */
export interface FleetDrive {
  /** The model string. */
  model: string | null;
  /** The serial number; `null` if it is blank or masked. */
  serial: string | null;
  /** The firmware revision. */
  firmware: string | null;
  /** The World Wide Name. */
  wwn: string | null;
  /** The capacity that the host can use. */
  capacityBytes: number | null;
  /** The id of the plugin that decoded the latest capture. */
  plugin: string;
  /** The file or device of the latest capture. */
  path: string | null;
  /** When the latest capture was taken. */
  capturedAt: string | null;
  /** How many captures were joined. */
  captures: number;
  /** The verdict of its latest capture, or of an earlier one whose bad news no later one has cleared. */
  verdict: Verdict;
  /** The findings of those captures and of the history, worst first. */
  findings: DriveFinding[];
  /** Its latest metrics. */
  metrics: Metrics;
  /** The recent rate of writing; `null` without a day of history. */
  bytesWrittenPerDay: number | null;
  /** `null` where the data is too thin, or nothing is left to run out. */
  forecast: WearForecast | null;
  /** `null` where there is nothing to go by. Many failures, and most of SSDs, come to drives that are `normal`. */
  risk: Risk | null;
  /** The host where it was last seen. */
  host: string | null;
  /** The device that it was last read from. */
  device: string | null;
  /** It is known to be an SSD or other flash. The odds of a risk are for hard disks alone. */
  solidState: boolean;
  /** Where it stands, with its history taken into account. {@link FleetSummary.states} counts these. */
  state: State;
  /** What to do about it. {@link FleetSummary.actions} counts these. */
  action: Action;
  /** What none of its captures shows. */
  unchecked: Unchecked[];
  /** What became of drives like it, where data tells. It is given with `details`, and under `attention`. */
  outlook?: string;
  /** The command that ends its alarm, if one does. */
  clearing?: Clearing;
  /** Its only trouble is that its `host`, or the whole `fleet`, has stopped reporting. That is told once, in its place. */
  silence?: "host" | "fleet";
  /** The counts of errors that have grown in the last half year, if any has. */
  growth?: Partial<
    Record<"reallocatedSectors" | "pendingSectors" | "uncorrectableErrors", {
      /** The count half a year before, or when it was first read, or at the low point that it has risen from in the last month. */
      from: number;
      /** The count now. */
      to: number;
      /** The days between those two readings. */
      days: number;
      /** For at least how many days it has not grown since; 0 if it has in the last month. */
      steadyDays: number;
    }>
  >;
  /** With `changedSince`, under `attention`: how it has got worse, in sentences. */
  changes?: string[];
  /** With `details`: its latest attributes. */
  attributes?: Attribute[];
  /** With `details`, for a drive with several captures. */
  history?: History;
  /** With `details`: its self-tests, newest first. */
  selfTests?: Report["logs"]["selfTests"];
  /** With `details`: its logged errors, newest first. */
  errors?: Report["logs"]["errors"];
  /** With `details`: how many errors the drive has logged in its life. */
  errorCount?: Report["logs"]["errorCount"];
  /** With `details`: an NVMe drive's health log. */
  nvme?: NonNullable<Report["nvme"]>;
  /** With `details`: a SCSI drive's log pages. */
  scsi?: NonNullable<Report["scsi"]>;
  /** With `details`: Seagate's FARM log. */
  farm?: NonNullable<Report["farm"]>;
  /** With `details`: what its plugin has added. */
  vendor?: NonNullable<Report["vendor"]>;
}

/** The drives of one model. */
export interface ModelSummary {
  /** The model string. */
  model: string | null;
  /** How many drives. */
  drives: number;
  /** How many have each verdict. */
  verdicts: Record<Verdict, number>;
  /** The mean, of those that say. */
  meanPowerOnHours: number | null;
  /** The mean, of those that say. */
  meanLifeRemainingPercent: number | null;
  /** `null` unless the data says which drives failed, as Drive Stats does. */
  failureRate: FailureRate | null;
  /** How many call for each action. */
  actions: Record<Action, number>;
}

/** How often the drives of one model have failed. */
export interface FailureRate {
  /** The rows, each of one drive on one day. */
  driveDays: number;
  /** The rows that mark a failure. */
  failures: number;
  /** Failures in 100 years of drives. */
  annualPercent: number;
  /** The lower end of that rate's 95% interval. */
  lowPercent: number;
  /** The upper end. */
  highPercent: number;
}

/** Captures that have stopped coming. */
export interface Silence {
  /** What has happened, in a line. */
  summary: string;
  /** What to do. */
  advice: string;
}

/** A host that has stopped reporting. */
export interface QuietHost extends Silence {
  /** Its name. */
  host: string;
  /** The day on which it was last heard from. */
  lastSeen: string;
  /** How many drives it had then. */
  drives: number;
}

/** What a set of dumps says of a fleet. */
export interface FleetSummary {
  /** Captures decoded. */
  captures: number;
  /** Drives among them. A capture that names no drive for certain counts as a drive of its own. */
  drives: number;
  /** Files that were no dump, and were not expected to be one. */
  skipped: number;
  /** Files, records or devices that could not be read. */
  damaged: number;
  /** How many drives have each verdict. Those that the policy ignores have none. */
  verdicts: Record<Verdict, number>;
  /** The drives with a finding that is more than a note, but for those that have left. They are by their risk and then worst first. */
  attention: FleetDrive[];
  /** With `others` or `details`: all other drives. */
  others?: FleetDrive[];
  /** The models, those with the most drives first. */
  models: ModelSummary[];
  /** The inputs that were skipped or damaged, up to 1,000. Those that are errors come first. */
  problems: Problem[];
  /** How many drives are in each state: their verdict, or `trend` if getting worse, `asleep`, `gone` from the fleet, or `ignored` by the policy. */
  states: Record<State, number>;
  /** Files and folders that `exclude` left unread. */
  excluded: number;
  /** How many of the `damaged` ones later captures have outdated. They hide nothing of the present. */
  outdated: number;
  /** When the newest round of captures was taken; `null` if the fleet is not captured regularly. */
  latestRound: string | null;
  /** The hosts that have stopped reporting, the latest first. Their drives are under `attention` too. */
  quietHosts: QuietHost[];
  /** How many drives call for each action. */
  actions: Record<Action, number>;
  /** The `damaged` inputs that are not `outdated`. Each may hide a drive. */
  unreadable: number;
  /** When the newest capture was taken; `null` if none has a date. */
  newestCapture: string | null;
  /** If every dated drive's capture is too old: that all collecting has stopped. */
  stopped: Silence | null;
}

/** A {@link FleetSummary} whose drives are made one at a time, each time that they are gone through. */
export interface FleetListing extends Omit<FleetSummary, "attention" | "others"> {
  /** As in the summary. */
  attention: Iterable<FleetDrive>;
  /** As in the summary. */
  others?: Iterable<FleetDrive>;
}
