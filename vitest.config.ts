import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// These only end what hangs, and leave room for a busy machine. By default, `poll` gives up after a second.
const limits = { testTimeout: 300_000, hookTimeout: 300_000, expect: { poll: { timeout: 60_000 } } };

/** What reads the real archives, runs on large or random inputs, waits for time limits, or drives other programs. */
const LONG = [
  "real/*",
  "fleet/{history,large_fleet,year}",
  "watch/year",
  "formats/fuzz",
  "cli/{never_ok,live_commands,via_smartctl}",
  "drive/{sense,one_failed_command}",
  "transports/{native,installed_program}",
  "output/{export,fleet_page,paste_page,served_page,dashboard}",
  "project/docs",
  "serve/serve",
].map((name) => `test/${name}.test.ts`);

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          ...limits,
          name: "quick",
          // Files share their worker's modules and compiled code, so a test must put back any global that it changes.
          isolate: false,
          // No test here uses TLS, and loading certificates takes Node 20 longer than all the rest of its start.
          env: { NODE_EXTRA_CA_CERTS: "" },
          include: ["test/**/*.test.ts"],
          exclude: ["test/kernel/**", "test/package/**", "test/windows/**", ...LONG],
        },
      },
      { test: { ...limits, name: "long", include: LONG } },
    ],
  },
});
