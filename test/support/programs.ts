import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const DENO = join(ROOT, "node_modules/deno/deno");
export const DENO_RUN = [DENO, "run", "--no-check", "--no-prompt", "--cached-only", "--node-modules-dir=manual"];
export const DENO_CLI = [...DENO_RUN, "-A", join(ROOT, "cli/main.ts")];
export const NODE_CLI = [process.execPath, join(ROOT, "dist/cli.cjs")];
export const RUNTIMES = Object.entries({ Node: NODE_CLI, Deno: DENO_CLI });
// Deno would look for a newer version of itself in the background, over the network.
const ENV = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin`, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };

/** A folder that is removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "smartlens-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Whether tests that need these programs have to be skipped, which is then said. CI does not allow it. */
export function lacks(...tools: string[]) {
  const missing = tools.filter((tool) => spawnSync("sh", ["-c", `command -v ${tool}`], { env: ENV }).status !== 0);
  if (process.platform !== "linux") missing.push("Linux");
  if (missing.length === 0) return false;
  if (process.env.SMARTLENS_REQUIRE_TOOLS) throw new Error(`Not installed: ${missing.join(", ")}`);
  console.warn(`Skipped: the tests that need ${missing.join(", ")}.`);
  return true;
}

/** Starts a program, with a pipe on descriptor 3 too. */
export function start([program, ...args]: string[]) {
  const child = spawn(program, args, { cwd: ROOT, env: ENV, stdio: ["ignore", "pipe", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  child.stdout!.on("data", (chunk) => output.stdout += chunk);
  child.stderr!.on("data", (chunk) => output.stderr += chunk);
  const result = new Promise<typeof output & { code: number | null }>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
  });
  return { child, result };
}

export const smartlens = (...args: string[]) => start([...DENO_CLI, ...args]).result;

/** Runs a program to its end, in the checkout unless told otherwise. */
export function run(
  [program, ...args]: string[],
  options: { input?: string | Uint8Array; cwd?: string; env?: object } = {},
) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    ...options,
    env: { ...ENV, ...options.env },
    encoding: "utf8",
    maxBuffer: 1 << 29,
  });
  return { code: status, stdout, stderr };
}
