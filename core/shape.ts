// Valibot's schemas for data that users write by hand, and its issues as words that name the field and the cause. The
// message of a schema here is what a value must be.
import * as v from "valibot";

/** A schema of any value. */
export type Check = v.GenericSchema;

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Valibot takes a list or a regular expression for an object without keys. */
const object: Check = v.custom(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof RegExp),
  "an object",
);

/** Accepts a string that is not empty. */
export const text: Check = v.message(v.pipe(v.string(), v.nonEmpty()), "some text");

/** Accepts `true` and `false`. */
export const flag: Check = v.boolean("true or false");

/** Accepts a finite number. */
export const number: Check = v.message(v.pipe(v.number(), v.finite()), "a number");

/** Accepts a whole number in a range. */
export function integer(min: number, max: number): Check {
  const range = v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
  return v.message(range, `a whole number from ${min} to ${max}`);
}

/** Accepts one of the given strings. */
export function oneOf(choices: readonly string[]): Check {
  return v.picklist(choices, () => `one of ${choices.join(", ")}`);
}

/** Accepts a list whose items all pass. */
export function listOf(item: Check): Check {
  return v.array(item, "a list");
}

/** Accepts an object with any keys, whose values all pass. */
export function recordOf(item: Check): Check {
  return v.pipe(object, v.record(v.string(), item) as Check);
}

/** Accepts an object with the `required` keys, and no keys but those of `checks`. */
export function shape(checks: Record<string, Check>, required: readonly string[] = []): Check {
  const keys = Object.keys(checks);
  const entries = Object.fromEntries(
    keys.map((key) => [key, required.includes(key) ? checks[key] : v.optional(checks[key])]),
  );
  return v.pipe(object, v.strictObject(entries, () => keys.join(", ")) as Check);
}

/** Accepts what passes `first`, unless `faultOf` then gives words that can follow the value's path. */
export function refined<T>(first: Check, faultOf: (value: T) => string | undefined): Check {
  return v.pipe(
    first,
    v.rawCheck(({ dataset, addIssue }) => {
      const message = !dataset.issues && faultOf(dataset.value as T);
      if (message) addIssue({ message });
    }),
  );
}

/** What is wrong with a value, as words that can follow a colon; `undefined` if nothing is. `name` begins the path. */
export function faultIn(check: Check, value: unknown, name = ""): string | undefined {
  const { issues } = v.safeParse(check, value, { abortPipeEarly: true });
  if (!issues) return undefined;
  // A misspelt key explains a missing one.
  const unknown = issues.find(({ expected }) => expected === "never");
  const { type, path = [], input, message } = unknown ?? issues[0];
  const place = path.map(({ key }) => typeof key === "number" ? `[${key}]` : `.${key}`).join("");
  const cause = unknown
    ? ` is not a known key; the keys are ${message}`
    : type === "raw_check"
    ? message
    : input === undefined && path.length > 0
    ? " is missing"
    : ` must be ${message}, not ${describe(input)}`;
  return `${name}${place}${cause}`.replace(/^\./, "").replace(/^ /, "it ");
}
