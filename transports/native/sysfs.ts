import { readdir, readFile } from "node:fs/promises";

/** An attribute in sysfs; empty if there is none. */
export function readText(path: string): Promise<string> {
  return readFile(path, "utf8").then((text) => text.trim(), () => "");
}

/** The names in a folder that fit a pattern, in the kernel's order: sdz comes before sdaa. */
export async function namesIn(folder: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => pattern.test(name)).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}
