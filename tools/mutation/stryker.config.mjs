export default {
  // What is mutated, and the tests that must notice. Both are globs from the project's root.
  mutate: [
    "core/health/**/*.ts",
    "fleet/{forecast,urgency,failure_rate,judge_drive,timeline/trends}.ts",
  ],
  bundled: { tests: ["test/rules/*.test.ts"] },

  // Nearly all strings are the wording of messages, which may change.
  mutator: { excludedMutations: ["StringLiteral"] },
  testRunner: "bundled",
  plugins: [import.meta.resolve("./runner.mjs")],
  concurrency: 1,
  // A time-out counts as a kill, so a busy machine must not cause one. Endless loops are found by counting.
  timeoutMS: 300_000,
  ignorePatterns: ["/.cache", "/build", "/dist", "/prebuilds"],
  tempDirName: ".cache/stryker",
  reporters: ["clear-text", "progress-append-only", "html", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: ".cache/mutation.html" },
  jsonReporter: { fileName: ".cache/mutation.json" },
  warnings: { slow: false },
};
