// Each WASM memory reserves 8 to 10 GB of address space, which `ulimit -v` can refuse. The limit here must not be much
// lower: Node 24 would notice that at its start, and do without the reservation.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks, NODE_CLI, run, scratchFolder } from "../support/programs.ts";

const scratch = scratchFolder();
const limited = (args: string[], env = {}) =>
  run(["sh", "-c", 'ulimit -v 18000000 && exec "$@"', "sh", ...NODE_CLI, ...args], { env });

describe.skipIf(lacks("xz", "zstd"))("with too little address space", () => {
  test("check names the limit, and the way round it works", () => {
    const { code, stdout } = limited(["check", "examples/dumps"]);
    expect([code, stdout]).toEqual([3, expect.stringMatching(/UNKNOWN - Cannot start the decoder: .*ulimit -v/)]);
    const NODE_OPTIONS = /NODE_OPTIONS=(\S+)/.exec(stdout)![1];
    expect(limited(["check", "examples/dumps", "--max-age", "never"], { NODE_OPTIONS }).stdout).toContain(
      "1 replace now, 1 watch, 1 ok",
    );
  });

  test.each(["xz", "zstd"])("a file packed by %s is not called damaged", (program) => {
    const file = join(scratch, program);
    run(["sh", "-c", `${program} -c examples/dumps/worn-ssd.txt > "$0"`, file]);
    expect(limited(["show", file]))
      .toMatchObject({ code: 1, stderr: expect.stringMatching(/^smartlens: Cannot [^:]+: the system refused .*\n$/) });
  });
});
