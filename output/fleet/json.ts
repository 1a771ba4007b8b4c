import { jsonText } from "../../core/text/text.ts";

/** A fleet's listing, whose long lists are gone through one item at a time. */
interface Listing extends Record<"attention" | "models" | "problems", Iterable<object>> {
  others?: Iterable<object>;
}

/** Attributes, logs and history are most of a drive's bytes, so only the worst drives of a large fleet's page have theirs. */
export const DETAILED_ON_PAGE = 6000;

/** The keys of a drive that a page needs, and that the JSON has only with `details`. */
const DETAILS = ["attributes", "history", "selfTests", "errors", "errorCount", "nvme", "scsi", "farm", "vendor"];
const NO_DETAILS = Object.fromEntries(DETAILS.map((key) => [key, undefined]));

/** A fleet's JSON, a drive at a time, so that it is never held whole. The last part is the closing brace alone. */
export function* fleetJsonParts(
  fleet: Listing,
  { others, details }: { others: boolean; details: boolean },
): Generator<string> {
  let lead = "{";
  for (const [key, value] of Object.entries(fleet)) {
    if (value === undefined || (key === "others" && !others)) continue;
    yield `${lead}\n  "${key}": `;
    lead = ",";
    if (!["attention", "others", "models", "problems"].includes(key)) {
      yield jsonText(value, 0);
      continue;
    }
    let separator = "[";
    for (const item of value as Iterable<object>) {
      yield `${separator}\n    ${jsonText(details || !("attributes" in item) ? item : { ...item, ...NO_DETAILS }, 0)}`;
      separator = ",";
    }
    yield separator === "[" ? "[]" : "\n  ]";
  }
  yield "\n}\n";
}
