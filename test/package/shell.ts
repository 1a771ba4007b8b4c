import { expect } from "vitest";
import { run } from "../support/programs.ts";

/** Runs a script that must succeed, and returns what it printed. */
export function shell(cwd: string, script: string, env: object = {}) {
  const { code, stdout, stderr } = run(["bash", "-ec", script], { cwd, env });
  expect(code, `${script}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}
