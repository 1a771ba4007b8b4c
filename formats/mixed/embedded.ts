// Dumps that a collector has stored as strings in its own JSON, and its records of runs that gave none.
import { Unreadable } from "../unreadable.ts";
import type { Segment } from "../format.ts";
import { FORMATS } from "../format_of.ts";
import { jsonValues } from "../json_values.ts";
import { hasOtherTool } from "./other_tools.ts";
import { ANCHOR } from "./prefixes.ts";

/** Texts of which such JSON has one, for the quick look. */
export const EMBEDDED_SIGNATURES: readonly string[] = [
  'format_version\\"',
  'smart_status\\"',
  '"stdout_lines"',
  '"unreachable"',
];

const DUMP_IN_STRING =
  /smartctl \d+\.\d+ \d{4}-|=== START OF |SMART overall-health|SMART Health Status:|Smart Log for NVME|NVME Identify Controller|\\"(?:json_format_version|smart_status|avail_spare)\\"/;
const HOST_KEYS = ["host", "hostname", "inventory_hostname"];
/** The text formats of tools other than smartctl. */
const OTHER_FORMATS = FORMATS.filter(({ begins, isBulk }) => begins && !isBulk);
const NO_BYTES = new Uint8Array();

type JsonObject = Record<string, unknown>;

function isReport(value: JsonObject): boolean {
  return ["json_format_version", "ata_smart_attributes", "nvme_smart_health_information_log", "avail_spare"]
    .some((key) => key in value) || typeof value.smart_status === "object";
}

/** Whether a text holds health data from a tool other than smartctl, be it one whose output is read or not. */
function hasOtherOutput(indented: string): boolean {
  const text = indented.replace(/^[ \t]+/gm, "");
  return hasOtherTool(text) || OTHER_FORMATS.some((format) => format.recognises({ bytes: NO_BYTES, text }));
}

/** The same of the strings in some JSON that no format would take. It is not parsed for this, since few have any. */
function hasOtherOutputInStrings(json: string): boolean {
  const lines = json.replace(/\\.|"/g, (mark) => mark === '\\"' ? '"' : mark === "\\t" ? "\t" : "\n");
  return hasOtherOutput(lines) && !FORMATS.some((format) => format.recognises({ bytes: NO_BYTES, text: json }));
}

function failureIn(value: JsonObject): string | undefined {
  const code = value.rc ?? value.returncode;
  const hasFailed = value.error || value.failed === true || value.unreachable === true ||
    (typeof code !== "object" && Number(code) > 0);
  const why = [value.error, value.stderr, value.msg].find((text) => typeof text === "string" && text !== "");
  return hasFailed ? String(why ?? JSON.stringify(value)).replace(/\s+/g, " ").slice(0, 200) : undefined;
}

function* dumpsIn(value: unknown, host: string | undefined): Generator<Segment | Unreadable> {
  if (Array.isArray(value) && value.length > 1 && value.every((line) => typeof line === "string")) {
    value = value.join("\n");
  }
  if (typeof value === "string") {
    const isDump = ANCHOR.test(value) || /"smart_status"|^Smartctl open device/m.test(value) || hasOtherOutput(value);
    if (isDump) yield { text: `${value}\n`, host };
    return;
  }
  if (typeof value !== "object" || value === null) return;
  const object = value as JsonObject;
  host = HOST_KEYS.map((key) => object[key]).find((name) => typeof name === "string") ?? host;
  if (isReport(object)) return yield { text: JSON.stringify(object), host };
  const found = Object.entries(object).flatMap(([key, inner]) => {
    // Ansible gives the same text twice, and lists its results under their hosts' names.
    if (key === "stdout_lines" && "stdout" in object) return [];
    if (key !== "hosts" || typeof inner !== "object" || Array.isArray(inner)) {
      return [...dumpsIn(inner, host)];
    }
    return Object.entries(inner ?? {}).flatMap(([name, result]) => [...dumpsIn(result, name)]);
  });
  const failure = found.length === 0 ? failureIn(object) : undefined;
  yield* failure ? [new Unreadable(`it records a run that failed${host ? ` on ${host}` : ""}: ${failure}`)] : found;
}

/** Whether some JSON must be parsed here, since the core's scanner would pass over what it holds. */
export function hasEmbedded(text: string): boolean {
  if (/^[[\s]*\{\s*"json_format_version"/.test(text)) return false;
  const mayBeFailure = /"(?:error|failed|unreachable|rc|returncode)"\s*:/.test(text) &&
    /smartctl|\/dev\/|"unreachable"/.test(text);
  return DUMP_IN_STRING.test(text) || (mayBeFailure && !/"(json_format_version|smart_status)"/.test(text)) ||
    hasOtherOutputInStrings(text);
}

/** The dumps in such JSON. */
export function* readEmbedded({ text, host }: Segment): Generator<Segment | Unreadable> {
  for (const value of jsonValues(text)) yield* value instanceof Unreadable ? [value] : dumpsIn(value, host);
}
