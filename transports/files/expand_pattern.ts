// Expands `dumps\*.txt` where no shell has: on Windows, in a service's command line, or in a program.
// tinyglobby would need --allow-env on Deno, and it passes over a folder that it cannot list without a word.
import { type Dirent, existsSync, lstatSync, readdirSync } from "node:fs";
import { parse, sep } from "node:path";
import { isDeviceName } from "../device_name.ts";

const WILDCARD = /[*?[{]/;
const IS_WINDOWS = sep === "\\";

function isAbsent(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Whether there is something at a path, or may be: whoever reads it then says why it cannot. */
function mayExist(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch (error) {
    return !isAbsent(error);
  }
}

/** Whether an input is a pattern. The name of a file or a device never is, whatever it holds. */
export function isPattern(input: string): boolean {
  // A root such as \\?\C:\ has a question mark of its own.
  return WILDCARD.test(input.slice(parse(input).root.length)) && !isDeviceName(input) && !existsSync(input);
}

/**
 * The paths that fit a pattern, in name order and with `/` between their parts. As in a shell, wildcards pass by names
 * that begin with a dot, and `**` follows no links. A folder that cannot be listed is among them, so that
 * whoever reads it reports that.
 */
export async function expandPattern(pattern: string): Promise<string[]> {
  // @ts-types="./picomatch.d.ts"
  const { default: picomatch } = await import("picomatch");
  const found = new Set<string>();

  function entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder || ".", { withFileTypes: true });
    } catch (error) {
      if (!isAbsent(error)) found.add(folder.replace(/(?<=.)\/$/, "") || ".");
      return [];
    }
  }

  /** `folder` is empty or ends in a slash. */
  function visit(folder: string, [part, ...rest]: readonly string[]): void {
    const take = (name: string): void =>
      rest.length > 0 ? visit(`${folder}${name}/`, rest) : void found.add(folder + name);
    if (part === "**" && rest.length > 0) {
      visit(folder, rest);
      for (const entry of entriesOf(folder)) {
        if (entry.isDirectory() && !entry.name.startsWith(".")) visit(`${folder}${entry.name}/`, [part, ...rest]);
      }
    } else if (!WILDCARD.test(part) || existsSync(folder + part)) {
      if (mayExist(folder + part)) take(part);
    } else {
      // To picomatch these are a regular expression's, and to people part of a name such as `sda (2).txt`.
      const fits = picomatch([part.replace(/[()|"]/g, "\\$&")], { dot: false, nonegate: true, nocase: IS_WINDOWS });
      for (const { name } of entriesOf(folder)) if (fits(name)) take(name);
    }
  }

  const { root } = parse(pattern);
  visit(root.replaceAll(sep, "/"), pattern.slice(root.length).replaceAll(sep, "/").split(/\/+/));
  // A folder is read whole, so what lies in it would be read twice.
  const isInFound = (path: string): boolean =>
    [...path.matchAll(/\/(?=.)/g)].some(({ index }) =>
      found.has(path.slice(0, index)) || found.has(path.slice(0, index + 1))
    );
  return [...found].filter((path) => !isInFound(path)).sort();
}

/** Inputs, with the paths that fit each pattern in its place. */
export async function expandPatterns(inputs: readonly string[]): Promise<string[]> {
  return (await Promise.all(inputs.map((input) => isPattern(input) ? expandPattern(input) : [input]))).flat();
}
