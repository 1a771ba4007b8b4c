// Runs the tests for Stryker in one process. Its vitest runner starts a thread and collects every test anew for each
// mutant, which takes longer than the tests do. This has vitest's own `expect` and `vi`, and a little of the rest.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { compileFunction } from "node:vm";
import { commonTokens, declareClassPlugin, PluginKind } from "@stryker-mutator/api/plugin";
import { TestStatus } from "@stryker-mutator/api/test-runner";
import { buildSync } from "esbuild";
import { globSync } from "tinyglobby";
import { expect, vi } from "vitest";

const require = createRequire(import.meta.url);
/** What Stryker's instrumented code reads and writes. */
const shared = globalThis.__stryker__ ??= {};

/** Evaluates the bundle afresh, so that no mutant leaves anything behind for the next, and returns its tests. */
function collect(bundle) {
  const tests = [];
  let running;
  const test = (name, body) =>
    tests.push({
      id: String(tests.length),
      name,
      async run() {
        const cleanUps = running = [];
        try {
          await body();
        } finally {
          for (const cleanUp of cleanUps) await cleanUp();
        }
      },
    });
  test.each = (rows) => (name, body) => {
    for (const row of rows.map((row) => Array.isArray(row) ? row : [row])) {
      test(format(name, ...row.slice(0, name.split("%").length - 1)), () => body(...row));
    }
  };
  const vitest = {
    expect,
    vi,
    test,
    describe: (_, body) => body(),
    onTestFinished: (cleanUp) => running.push(cleanUp),
  };
  bundle((name) => name === "vitest" ? vitest : require(name));
  return tests;
}

class Runner {
  static inject = [commonTokens.options];
  lastKiller = 0;

  constructor({ mutate, bundled }) {
    // The sources come first. One that was loaded on demand would have its constants credited to one test alone.
    const files = [mutate.map((glob) => glob.split(":")[0]), bundled.tests].flatMap((globs) => globSync(globs).sort());
    const { outputFiles } = buildSync({
      stdin: { contents: files.map((file) => `import "./${file}";`).join("\n"), resolveDir: process.cwd() },
      // esbuild was loaded before Stryker moved into its sandbox.
      absWorkingDir: process.cwd(),
      bundle: true,
      external: ["vitest"],
      platform: "node",
      supported: { "dynamic-import": false },
      define: { "import.meta.url": JSON.stringify(pathToFileURL(resolve("test/support/bundle.js"))) },
      write: false,
    });
    this.bundle = compileFunction(`"use strict";${outputFiles[0].text}`, ["require"]);
  }

  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    const tests = [];
    for (const { id, name, run } of collect(this.bundle)) {
      const start = performance.now();
      shared.currentTestId = id;
      const failureMessage = await run().catch(String);
      const status = failureMessage ? TestStatus.Failed : TestStatus.Success;
      tests.push({ id, name, status, failureMessage, timeSpentMs: performance.now() - start });
    }
    shared.currentTestId = undefined;
    if (!shared.mutantCoverage) throw new Error("The tests ran none of the mutated code");
    return { status: "complete", tests, mutantCoverage: shared.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    Object.assign(shared, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
    const wanted = testFilter && new Set(testFilter), ran = [];
    // Mutants come in the order of the source, so the test that kills one is usually near the last that did.
    const distance = ({ id }) => Math.abs(id - this.lastKiller);
    try {
      for (const { id, run } of collect(this.bundle).sort((a, b) => distance(a) - distance(b))) {
        if (wanted && !wanted.has(id)) continue;
        ran.push(id);
        await run();
      }
      return { status: "survived", nrOfTests: ran.length };
    } catch (error) {
      this.lastKiller = ran.at(-1) ?? this.lastKiller;
      return { status: "killed", killedBy: ran.slice(-1), failureMessage: String(error), nrOfTests: ran.length };
    }
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, "bundled", Runner)];
export const strykerValidationSchema = { properties: { bundled: { type: "object" } } };
