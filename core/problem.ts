/** An input, or part of one, that gave no Report. */
export interface Problem {
  /** The file or device, with the path inside each archive appended. */
  path: string | null;
  /**
   * `skipped`: a file in a folder or archive that is no dump, which is no error. `foreign`: an input that you named is
   * no dump. `damaged`: a dump, an archive or a device could not be read, in whole or in part.
   */
  kind: "skipped" | "foreign" | "damaged";
  /** Names the input and the cause. */
  message: string;
  /** It was skipped because `exclude` matches it. */
  excluded?: true;
  /** In a fleet's summary: later captures from the same place have outdated the damage. */
  outdated?: true;
}

/** Where an input stands. */
export interface Origin {
  path: string | null;
  /** The caller named it, and did not just point at its folder or archive. */
  named: boolean;
}

/** Why an input that was named gave nothing. */
export const NO_DUMP = "it holds no SMART dump";

/** The problem that an input could not be read. */
export function damaged(path: string | null, cause: string): Problem {
  return { path, kind: "damaged", message: `Cannot read ${path ?? "the input"}: ${cause}` };
}

/** The record that an input was left unread on purpose. */
export function excluded(path: string): Problem {
  return { path, kind: "skipped", message: `Left out ${path}`, excluded: true };
}

/** The problem that an input is no dump. */
export function notADump(
  { path, named }: Origin,
  cause = "it is not a SMART dump in any format that smartlens reads",
): Problem {
  return { ...damaged(path, cause), kind: named ? "foreign" : "skipped" };
}
