import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lacks, NODE_CLI, run, scratchFolder } from "../support/programs.ts";

const cwd = scratchFolder();
const ASK = {
  bash:
    `source ./script; read -ra COMP_WORDS <<< "$LINE"; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _smartlens; echo "\${COMPREPLY[@]}"`,
  zsh:
    "compdef() {}; compadd() { shift; echo ${(M)@:#$words[-1]*}; }; source ./script; words=(${=LINE}); CURRENT=$#words; _smartlens",
  fish: 'source ./script; complete -C "$LINE" | cut -f1',
};

for (const [shell, ask] of Object.entries(ASK)) {
  test.skipIf(lacks(shell))(`${shell} completes commands, options and their values`, () => {
    writeFileSync(join(cwd, "script"), run([...NODE_CLI, "completion", shell]).stdout);
    const offered = ["ackn", "fleet dumps --cha", "export -f par", "plugins li", "plugins list --js", "completion zs"]
      .map((line) => run([shell, "-c", ask], { cwd, env: { LINE: `smartlens ${line}` } }).stdout.trim());
    expect(offered).toEqual(["acknowledge", "--changed-since", "parquet", "list", "--json", "zsh"]);
  });
}

test.skipIf(lacks("groff"))(
  "the man page formats without a warning, and has the commands, options and examples",
  () => {
    const { stdout, stderr } = run(["groff", "-man", "-ww", "-Tascii", "-P-cbou"], {
      input: run([...NODE_CLI, "man"]).stdout,
    });
    expect(stderr).toBe("");
    expect(stdout).toMatch(
      /--changed-since <date>[^]*smartlens fleet dumps.tar.gz[^]*plugins check[^]*SHARED[^]*--serial <pattern>/,
    );
  },
);
