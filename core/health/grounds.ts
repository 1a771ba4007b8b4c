// What each kind of finding rests on. Only a later capture that holds the same can clear it.
import { Part } from "../fields.generated.ts";
import { CAPTURE_RULES } from "./rules/mod.ts";

/** A metric, by `Cell`, if the capture gives that; and else some bits of `Part`, or 0 for a finding about the capture alone. */
export interface Grounds {
  metric: number | undefined;
  parts: number;
}

/** Where a plugin's findings come from, and any other that does not say. */
const HEALTH_DATA: Grounds = {
  metric: undefined,
  parts: Part.Attributes | Part.WholeTable | Part.HealthLog | Part.PluginData,
};

const BY_CODE: ReadonlyMap<string, Grounds> = new Map(
  // The first rule of a code speaks for it.
  CAPTURE_RULES.toReversed().map(({ code, metric, restsOn }) => [
    code,
    restsOn === undefined ? { ...HEALTH_DATA, metric } : { metric: undefined, parts: restsOn },
  ]),
);

/** What a capture's findings of some code rest on. */
export function groundsOf(code: string): Grounds {
  return BY_CODE.get(code) ?? HEALTH_DATA;
}
