import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { replaceFile } from "../api/replace_file.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";

/** Writes a file whole or not at all, and makes its folder if need be. */
export async function writeFile(path: string, bytes: Uint8Array): Promise<void> {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (cause) {
    throw new SmartlensError(`Cannot write ${dirname(path)}: ${causeOf(cause)}`, { cause });
  }
  await replaceFile(path, async (write) => await write(bytes));
}
