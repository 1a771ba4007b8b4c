// One reading of the inputs, ready to send, and the few words about its age that are added as it is sent.
import { Buffer } from "node:buffer";
import { jsonText } from "../core/text/text.ts";
import type { Run } from "./run.ts";

/** A text in runs of UTF-8, with a gap between its two parts. */
export type Template = [before: Run[], after: Run[]];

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
  body(result: Result, stale: string): Run[];
}

function filled([before, after]: Template, text: string): Run[] {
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
