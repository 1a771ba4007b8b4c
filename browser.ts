/**
 * The part of smartlens that decodes bytes. It imports no `node:` module, so it works in a bundler and a browser.
 *
 * @module
 */
export { listPlugins, type PluginOptions, type PolicyOptions } from "./api/create_decoder.ts";
export { decode, type DecodeOptions } from "./api/decode.ts";
export type { ProblemOptions } from "./api/problems.ts";
export { definePlugin } from "./core/plugin/define_plugin.ts";
export { SmartlensError } from "./core/errors.ts";
export type { Format } from "./core/format.generated.ts";
export type * from "./core/logs/types.ts";
export type * from "./core/plugin.ts";
export type { Acknowledged, Bound, DriveRule, Limits, Policy } from "./core/health/policy.ts";
export type {
  Action,
  Attribute,
  Capabilities,
  DriveInfo,
  ErrorCounters,
  FarmLog,
  Finding,
  Health,
  MetricName,
  Metrics,
  MetricSource,
  NvmeError,
  NvmeHealth,
  OfflineCollection,
  Report,
  Risk,
  ScsiHealth,
  SelfTest,
  Severity,
  Source,
  State,
  Unchecked,
  Unit,
  Verdict,
} from "./core/report.ts";
export type { Problem } from "./core/problem.ts";
