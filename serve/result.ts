// One reading of the inputs, ready to send, and the few words about its age that are added as it is sent.
import { Buffer } from "node:buffer";
import type { RenderedFleet } from "../api/render_fleet.ts";
import { jsonText } from "../core/words/text.ts";

/** What the page is written with as its `stale`, so that the real sentence can be put there without the fleet. */
export const STALE_MARK = "{{stale}}";

/** A text in runs of UTF-8, with a gap between its two parts. */
type Template = [before: Uint8Array[], after: Uint8Array[]];

/** What a reading gives. */
export interface Result extends Record<"page" | "metrics" | "json", Template> {
  /** When it was made, in milliseconds since 1970. */
  madeAt: number;
  /** The page's own content security policy. */
  securityPolicy: string;
  captures: number;
  /** Why each of the first unreadable inputs is so. */
  errors: string[];
}

/** What to send for one URL. */
export interface Resource {
  type: string;
  /** Whether its body changes only with the result and its staleness, so that a client may keep it. */
  isSteady: boolean;
  /** Its body. `stale` says why the result could not be renewed, or is empty. */
  body(result: Result, stale: string): Uint8Array[];
}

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

/** The result of a fleet whose page has the mark. */
export function resultOf({ listing, page, metrics, json }: RenderedFleet): Result {
  return {
    madeAt: Date.now(),
    securityPolicy: /"Content-Security-Policy" content="([^"]+)"/.exec(viewOf(page[0]).toString())![1],
    captures: listing.captures,
    errors: listing.problems.flatMap(({ kind, outdated, message }) => kind === "skipped" || outdated ? [] : message),
    page: aroundMark(page),
    metrics: [metrics, []],
    json: beforeEnd(json),
  };
}

function filled([before, after]: Template, text: string): Uint8Array[] {
  return [...before, Buffer.from(text), ...after];
}

function gauge(name: string, help: string, value: number): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${name} ${value}\n`;
}

/** All that is served, by path. */
export const RESOURCES: ReadonlyMap<string, Resource> = new Map<string, Resource>([
  ["/", {
    type: "text/html; charset=utf-8",
    isSteady: true,
    // The mark stands in a JSON string inside a script element, which a < could close.
    body: ({ page }, stale) => filled(page, jsonText(stale).slice(1, -1).replaceAll("<", "\\u003c")),
  }],
  ["/metrics", {
    type: "text/plain; version=0.0.4; charset=utf-8",
    isSteady: false,
    body: ({ metrics, madeAt }, stale) =>
      filled(
        metrics,
        gauge(
          "smartlens_result_age_seconds",
          "Time since the inputs were read.",
          Math.max(Date.now() - madeAt, 0) / 1000,
        ) +
          gauge("smartlens_result_stale", "1 if the result could not be renewed.", stale ? 1 : 0),
      ),
  }],
  ["/fleet.json", {
    type: "application/json",
    isSteady: true,
    body: ({ json, madeAt }, stale) =>
      filled(json, `,\n  "madeAt": "${new Date(madeAt).toISOString()}",\n  "stale": ${jsonText(stale || null)}`),
  }],
]);
