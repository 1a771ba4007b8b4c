import type { WearForecast } from "../core/forecast.ts";
import type { Problem } from "../core/problem.ts";
import type { Attribute, Finding, Metrics, Verdict } from "../core/report.ts";
import type { State } from "../core/words/states.ts";

/** A few captures that span a drive's history, as a column for each metric. */
export interface History extends Record<keyof Metrics, (number | null)[]> {
  /** When each was taken, in milliseconds since 1970; `null` if the dumps have no dates. */
  times: number[] | null;
}

/** How likely a drive is to fail soon: replace the `high` ones now, and watch the `raised` ones. */
export type Risk = "high" | "raised" | "normal";

/** One drive of a fleet, as of its latest capture. */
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
  /** The latest capture's verdict. */
  verdict: Verdict;
  /** The latest capture's findings and those of the history, worst first. */
  findings: Finding[];
  /** The latest capture's metrics. */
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
  /** With `changedSince`, under `attention`: how it has got worse, in sentences. */
  changes?: string[];
  /** With `details`: the latest capture's attributes. */
  attributes?: Attribute[];
  /** With `details`, for a drive with several captures. */
  history?: History;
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

/** What a set of dumps says of a fleet. */
export interface FleetSummary {
  /** Captures decoded. */
  captures: number;
  /** Drives among them. A capture that names no drive for certain counts as a drive of its own. */
  drives: number;
  /** Files that were no dump. */
  skipped: number;
  /** Files, records or devices that could not be read. */
  damaged: number;
  /** How many drives have each verdict. */
  verdicts: Record<Verdict, number>;
  /** The drives with a finding that is more than a note, but for those that have left. They are by their risk and then worst first. */
  attention: FleetDrive[];
  /** With `others` or `details`: all other drives. */
  others?: FleetDrive[];
  /** The models, those with the most drives first. */
  models: ModelSummary[];
  /** The inputs that were skipped or damaged, up to 1,000. Those that are errors come first. */
  problems: Problem[];
  /** How many drives are in each state: their verdict, or `trend` if getting worse, `asleep`, or `gone` from the fleet. */
  states: Record<State, number>;
}

/** A {@link FleetSummary} whose drives are made one at a time, each time that they are gone through. */
export interface FleetListing extends Omit<FleetSummary, "attention" | "others"> {
  /** As in the summary. */
  attention: Iterable<FleetDrive>;
  /** As in the summary. */
  others?: Iterable<FleetDrive>;
}
