import { spawnSync } from "node:child_process";

/** Settings such as NODE_EXTRA_CA_CERTS slow a runtime's start, and would flatter a ratio to it. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => /^(PATH|HOME|DENO_DIR)$/.test(name)),
);

function run([program, ...args]: readonly string[]): string {
  const result = spawnSync(program, args, { env: ENVIRONMENT, stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" });
  // `check` exits with 1 or 2 when it has read the drives and found trouble. GNU time passes that on.
  const hasFoundTrouble = args.includes("check") && (result.status === 1 || result.status === 2);
  if (result.status !== 0 && !hasFoundTrouble) {
    throw new Error(`${program} ${args.join(" ")} failed: ${result.error ?? result.stderr}`);
  }
  return result.stderr;
}

/** The median seconds of each whole process. They take turns, after one round that warms the caches. */
export function race(rounds: number, ...commands: (readonly string[])[]): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    commands.forEach((command, index) => {
      const start = performance.now();
      run(command);
      if (round > 0) times[index].push((performance.now() - start) / 1000);
    });
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** What one run of a process took. */
export interface Cost {
  seconds: number;
  /** Its peak resident memory. */
  megabytes: number;
}

/** Runs a process once, under GNU time. */
export function costOf(command: readonly string[]): Cost {
  const [seconds, kibibytes] = run(["time", "-f", "%e %M", ...command]).trim().split("\n").at(-1)!.split(" ").map(
    Number,
  );
  return { seconds, megabytes: Math.round(kibibytes * 1024 / 1e6) };
}
