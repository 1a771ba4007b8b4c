// Dumps that a collector has stored as strings in its own JSON, and its records of runs that gave none.
import { Damage } from "../damage.ts";
import type { Segment } from "../format.ts";
import { jsonValues } from "../json_values.ts";
import { ANCHOR } from "./prefixes.ts";

/** Texts of which such JSON has one, for the quick look. */
export const EMBEDDED_SIGNATURES: readonly string[] = [
  'format_version\\"',
  'smart_status\\"',
  '"stdout_lines"',
  '"unreachable"',
];

const DUMP_IN_STRING =
  /smartctl \d+\.\d+ \d{4}-|=== START OF |Smart Log for NVME|NVME Identify Controller|\\"(?:json_format_version|smart_status|avail_spare)\\"/;
const HOST_KEYS = ["host", "hostname", "inventory_hostname"];
const MAX_DEPTH = 32;

type JsonObject = Record<string, unknown>;

function isReport(value: JsonObject): boolean {
  return "json_format_version" in value || "ata_smart_attributes" in value || "avail_spare" in value;
}

function failureIn(value: JsonObject): string | undefined {
  const hasFailed = value.error || value.failed === true || value.unreachable === true ||
    Number(value.rc ?? value.returncode) > 0;
  const why = [value.error, value.stderr, value.msg].find((text) => typeof text === "string" && text !== "");
  return hasFailed ? String(why ?? JSON.stringify(value)).replace(/\s+/g, " ").slice(0, 200) : undefined;
}

function* dumpsIn(value: unknown, host: string | undefined, depth: number): Generator<Segment | Damage> {
  if (Array.isArray(value) && value.length > 1 && value.every((line) => typeof line === "string")) {
    value = value.join("\n");
  }
  if (typeof value === "string") {
    if (ANCHOR.test(value) || /"smart_status"|^Smartctl open device/m.test(value)) yield { text: `${value}\n`, host };
    return;
  }
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return;
  const object = value as JsonObject;
  host = HOST_KEYS.map((key) => object[key]).find((name) => typeof name === "string") ?? host;
  if (isReport(object)) return yield { text: JSON.stringify(object), host };
  const found = Object.entries(object).flatMap(([key, inner]) => {
    // Ansible gives the same text twice, and lists its results under their hosts' names.
    if (key === "stdout_lines" && "stdout" in object) return [];
    if (key !== "hosts" || typeof inner !== "object" || Array.isArray(inner)) {
      return [...dumpsIn(inner, host, depth + 1)];
    }
    return Object.entries(inner ?? {}).flatMap(([name, result]) => [...dumpsIn(result, name, depth + 1)]);
  });
  const failure = found.length === 0 ? failureIn(object) : undefined;
  yield* failure ? [new Damage(`it records a run that failed${host ? ` on ${host}` : ""}: ${failure}`)] : found;
}

/** Whether some JSON must be parsed here, since the core's scanner would pass over what it holds. */
export function hasEmbedded(text: string): boolean {
  const isWhole = /^[[\s]*\{\s*"json_format_version"/.test(text);
  const mayBeFailure = /"(?:error|failed|unreachable|rc|returncode)"\s*:/.test(text) &&
    /smartctl|\/dev\/|"unreachable"/.test(text);
  return !isWhole &&
    (DUMP_IN_STRING.test(text) || (mayBeFailure && !/"(json_format_version|smart_status)"/.test(text)));
}

/** The dumps in such JSON. */
export function* readEmbedded({ text, host }: Segment): Generator<Segment | Damage> {
  for (const value of jsonValues(text)) yield* value instanceof Damage ? [value] : dumpsIn(value, host, 0);
}
