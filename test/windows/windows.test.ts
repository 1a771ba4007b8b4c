// The built command on Node's Windows build.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import type { FleetDrive, Report } from "../../mod.ts";
import { ROOT } from "../support/programs.ts";
import { example } from "../support/reports.ts";
import { mustRun, onZ, useWine, WINDOWS_NODE } from "./wine.ts";

const { driveC, work, node } = useWine();
const smartlens = (args: string) => node(`"${onZ(join(ROOT, "dist/cli.cjs"))}" ${args}`);
const put = (name: string, content: string) => writeFileSync(join(work, name), content);
const textOf = (name: string) => readFileSync(join(work, name), "utf8");

/** Bundles a script that imports the sources. */
function bundle(contents: string, name: string) {
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: "node", outfile: join(work, name) });
}

function reportsOf(args: string): Report[] {
  const { code, stdout, stderr } = smartlens(`export -f ndjson ${args}`);
  expect(code, stderr).toBe(0);
  return stdout.trim().split("\n").map((line) => JSON.parse(line));
}

const pathsOf = (args: string) => reportsOf(args).map(({ source }) => source.path);

beforeAll(() => {
  for (const folder of ["dumps", "old (2024)/büro"]) {
    cpSync(join(ROOT, "examples/dumps"), join(work, folder), { recursive: true });
  }
});

test("patterns are expanded, in any case, and one that fits nothing is an error", () => {
  expect(smartlens("show dumps\\*.txt").stdout).toMatch(/^REPLACE NOW {2}EXAMPLE HD4000[^]*^WATCH {2}Micron_P400e/m);
  expect(pathsOf('"C:\\work\\old (2024)\\*\\WORN-???.TXT" \\\\?\\C:\\work\\dumps\\*.json'))
    .toEqual(["C:/work/old (2024)/büro/worn-ssd.txt", "//?/C:/work/dumps/healthy-nvme.json"]);
  expect(smartlens("check dumps\\*.json dumps\\*.log"))
    .toMatchObject({ code: 3, stdout: expect.stringContaining("dumps\\*.log: no file or folder fits") });
});

test("paths with backslashes lead into folders and archives, and fit --exclude and --host-from", () => {
  mustRun(["tar", "-caf", "dumps.tar.xz", "dumps"], { cwd: work });
  expect(pathsOf(".\\dumps.tar.xz\\dumps\\worn-ssd.txt C:\\work\\dumps\\ --exclude dumps\\f*"))
    .toEqual([
      ".\\dumps.tar.xz/dumps/worn-ssd.txt",
      "C:\\work\\dumps\\healthy-nvme.json",
      "C:\\work\\dumps\\worn-ssd.txt",
    ]);
  expect(reportsOf('C:\\work\\dumps\\worn-ssd.txt --host-from "work/(\\w+)/"')[0].source.host).toBe("dumps");
});

test("a file is replaced whole, unless it is an input", () => {
  mkdirSync(join(work, "out"));
  put("out/fleet.html", "old");
  expect(smartlens("fleet dumps --html out\\fleet.html")).toMatchObject({ code: 0, stderr: "" });
  expect([textOf("out/fleet.html"), readdirSync(join(work, "out"))])
    .toEqual([expect.stringMatching(/EXAMPLE00002[^]*<\/html>/), ["fleet.html"]]);
  expect(smartlens("export -f csv dumps\\*.txt -o DUMPS\\WORN-SSD.TXT").stderr).toContain("it is also an input");
  expect(textOf("dumps/worn-ssd.txt")).toBe(example("worn-ssd.txt"));
});

test("a plugin loads from a folder, and finds smartlens", () => {
  cpSync(join(ROOT, "examples/acme-plugin"), join(work, "acme"), { recursive: true });
  expect(reportsOf("acme\\sample.txt --plugin .\\acme")[0].plugin.id).toBe("acme-x100");
});

test("threads load a plugin from a file, and decode their share in order", () => {
  // Only a large input is shared out.
  const dump = example("worn-ssd.txt") + "\n".repeat(100_000);
  const serials = Array.from({ length: 200 }, (_, index) => `SERIAL${index}`);
  put("many.txt", serials.map((serial) => dump.replace("EXAMPLE00001", serial)).join(""));
  // The main thread dawdles until another has had a share, however long that takes to start.
  put(
    "mark.mjs",
    `import { existsSync, writeFileSync } from "node:fs";
    import { isMainThread } from "node:worker_threads";
    function when() {
      if (!isMainThread) writeFileSync("shared", "");
      if (!existsSync("shared")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
      return !isMainThread;
    }
    const rule = { code: "in-thread", severity: "note", message: "A thread read it.", when };
    export default { id: "mark", name: "Mark", rules: [rule] };`,
  );
  const reports = reportsOf("many.txt --jobs 2 --plugin C:\\work\\mark.mjs");
  expect(reports.map(({ drive }) => drive.serial)).toEqual(serials);
  expect(reports.some(({ health }) => health.findings.some(({ code }) => code === "in-thread"))).toBe(true);
});

test("a large fleet's temporary file is used, and leaves nothing behind", () => {
  const contents = `import { SpillFile } from "./transports/files/spill_file.ts";
    process.env.TEMP = "C:\\\\work\\\\temp";
    const spill = new SpillFile(0), at = spill.reserve(1 << 26);
    spill.write(at, Uint8Array.of(7));
    console.log(spill.readInto(at, new Uint8Array(1))[0], process.memoryUsage().arrayBuffers < 1 << 26);`;
  bundle(contents, "spill.cjs");
  mkdirSync(join(work, "temp"));
  expect([node("spill.cjs").stdout, readdirSync(join(work, "temp"))]).toEqual(["7 true\n", []]);
});

// Node cannot open a connection under Wine, so this does not go through the server.
test("serve sees a change behind a pattern, and in an archive that its input leads into", () => {
  const contents = String.raw`import { appendFileSync } from "node:fs";
    import { versionOf } from "./api/reading/stored_inputs.ts";
    const version = () => versionOf(["served\\*.txt", "served\\old.tar\\host"]);
    (async () => {
      for (const name of ["a.txt", "old.tar", "old.tar", "a.log"]) {
        console.log(await version() !== (appendFileSync("served/" + name, "a"), await version()));
      }
    })();`;
  bundle(contents, "version.cjs");
  mkdirSync(join(work, "served"));
  expect(node("version.cjs")).toEqual({ code: 0, stdout: "true\ntrue\ntrue\nfalse\n", stderr: "" });
});

test("watch --once reads drives through the installed smartctl, and tells of a failure once", () => {
  const folder = join(driveC, "Program Files/smartmontools/bin");
  mkdirSync(folder, { recursive: true });
  mustRun(["x86_64-w64-mingw32-gcc", "test/windows/smartctl.c", "-o", join(folder, "smartctl.exe")]);
  put("scan.txt", "/dev/sda -d nvme # /dev/sda, NVMe device\n");
  put("told.txt", "");
  put("tell.cjs", 'fs = require("fs"); fs.appendFileSync("told.txt", fs.readFileSync(0));');
  const round = (warning: number) => {
    const drive = JSON.parse(example("healthy-nvme.json"));
    drive.local_time.time_t = Math.floor(Date.now() / 1000);
    drive.nvme_smart_health_information_log.critical_warning = warning;
    drive.device.name = "/dev/sda";
    drive.smart_status.passed = warning === 0;
    put("drive.json", JSON.stringify(drive));
    const tell = `--notify-command "'${WINDOWS_NODE}' tell.cjs"`;
    expect(smartlens(`watch --local --once --dir C:\\work\\state ${tell}`)).toMatchObject({ code: 0, stderr: "" });
    return textOf("told.txt");
  };
  expect(round(0)).toBe("");
  expect(textOf("calls.txt")).toMatch(/^--scan\r\n[^]*-x .* -- \/dev\/sda\r\n/);
  const told = round(4);
  expect(told).toMatch(/REPLACE NOW.*EXAMPLE00003[^]*failing/);
  expect(round(4)).toBe(told);
  const { attention }: { attention: FleetDrive[] } = JSON.parse(smartlens("fleet state --json").stdout);
  expect(attention).toMatchObject([{ device: "/dev/sda", verdict: "failing", captures: 3 }]);
});
