// The rules of the verdict, on plain numbers so that a batch can apply them without making objects.
import { Sign } from "../decoder/wasm.generated.ts";
import type { Verdict } from "../report.ts";

/** Concerns that follow from the metrics. They extend the core's `Sign` bits. */
export const Concern = {
  WornOut: 1 << 24,
  FewSpares: 1 << 25,
  Pending: 1 << 26,
  Uncorrectable: 1 << 27,
  NoHealthData: 1 << 28,
} as const;

/** The verdicts in rising order of urgency. A batch stores the index. */
export const VERDICTS: readonly Verdict[] = ["ok", "unknown", "warning", "failing"];

/** At or below this much life or spares left, a drive gets a warning. */
export const LOW_PERCENT = 10;

const HEALTH_DATA = Sign.HasTable | Sign.HasHealthLog | Sign.SaysPassed | Sign.SaysFailed;
const FAILING = Sign.SaysFailed | Sign.PrefailTripped;
const WARNING = Sign.AdvisoryTripped | Sign.SelfTestFailed | Concern.WornOut | Concern.FewSpares | Concern.Pending |
  Concern.Uncorrectable;
const UNKNOWN = Sign.BadDataChecksum | Sign.BadThresholdChecksum | Sign.UnreadableRow | Concern.NoHealthData;

/** Adds the concerns that the metrics raise to a capture's signs. An unknown metric is NaN, and raises none. */
export function concernsOf(
  signs: number,
  life: number,
  spares: number,
  pending: number,
  uncorrectable: number,
): number {
  return signs |
    (life <= LOW_PERCENT ? Concern.WornOut : 0) |
    (spares <= LOW_PERCENT ? Concern.FewSpares : 0) |
    (pending > 0 ? Concern.Pending : 0) |
    (uncorrectable > 0 ? Concern.Uncorrectable : 0) |
    (signs & HEALTH_DATA ? 0 : Concern.NoHealthData);
}

/** The index in {@link VERDICTS} that a set of concerns leads to. */
export function verdictIndexOf(concerns: number): number {
  return concerns & FAILING ? 3 : concerns & WARNING ? 2 : concerns & UNKNOWN ? 1 : 0;
}
