import { plain } from "../core/text/text.ts";
import { SmartlensError } from "../mod.ts";

/** Throws unless the user agrees to `action`, by `--yes` or at the terminal. */
export async function confirm(action: string, consequence: string, { yes }: { yes?: boolean }): Promise<void> {
  if (yes) return;
  if (!process.stdin.isTTY) {
    throw new SmartlensError(`Will not ${action} without --yes: ${consequence}`, { kind: "usage" });
  }
  const { createInterface } = await import("node:readline");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string>((resolve) => {
    terminal.once("close", () => resolve(""));
    terminal.question(plain(`If you ${action}, ${consequence}. Go on? [y/N] `), resolve);
  });
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new SmartlensError(`Did not ${action}`);
}
