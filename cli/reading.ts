import { bytesText, counted, durationText, grouped } from "../core/text/numbers.ts";
import {
  type FleetOptions,
  loadPlugins,
  loadPolicy,
  type Plugin,
  type PluginOptions,
  type PolicyOptions,
  type Problem,
  type Progress,
  type ReadOptions,
} from "../mod.ts";
import { ProgressBar } from "./progress_bar.ts";
import { complain, isTerminal } from "./terminal.ts";
import { tuneRuntime } from "./tune_runtime.ts";

const PROGRESS_DELAY_MS = 400;

/** The flags that `withDecodeOptions` adds. */
export interface DecodeFlags {
  plugin?: string[];
  as?: string;
}

/** The flags that `withInputs` and `withPolicy` add. */
export interface InputFlags extends DecodeFlags, Omit<ReadOptions, keyof PluginOptions> {
  policy?: string;
  action?: string[];
  maxAge?: string;
}

/** Loads the plugins that the flags name. */
export async function pluginOptionsOf({ plugin = [], as }: DecodeFlags): Promise<PluginOptions> {
  const plugins: Plugin[] = [];
  for (const module of plugin) plugins.push(...await loadPlugins(module));
  return { plugins, as };
}

/** The library's options, which have the flags' names, with the plugins and the policy loaded. */
export async function readOptionsOf(flags: InputFlags): Promise<FleetOptions> {
  const policy = flags.policy === undefined ? undefined : await loadPolicy(flags.policy);
  return { ...flags, ...await pluginOptionsOf(flags), policy, policyPath: flags.policy, onProgress: tuneRuntime };
}

/** What to say of inputs that gave no capture. */
export function nothingFound({ serial, model, host, verdict, action, since, until }: InputFlags): string {
  return serial ?? model ?? host ?? verdict ?? action ?? since ?? until
    ? "Found no capture that fits the selection"
    : "Found no SMART dump in the input";
}

function describe({ captures, bytesRead, totalBytes }: Progress, seconds: number): string {
  const left = totalBytes ? `, ${durationText(seconds * (totalBytes - bytesRead) / bytesRead)} left` : "";
  return `${grouped(captures)} captures, ${bytesText(bytesRead / seconds)}/s${left}`;
}

/**
 * Runs a command's reading of its inputs. Problems go to standard error and set the exit code, and a long run shows its
 * progress unless it is printing to the same screen.
 */
export async function reading<T>(
  flags: InputFlags,
  { showsProgress, countsExcluded }: { showsProgress: boolean; countsExcluded?: boolean },
  run: (options: ReadOptions & PolicyOptions) => Promise<T>,
): Promise<T> {
  const bar = new ProgressBar(PROGRESS_DELAY_MS);
  const started = Date.now();
  let captures = 0;
  let skipped = 0, excluded = 0;
  let hasFailed = false;
  const fail = (message: string): void => {
    complain(message);
    hasFailed = true;
    process.exitCode = 1;
  };
  const onProblem = (problem: Problem): void => {
    if (problem.excluded) excluded++;
    else if (problem.kind === "skipped") skipped++;
    else fail(problem.message);
  };
  const onProgress = (progress: Progress): void => {
    tuneRuntime(progress);
    captures = progress.captures;
    const fraction = progress.totalBytes ? progress.bytesRead / progress.totalBytes : null;
    if (showsProgress && isTerminal(2)) bar.update(fraction, describe(progress, (Date.now() - started + 1) / 1000));
  };
  try {
    const result = await run({ ...await readOptionsOf(flags), onProblem, onProgress });
    if (excluded > 0 && !countsExcluded) complain(`Left out ${counted(excluded, "path")} by --exclude`);
    if (captures === 0 && !hasFailed) {
      fail(`${nothingFound(flags)} (${grouped(skipped)} other files skipped)`);
    }
    return result;
  } finally {
    bar.clear();
  }
}
