/**
 * Reads drives' S.M.A.R.T. data and says what it means.
 *
 * @module
 */
export * from "./browser.ts";
export { type ExportFormat, type ExportOptions, exportReports } from "./api/export_reports.ts";
export * from "./api/live.ts";
export { loadPlugins } from "./api/load_plugins.ts";
export { loadPolicy } from "./api/load_policy.ts";
export { readBatches, readReports } from "./api/read_batches.ts";
export type { Progress, ReadOptions } from "./api/read_options.ts";
export { type DriveTimeline, readTimelines } from "./api/read_timelines.ts";
export { replaceFile } from "./api/replace_file.ts";
export { type FleetOptions, listFleet, summarizeFleet } from "./api/summarize_fleet.ts";
export type * from "./fleet/types.ts";
export type { Batch } from "./batch/batch.ts";
export { type FleetPageOptions, writeFleetPage } from "./api/write_fleet_page.ts";
export { writePastePage } from "./api/write_paste_page.ts";
export type { Clearing } from "./core/health/clearing.ts";
export type { WearForecast } from "./core/health/forecast.ts";
export { acknowledgeCounts } from "./api/acknowledge_counts.ts";
export type { JudgingOptions, SelectOptions } from "./api/select_options.ts";
export type { Input } from "./transports/files/input.ts";
export { writeFleetList } from "./api/write_fleet_list.ts";
export { retireDrives, type Retirement } from "./api/retire_drives.ts";
export { sendTestMessage, watchDrives } from "./watch/watch_drives.ts";
export type { NotifyOptions, WatchEvent, WatchOptions, WatchRound } from "./watch/types.ts";
export { serveFleet } from "./serve/serve_fleet.ts";
export type { FleetServer, ServeOptions } from "./serve/types.ts";
