import type { Health } from "../core/report.ts";
import type { Series } from "./series.ts";
import type { Snapshot } from "./snapshot.ts";

/** All that is known of one drive. */
export interface Dossier {
  latest: Snapshot;
  /** Its captures; `undefined` if they cannot be told from others'. */
  series: Series | undefined;
  /** Other drives gave the same name. */
  sharesName: boolean;
  /** The latest capture's health, where that was worked out at once and its bytes were not kept. */
  health?: Health;
  /** Once it is judged: its place in the order of urgency. The higher come first. */
  urgency: number;
}
