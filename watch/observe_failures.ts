// The devices and inputs that could not be read, and the steps of the round that failed.
import { hostname } from "node:os";
import { datedPathOf } from "../core/text/dated_path.ts";
import { MEND_INPUT, standingErrors } from "../output/fleet/items.ts";
import { isLeftOut } from "../core/health/actions.ts";
import { type Observation, type RoundFacts, troubleOf } from "./observation.ts";

const MAY_HAVE_DIED = "The drive that was there may have died: check its cable and the kernel's log.";

/** A round's failures, each with one condition. */
export function observeFailures({ fleet, live, faults, isOwn }: RoundFacts): Observation[] {
  const host = hostname();
  const devices = [...live.errors].map(([device, message]) => {
    const last = fleet?.drives.find((each) => each.device === device && isOwn(each.path) && !isLeftOut(each.state));
    const name = { host, device, model: last?.model ?? null, serial: last?.serial ?? null };
    return troubleOf("unreadable", device, name, last ? `${message}.` : message, last && MAY_HAVE_DIED);
  });
  // Each day's broken dump of one drive is the same news.
  const dumps = (fleet ? standingErrors(fleet) : []).map(({ path, message }) =>
    troubleOf("unreadable", datedPathOf(path ?? message).series, { path }, `${message}.`, MEND_INPUT)
  );
  const steps = [...faults].map(([step, message]) => troubleOf("fault", step, { host }, message));
  const failures = [...devices, ...dumps, ...steps];
  return fleet?.drives.length === 0 && failures.length === 0
    ? [troubleOf("fault", "empty", { host }, "Found no drive and no SMART dump to watch")]
    : failures;
}
