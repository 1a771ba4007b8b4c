import { sep } from "node:path";
// @ts-types="./picomatch.d.ts"
import picomatch from "picomatch";

/**
 * Tests paths against globs, as tar's `--exclude` does: a glob may fit any run of a path's parts, so that `sdc.txt`,
 * `nas/*.log` and a folder's name all work wherever they lie.
 */
export function exclusionOf(globs: readonly string[]): (path: string) => boolean {
  const withSlashes = (path: string): string => path.replaceAll(sep, "/").replace(/^\.\/|\/$/g, "");
  const fits = picomatch(globs.map(withSlashes).flatMap((glob) => [glob, `${glob}/**`]), { dot: true, nonegate: true });
  return (given) => {
    const path = withSlashes(given);
    for (let start = 0; !fits(path.slice(start));) {
      if ((start = path.indexOf("/", start) + 1) === 0) return false;
    }
    return true;
  };
}
