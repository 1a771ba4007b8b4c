import { Flag } from "../core/fields.generated.ts";
import { noActions } from "../core/health/actions.ts";
import type { Action, Verdict } from "../core/report.ts";
import { failureRateOf } from "./failure_rate.ts";
import type { ModelSummary } from "./types.ts";

/** A count of zero for each verdict. */
export function noVerdicts(): Record<Verdict, number> {
  return { ok: 0, warning: 0, failing: 0, unknown: 0 };
}

/** Sums up the drives of one model. */
export class ModelTally {
  readonly model: string | null;
  drives = 0;

  #driveDays = 0;
  #failures = 0;
  readonly #verdicts = noVerdicts();
  readonly #actions = noActions();
  #hours = 0;
  #drivesWithHours = 0;
  #life = 0;
  #drivesWithLife = 0;

  constructor(model: string | null) {
    this.model = model;
  }

  /** Counts a drive. What it does not say is NaN. */
  add(verdict: Verdict, action: Action, hours: number, life: number): void {
    this.drives++;
    this.#verdicts[verdict]++;
    this.#actions[action]++;
    if (hours >= 0) {
      this.#hours += hours;
      this.#drivesWithHours++;
    }
    if (life >= 0) {
      this.#life += life;
      this.#drivesWithLife++;
    }
  }

  /** Counts a capture, by its flags, if it says whether the drive failed that day. */
  addDay(flags: number): void {
    if (flags & Flag.TellsFailure) this.#driveDays++;
    if (flags & Flag.MarkedFailed) this.#failures++;
  }

  summary(): ModelSummary {
    return {
      model: this.model,
      drives: this.drives,
      verdicts: this.#verdicts,
      meanPowerOnHours: this.#drivesWithHours ? Math.round(this.#hours / this.#drivesWithHours) : null,
      meanLifeRemainingPercent: this.#drivesWithLife ? Math.round(this.#life / this.#drivesWithLife) : null,
      failureRate: this.#driveDays ? failureRateOf(this.#driveDays, this.#failures) : null,
      actions: this.#actions,
    };
  }
}
