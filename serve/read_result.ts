// Reads the inputs into a result.
import { Buffer } from "node:buffer";
import { pluginFrom } from "../api/load_plugins.ts";
import { loadPolicy } from "../api/load_policy.ts";
import { renderFleet } from "../api/fleet/render_fleet.ts";
import { standingErrors } from "../output/fleet/items.ts";
import type { ReaderSetup } from "./reader_thread.ts";
import type { Result, Template } from "./result.ts";
import { pack, type Run } from "./run.ts";

/** What the page is written with as its `stale`, so that the real sentence can be put there without the fleet. */
const STALE_MARK = "{{stale}}";

function viewOf(run: Uint8Array): Buffer {
  return Buffer.from(run.buffer, run.byteOffset, run.length);
}

/** Cuts some runs around the mark's first occurrence, which comes before any text from a drive. */
function aroundMark(runs: Uint8Array[]): Template {
  const index = runs.findIndex((run) => viewOf(run).includes(STALE_MARK)), run = runs[index];
  const at = viewOf(run).indexOf(STALE_MARK);
  return [[...runs.slice(0, index), run.slice(0, at)], [run.slice(at + STALE_MARK.length), ...runs.slice(index + 1)]];
}

/** Cuts some runs of JSON before the line with the closing brace. */
function beforeEnd(runs: Uint8Array[]): Template {
  const last = runs.at(-1)!, at = viewOf(last).lastIndexOf("\n}");
  return [[...runs.slice(0, -1), last.slice(0, at)], [last.slice(at)]];
}

/** Reads the inputs. */
export async function readResult({ paths, recipes, options: given }: ReaderSetup): Promise<Result> {
  const plugins = await Promise.all(recipes.map(pluginFrom));
  const policy = typeof given.policy === "string" ? await loadPolicy(given.policy) : given.policy;
  const options = {
    ...given,
    plugins,
    policy,
    policyPath: typeof given.policy === "string" ? given.policy : undefined,
  };
  const page: Uint8Array[] = [], metrics: Run[] = [], json: Uint8Array[] = [];
  // The listing has the problems, so none need be printed.
  const listing = await renderFleet(paths, { ...options, onProblem: () => {}, renews: true, stale: STALE_MARK }, {
    page: (run) => void page.push(run),
    metrics: (run) => void metrics.push(pack(run)),
    json: (run) => void json.push(run),
  });
  return {
    madeAt: Date.now(),
    securityPolicy: /"Content-Security-Policy" content="([^"]+)"/.exec(viewOf(page[0]).toString())![1],
    captures: listing.captures,
    errors: standingErrors(listing).map(({ message }) => message),
    page: aroundMark(page),
    metrics: [metrics, []],
    json: beforeEnd(json),
  };
}
