// A script stands in for smartctl here. The kernel test runs the real one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readReports, scanDrives } from "../../mod.ts";
import { lacks, ROOT, run, RUNTIMES, scratchFolder } from "../support/programs.ts";

const folder = scratchFolder();
const PATH = `${folder}:${process.env.PATH}`;

function standIn(body: string) {
  writeFileSync(join(folder, "smartctl"), `#!/bin/sh\nprintf '%s\\n' "$@" > ${folder}/arguments\n${body}\n`, {
    mode: 0o755,
  });
}
const REPORTS = `cat ${ROOT}examples/dumps/healthy-nvme.json; exit 68`;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.skipIf(lacks("sh"))("--via smartctl", () => {
  describe.each(RUNTIMES)("on %s", (_, cli) => {
    const show = (...args: string[]) =>
      run([...cli, "show", "--json", "/dev/bus/0", "--via", "smartctl", ...args], { env: { PATH } });

    test("runs it without a shell, wakes no disk, passes the type on, and takes its exit bits for no error", () => {
      standIn(REPORTS);
      const { code, stdout } = show("--device-type", "cciss,0; echo x");
      expect([code, JSON.parse(stdout)]).toMatchObject([0, [{ source: { format: "device-via-smartctl" } }]]);
      expect(readFileSync(join(folder, "arguments"), "utf8"))
        .toBe("-x\n--json=c\n--nocheck=standby\n--device=cciss,0; echo x\n--\n/dev/bus/0\n");
    });

    test.each([
      ["echo '=======> UNRECOGNIZED OPTION: json'; exit 1", /version 7.0 or later/],
      ["kill -9 $$", /smartctl failed \(SIGKILL\)/],
      [
        `echo '{"json_format_version":[1,0],"smartctl":{"messages":[{"string":"No such device"}],"exit_status":2}}'`,
        /No such device/,
      ],
    ])("%s is an error", (body, message) => {
      standIn(body);
      expect(show()).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    });
  });

  test("is the default off Linux, where smartctl lists the drives too", async () => {
    standIn(`[ "$1" = --scan ] && printf '/dev/sda -d ata # x\\n/dev/pd1 -d sat,12 # y\\n' && exit; ${REPORTS}`);
    vi.stubEnv("PATH", PATH);
    vi.spyOn(process, "platform", "get").mockReturnValue("freebsd");
    const paths = [];
    for await (const { source } of readReports([], { local: true })) paths.push(source.path);
    expect(paths).toEqual(["/dev/sda", "/dev/pd1@sat,12"]);
    expect(await scanDrives()).toMatchObject([{ status: "ready", serial: "EXAMPLE00003" }, {}]);
  });
});
