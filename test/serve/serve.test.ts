// `serve` as a command on each runtime, and as the built library, on loopback.
import { once } from "node:events";
import fs, {
  appendFileSync,
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { versionOf } from "../../api/reading/stored_inputs.ts";
import { writeSimulatedArchive } from "../../bench/simulated_archive.ts";
import type { ServeOptions } from "../../mod.ts";
import { send } from "../../serve/answer.ts";
import { LIMITS, listen } from "../../serve/listen.ts";
import { healthyDumpAged } from "../support/aged_dump.ts";
import { useBrowser } from "../support/browser.ts";
import { DENO_RUN, lacks, NODE_CLI, ROOT, run, RUNTIMES, scratchFolder } from "../support/programs.ts";
import { ask, connectTo, startPrometheus, startServe } from "../support/serving.ts";

const scratch = scratchFolder();
const open = useBrowser();
const FAILING = join(ROOT, "examples/dumps/failing-disk.txt");

const jsonAt = async (url: string) => JSON.parse((await ask(`${url}fleet.json`)).text);

/** A copy of the example fleet, whose four drives have 16 captures, with room beside it. */
function newFleet() {
  const home = mkdtempSync(join(scratch, "home-")), dumps = join(home, "dumps");
  cpSync(join(ROOT, "examples/fleet"), dumps, { recursive: true });
  return { home, dumps };
}

describe.each(RUNTIMES)("on %s", (_, cli) => {
  test("it gives what `fleet` and `export` give, and stops on a signal", async () => {
    const args = [
      "examples/fleet",
      "examples/dumps",
      "examples/acme-plugin/sample.txt",
      "--policy",
      "examples/policy.json",
    ];
    args.push("--plugin", "examples/acme-plugin/index.js", "--max-age", "never");
    const { url, child, result } = await startServe(cli, ...args, "--exporter-names");
    const exported = run([...NODE_CLI, "export", ...args, "-f", "prometheus", "--exporter-names"]).stdout;
    const [drives, own] = (await ask(`${url}metrics`)).text.split(/(?=# HELP smartlens_result_age)/);
    expect(drives).toBe(exported);
    expect(own).toMatch(/^smartlens_result_age_seconds [\d.]+$[^]*^smartlens_result_stale 0\n$/m);

    const { others, madeAt, stale, ...summary } = await jsonAt(url);
    expect(summary).toEqual(JSON.parse(run([...NODE_CLI, "fleet", ...args, "--json"]).stdout));
    expect([summary.attention.length + others.length, stale, Date.parse(madeAt) <= Date.now()]).toEqual([
      8,
      null,
      true,
    ]);

    await connectTo(url);
    child.kill("SIGTERM");
    expect(await result).toEqual({ code: 0, stdout: `Serving ${url}\n`, stderr: "" });
  });

  test("it answers only GET and HEAD of its three paths, to its own name, within its limits", async () => {
    const { url } = await startServe(cli, "examples/fleet");
    const [silent, slow] = [await connectTo(url), await connectTo(url)];
    slow.socket.write("GET / HTTP/1.1\r\nHost: localhost\r\n");
    const dripping = setInterval(() => slow.socket.write("a: b\r\n"), 1000);
    onTestFinished(() => clearInterval(dripping));

    const page = await ask(url), { etag } = page.headers;
    expect(page.headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'sha.*ancestors 'none'$/);
    expect(await ask(url, { method: "HEAD" }))
      .toMatchObject({ text: "", headers: { "content-length": page.headers["content-length"] } });
    const cases: [number, Parameters<typeof ask>[1], string?][] = [
      [200, { path: "/metrics?a=b", headers: { host: "localhost:8000" } }],
      [304, { headers: { "if-none-match": etag } }],
      [403, { headers: { host: "dumps.example" } }],
      [404, { path: "/examples/fleet/nas/2026-03-02.ndjson" }],
      [404, { path: "/../package.json" }],
      [405, { method: "POST" }],
      [405, { method: "DELETE" }],
      [413, { headers: { "content-length": 1 } }, "a"],
      [200, { headers: { cookie: "a".repeat(LIMITS.headerBytes - 200) } }],
      [431, { headers: { cookie: "a".repeat(LIMITS.headerBytes) } }],
    ];
    for (const [status, options, body] of cases) expect((await ask(url, options, body)).status).toBe(status);

    await Promise.all([silent, slow].map(({ socket, closed }) => (socket.resume(), closed)));
    const held = [];
    for (let count = 0; count < LIMITS.connections - 1; count++) held.push(await connectTo(url));
    expect((await ask(url)).status).toBe(200);
    for (let count = 0; count < 2; count++) held.push(await connectTo(url));
    await expect(ask(url)).rejects.toThrow();
    for (const { socket } of held) socket.destroy();
    await expect.poll(async () => (await ask(url)).status).toBe(200);
  });

  test.skipIf(lacks("prometheus"))("Prometheus scrapes it with a password, and sees a new dump", async () => {
    const { home, dumps } = newFleet(), file = join(home, "password");
    writeFileSync(file, "\ufeffopen sesame\r\n");
    const { url } = await startServe(cli, dumps, "--password-file", file, "--exporter-names", "--max-age", "never");
    for (const auth of [undefined, "me:open"]) {
      expect(await ask(`${url}metrics`, { auth }))
        .toMatchObject({ status: 401, headers: { "www-authenticate": expect.stringMatching(/^Basic /) } });
    }
    const query = await startPrometheus(home, new URL(url).host, {
      basic_auth: { username: "prometheus", password: "open sesame" },
    });
    const states = () => query("sum(smartlens_state) by (state)", "state");
    await expect.poll(states).toEqual({ warning: 2, unknown: 1, ok: 1 });
    cpSync(FAILING, join(dumps, "new.txt"));
    await expect.poll(states).toMatchObject({ failing: 1 });
    expect(await query("up + smartlens_result_stale and smartlens_result_age_seconds < 60", "job"))
      .toEqual({ smartlens: 1 });
  });
});

test.each([[7, "ok", []], [9, "missing", ["too-old"]]])(
  "by default, sound drives that were captured %i days ago are %s",
  async (days, action, codes) => {
    const folder = mkdtempSync(join(scratch, "aged-")), dump = healthyDumpAged(days);
    writeFileSync(join(folder, "nvme0.json"), dump);
    writeFileSync(join(folder, "nvme1.json"), dump.replaceAll("nvme0", "nvme1").replace("EXAMPLE00003", "OTHER00004"));
    const { url } = await startServe(NODE_CLI, folder);
    const { attention, others, stopped } = await jsonAt(url);
    expect([...attention, ...others]).toMatchObject(
      Array(2).fill({ action, findings: codes.map((code) => ({ code })) }),
    );
    expect(stopped?.summary).toEqual(action === "ok" ? undefined : expect.stringContaining("of 2 drives since"));
    expect((await ask(`${url}metrics`)).text).toContain(`smartlens_action{device="nvme0",action="${action}"} 1\n`);
  },
);

test("Deno needs only to read, and to listen", async () => {
  const { url } = await startServe(
    [...DENO_RUN, "--allow-read", "--allow-net=127.0.0.1", "cli/main.ts"],
    "examples/fleet",
  );
  expect(await jsonAt(url)).toMatchObject({ drives: 4 });
});

test.each([
  [["--local"], /reads no live drive.*smartlens watch/],
  [["sim:p400e"], /reads no live drive.*smartlens watch/],
  [["/dev/null"], /reads no live drive/],
  [["-"], /can be read only once/],
  [[], /give one or more files or folders/],
  [["examples/fleet", "--policy", "missing.json"], /Cannot read the policy missing.json/],
  [["examples/fleet", "--max-age", "soon"], /soon/],
  [["examples/fleet", "--since", "soon"], /soon/],
  [["examples/fleet", "--as", "none"], /none/],
  [["examples/fleet", "--password-file", "missing"], /password in missing: no such file/],
  [["examples/fleet", "--password-file", "/dev/null"], /first line is empty/],
  [["examples/fleet", "--password-file", "LICENSE", "--no-password"], /cannot be used with/],
])("a wrong call is refused before it listens: %j", (args, message) => {
  expect(run(["timeout", "30", ...NODE_CLI, "serve", "--listen", "127.0.0.1:0", ...args]))
    .toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

/** The built library, since Node cannot start a thread on the sources. */
async function serving(inputs: string[], options: ServeOptions = {}) {
  const { serveFleet } = await import(join(ROOT, "dist/mod.js")), log: string[] = [];
  const server = await serveFleet(inputs, { listen: "127.0.0.1:0", onLog: (line) => log.push(line), ...options });
  onTestFinished(() => server.close());
  return { ...server, log, renewed: async () => (await server.renew(), await jsonAt(server.url)) };
}

describe("the library", () => {
  test("says why there is no result yet, and serves a folder once it has a capture", async () => {
    const folder = join(newFleet().home, "later"), { url, renew, renewed } = await serving([folder]);
    await renew();
    expect(await ask(`${url}metrics`)).toMatchObject({
      status: 503,
      text: expect.stringMatching(/later.*no such file/),
    });
    mkdirSync(folder);
    await renew();
    expect((await ask(url)).text).toMatch(/Found no capture/);
    cpSync(FAILING, join(folder, "sda.txt"));
    expect(await renewed()).toMatchObject({ drives: 1, stale: null });
  });

  test("follows its policy file, and keeps its result while that is broken", async () => {
    const { home, dumps } = newFleet(), policy = join(home, "policy.json");
    writeFileSync(policy, "{}");
    const { url, log, renewed } = await serving([dumps], { policy });
    const { madeAt } = await renewed(), { etag } = (await ask(url)).headers;
    expect((await renewed()).madeAt).toBe(madeAt);

    writeFileSync(policy, "{");
    expect(await renewed()).toMatchObject({ madeAt, drives: 4, stale: expect.stringMatching(/policy.*not JSON/) });
    expect((await ask(`${url}metrics`)).text).toMatch(/^smartlens_state\{[^]*^smartlens_result_stale 1$/m);
    expect((await ask(url, { headers: { "if-none-match": etag } })).status).toBe(200);

    writeFileSync(policy, JSON.stringify({ drives: [{ serial: "EXAMPLE00011", ignore: true }] }));
    expect(await renewed()).toMatchObject({ states: { ignored: 1 }, stale: null });
    expect(log).toHaveLength(2);
  });

  test("a damaged dump is counted and logged, and the others are served", async () => {
    const { dumps } = newFleet(), { url, log, renewed } = await serving([dumps, join(dumps, "missing")]);
    expect(await renewed()).toMatchObject({ drives: 4, damaged: 1, stale: null });
    expect((await ask(`${url}metrics`)).text).toContain("smartlens_unreadable_inputs 1\n");
    expect(log).toEqual([expect.stringContaining("missing")]);
  });

  test("sees a new dump behind a pattern, and lists no folder in the thread that answers", async () => {
    const { dumps } = newFleet(), listings = [vi.spyOn(fs, "readdirSync"), vi.spyOn(fs.promises, "readdir")];
    syncBuiltinESMExports();
    onTestFinished(() => (vi.restoreAllMocks(), syncBuiltinESMExports()));
    const { renewed } = await serving([join(dumps, "*")]);
    expect((await renewed()).drives).toBe(4);
    cpSync(FAILING, join(dumps, "new.txt"));
    expect((await renewed()).drives).toBe(5);
    expect(listings.flatMap(({ mock }) => mock.calls).filter(([path]) => String(path).startsWith(dumps))).toEqual([]);
  });

  test("`maxAge` reaches the metrics too", async () => {
    const file = join(newFleet().home, "nvme.json");
    writeFileSync(file, healthyDumpAged(1));
    const { url, renewed } = await serving([file], { maxAge: "1h" });
    expect((await renewed()).states.ok).toBe(0);
    expect((await ask(`${url}metrics`)).text).not.toContain('state="ok"');
  });

  test("answers from the old result while it reads", async () => {
    const { dumps } = newFleet(), { url, renew, renewed } = await serving([dumps]);
    await renewed();
    writeSimulatedArchive(join(dumps, "large"), 1000, 2);
    const renewal = renew();
    for (let count = 0; count < 3; count++) expect((await jsonAt(url)).drives).toBe(4);
    await renewal;
    expect((await jsonAt(url)).drives).toBe(1004);
  });

  test("refuses a port that is taken, and a plugin that no thread could get", async () => {
    const { url } = await serving(["examples/fleet"]);
    await expect(serving(["examples/fleet"], { listen: new URL(url).host })).rejects.toThrow(/another program has/);
    const plugin = {
      id: "own",
      name: "Own",
      rules: [{ code: "a", severity: "note", message: "A.", when: () => true }],
    };
    await expect(serving(["examples/fleet"], { plugins: [plugin] })).rejects.toThrow(/must come from loadPlugins/);
  });

  test.skipIf(lacks("chromium"))("its page renews itself, and shows why it is stale as text", async () => {
    const { home, dumps } = newFleet(), odd = join(home, '<b>"<!--<script>');
    symlinkSync(dumps, odd);
    const { url, renew } = await serving([odd]);
    await renew();
    const { page, faults } = await open(url, { hasTestClock: true });
    const showsNext = async (text: string) => {
      await renew();
      await page.clock.fastForward(61_000);
      await expect.poll(() => page.locator("body").innerText()).toContain(text);
    };
    cpSync(FAILING, join(dumps, "new.txt"));
    await showsNext("EXAMPLE00002");
    renameSync(dumps, join(home, "gone"));
    await showsNext(`may be out of date. Cannot read ${odd}`);
    expect(faults).toEqual([]);
  });
});

test.each([[200, false], [60_000, true]])(
  "a client that pauses, with %i ms for its answer",
  async (answerMs, isWhole) => {
    const body = Array(1000).fill(new Uint8Array(64_000));
    const server = await listen(
      { address: "127.0.0.1", port: 0 },
      (_, response) => send({ status: 200, headers: {}, body }, response),
      { ...LIMITS, answerMs },
    );
    onTestFinished(() => void server.close());
    const { socket, closed } = await connectTo(`http://127.0.0.1:${server.address().port}`);
    socket.write("GET / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
    await once(server, "request");
    setTimeout(() => socket.resume(), 500);
    await closed;
    expect(socket.bytesRead > 64e6).toBe(isWhole);
  },
);

test("the inputs' version follows every dump, and nothing else", async () => {
  const { home, dumps } = newFleet(), file = join(dumps, "nas", readdirSync(join(dumps, "nas"))[0]);
  const archive = join(home, "dumps.tar"), version = () => versionOf([dumps, `${archive}/host`], { exclude: "*.log" });
  const changes = async (change: () => void) => await version() !== (change(), await version());
  const write = (...path: string[]) => () => writeFileSync(join(dumps, ...path), "a");
  mkdirSync(join(dumps, ".smartlens-watch"));
  for (const quiet of [write(".smartlens-watch", "lock"), write("a.smartlens-part"), write("a.log")]) {
    expect(await changes(quiet)).toBe(false);
  }
  expect(await changes(() => symlinkSync(dumps, join(dumps, "loop")))).toBe(false);
  for (
    const change of [
      () => chmodSync(file, 0o600),
      () => appendFileSync(file, "\n"),
      () => renameSync(file, `${file}.old`),
      write("web", "new"),
      () => writeFileSync(archive, "a"),
      () => appendFileSync(archive, "a"),
    ]
  ) expect(await changes(change)).toBe(true);
});

test("the version follows what fits a pattern, and a path in an archive that looks like one", async () => {
  const { home, dumps } = newFleet(), version = () => versionOf([`${dumps}/*/sd*`, `${home}/dumps.tar/host[1]`]);
  const changes = async (path: string) => await version() !== (appendFileSync(join(home, path), "a"), await version());
  for (const path of ["other", "dumps/nas/other", "dumps/nas/sda.smartlens-part"]) {
    expect(await changes(path), path).toBe(false);
  }
  for (const path of ["dumps/nas/sda", "dumps/nas/sda", "dumps.tar", "dumps.tar"]) {
    expect(await changes(path), path).toBe(true);
  }
});

test.skipIf(lacks("systemd-analyze"))("systemd accepts the unit, with a password too, and finds it hardened", () => {
  const unit = join(ROOT, "examples/monitoring/smartlens-serve.service"), guarded = join(scratch, "guarded.service");
  writeFileSync(guarded, readFileSync(unit, "utf8").replace(/^ExecStart.*/m, "").replace(/^#(?=\w)/gm, ""));
  for (const path of [unit, guarded]) {
    expect(run(["systemd-analyze", "verify", path])).toMatchObject({ code: 0, stderr: "" });
  }
  expect(run(["systemd-analyze", "security", "--offline=true", "--threshold=15", unit]).code).toBe(0);
});
