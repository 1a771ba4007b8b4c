// Runs Node's Windows build under Wine, on a C: drive of its own.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { lacks, ROOT, run, scratchFolder } from "../support/programs.ts";

/** Node 24 does not start under Wine 8, which cannot reserve memory in the way that it asks. */
const VERSION = "22";
const CACHE = join(ROOT, `.cache/node-${VERSION}-win-64`);
const NODE = join(CACHE, "node.exe");

export function mustRun(...[command, options]: Parameters<typeof run>) {
  const { code, stderr } = run(command, options);
  expect(code, stderr).toBe(0);
}

/** How Wine names a file of this machine. */
export const onZ = (path: string) => `Z:${path.replaceAll("/", "\\")}`;

export const WINDOWS_NODE = onZ(NODE);

/** Gives the folder that is C:\, and a function that runs Node in `C:\work`, with its arguments as typed at cmd. */
export function useWine() {
  const prefix = join(scratchFolder(), "wine"), driveC = join(prefix, "drive_c"), work = join(driveC, "work");
  // Without those two libraries, Wine does not offer to download Mono and Gecko.
  const env = { WINEPREFIX: prefix, WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=", LC_ALL: "C.UTF-8" };

  beforeAll(() => {
    if (!existsSync(NODE)) {
      if (lacks("micromamba")) throw new Error("Install micromamba, which fetches Node's Windows build.");
      const source = ["--override-channels", "--channel", "conda-forge", "--platform", "win-64"];
      mustRun(["micromamba", "create", "--quiet", "--yes", "--prefix", CACHE, ...source, `nodejs=${VERSION}`]);
    }
    mkdirSync(prefix);
    // One server for all the tests. Otherwise each waits for its own to start and to end.
    mustRun(["sh", "-c", "wineserver -p60 >/dev/null 2>&1 && wine winecfg -v win10 >/dev/null 2>&1"], { env });
    mkdirSync(work);
  });
  afterAll(() => void run(["sh", "-c", "wineserver -k; wineserver -w"], { env }));

  // Node cannot use the handles that Wine inherits from Linux, so a batch file gives it files.
  function node(args: string) {
    const lines = [`"${WINDOWS_NODE}" ${args} <nul >C:\\stdout 2>C:\\stderr`, "exit %errorlevel%", ""];
    writeFileSync(join(driveC, "run.bat"), lines.join("\r\n"));
    const { code } = run(["sh", "-c", "timeout 240 wine cmd /c 'C:\\run.bat' >/dev/null 2>&1"], { env, cwd: work });
    const [stdout, stderr] = ["stdout", "stderr"].map((name) => readFileSync(join(driveC, name), "utf8"));
    return { code, stdout, stderr };
  }
  return { driveC, work, node };
}
