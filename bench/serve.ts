// Loads `serve` with 50 clients while it rereads, beside a bare server that sends the same bytes. Prints Markdown.
// Usage: npm run bench:serve [-- DRIVES DAYS]. All of it is on loopback, and bounded in count and time.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { Agent, get } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { inScratch } from "./in_scratch.ts";
import { writeSimulatedArchive } from "./simulated_archive.ts";

const [DRIVES = 200, DAYS = 365] = process.argv.slice(2).map(Number);
const CLIENTS = 50;
const PATHS = ["", "metrics", "fleet.json"];
/** A client asks twice a second, which is 120 times as often as the page does. */
const PERIOD_MS = 500;
const SECONDS = 36, PEER_SECONDS = 5;
const TIME_LIMIT_MS = 10_000;

const SERVERS: Readonly<Record<string, string[]>> = {
  Node: [process.execPath, "dist/cli.cjs"],
  Deno: ["node_modules/deno/deno", "run", "-A", "--no-check", "--node-modules-dir=manual", "cli/main.ts"],
};

const PEER = `
  const bodies = ${
  JSON.stringify(PATHS)
}.map((path) => [\`/\${path}\`, fs.readFileSync(\`\${process.argv[1]}/body-\${path}\`)]);
  const server = http.createServer((request, response) => response.end(new Map(bodies).get(request.url)));
  server.listen(0, "127.0.0.1", () => console.log(\`http://127.0.0.1:\${server.address().port}/\`));`;

/** What the clients saw. */
interface Load {
  /** Of each whole answer, in milliseconds and in order. */
  times: number[];
  errors: number;
  /** The different results that /fleet.json came from. */
  results: Set<string>;
}

/** Resolves to an answer's ETag, once all of it has come. */
function fetchWhole(url: string, agent: Agent): Promise<string> {
  return new Promise((resolve, reject) => {
    get(url, { agent, signal: AbortSignal.timeout(TIME_LIMIT_MS) }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`status ${response.statusCode}`));
      response.resume().on("error", reject).on("end", () => resolve(response.headers.etag ?? ""));
    }).on("error", reject);
  });
}

async function loadOf(url: string, seconds: number): Promise<Load> {
  const load: Load = { times: [], errors: 0, results: new Set() }, end = performance.now() + seconds * 1000;
  await Promise.all(Array.from({ length: CLIENTS }, async (_, client) => {
    const agent = new Agent({ keepAlive: true });
    await sleep(client * PERIOD_MS / CLIENTS);
    for (let turn = client; performance.now() < end; turn++) {
      const path = PATHS[turn % PATHS.length], start = performance.now(), pause = sleep(PERIOD_MS);
      try {
        const etag = await fetchWhole(url + path, agent);
        load.times.push(performance.now() - start);
        if (path === "fleet.json") load.results.add(etag);
      } catch {
        load.errors++;
      }
      await pause;
    }
    agent.destroy();
  }));
  load.times.sort((a, b) => a - b);
  return load;
}

async function withServer<T>(
  [program, ...args]: string[],
  use: (url: string, child: ChildProcess) => Promise<T>,
): Promise<T> {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [line] = await once(child.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    return await use(/http:\S+/.exec(String(line))![0], child);
  } finally {
    child.kill();
  }
}

async function firstResult(url: string): Promise<void> {
  for (let tries = 0; tries < 600; tries++, await sleep(100)) {
    if ((await fetch(url, { method: "HEAD" })).ok) return;
  }
  throw new Error("The server gave no result within a minute");
}

function printRow(name: string, { times, errors }: Load, rereads: number | "", megabytes: number | ""): void {
  const shares = [0.5, 0.99, 1].map((share) => `${times[Math.ceil(share * times.length) - 1]?.toFixed(1)} ms`);
  console.log(`| ${[name, times.length, errors, rereads, ...shares, megabytes && `${megabytes} MB`].join(" | ")} |`);
  if (errors > 0 || rereads === 0) process.exitCode = 1;
}

async function measure(name: string, command: string[], scratch: string): Promise<void> {
  const dumps = join(scratch, "dumps");
  await withServer([...command, "serve", dumps, "--listen", "127.0.0.1:0"], async (url, { pid }) => {
    await firstResult(url);
    for (const path of PATHS) {
      writeFileSync(join(scratch, `body-${path}`), new Uint8Array(await (await fetch(url + path)).arrayBuffer()));
    }
    // Every look for changes then finds one.
    const changing = setInterval(() => {
      writeSimulatedArchive(join(scratch, "next"), 1, 1);
      renameSync(join(scratch, "next"), join(dumps, "latest"));
    }, 1000);
    const load = await loadOf(url, SECONDS).finally(() => clearInterval(changing));
    const peakKibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]);
    printRow(`serve on ${name}`, load, load.results.size - 1, Math.round(peakKibibytes * 1024 / 1e6));
  });
}

await inScratch(async (scratch) => {
  mkdirSync(join(scratch, "dumps"));
  writeSimulatedArchive(join(scratch, "dumps/archive"), DRIVES, DAYS);
  console.log("| server | answers | errors | rereads | median | 99th percentile | slowest | peak memory |");
  console.log(`|${" --- |".repeat(8)}`);
  for (const [name, command] of Object.entries(SERVERS)) await measure(name, command, scratch);
  const peer = await withServer([process.execPath, "-e", PEER, scratch], (url) => loadOf(url, PEER_SECONDS));
  printRow("bare node:http", peer, "", "");
  const sizes = PATHS.map((path) =>
    `/${path} ${(readFileSync(join(scratch, `body-${path}`)).length / 1e6).toFixed(1)} MB`
  );
  console.log(`\n${DRIVES} drives, ${DAYS} days: ${sizes.join(", ")}`);
});
