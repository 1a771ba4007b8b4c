/** The part of picomatch that is used. It has no types of its own. */
export default function picomatch(
  globs: string[],
  options: { dot: boolean; nonegate: boolean; nocase?: boolean },
): (path: string) => boolean;
