// What each kind of finding is about. The judge and `watch` go by this table, and no output names a code.

/**
 * `count`: one of the three counts of errors. `absence`: the drive is no longer read. `side-issue`: a warning that says
 * nothing of whether the drive will fail soon.
 */
export type Topic = "count" | "heat" | "self-test" | "forecast" | "absence" | "sleep" | "side-issue";

const TOPICS: ReadonlyMap<string, Topic> = new Map([
  ["reallocated-sectors", "count"],
  ["pending-sectors", "count"],
  ["uncorrectable-errors", "count"],
  ["errors-growing", "count"],
  ["too-hot", "heat"],
  ["self-test-failed", "self-test"],
  ["wearing-out-soon", "forecast"],
  ["not-seen", "absence"],
  ["too-old", "absence"],
  ["asleep", "sleep"],
  ["link-errors-growing", "side-issue"],
  ["link-errors-logged", "side-issue"],
  ["hours-disagree", "side-issue"],
  ["counter-went-backwards", "side-issue"],
]);

const HOVERING: readonly string[] = [
  "too-hot",
  "out-of-bounds",
  "advisory-tripped",
  "prefail-tripped",
  "low-spares",
  "pending-sectors",
  "wearing-out-soon",
];

/** What a finding is about, if that needs telling apart. */
export function topicOf({ code }: { code: string }): Topic | undefined {
  return TOPICS.get(code);
}

/** Whether a value can drift in and out of a kind of finding. */
export function canHover(code: string): boolean {
  return HOVERING.includes(code);
}
