// Both native transports, in real processes, with a simulated drive behind the real ioctl.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { openDrive } from "../../mod.ts";
import { SimulatedDrive, SimulatedNvmeDrive, SimulatedSasDrive } from "../../simulator.ts";
import { DeviceFile } from "../../transports/native/device_file.ts";
import { loadAddon } from "../../transports/native/load_addon.ts";
import { NVME_COMMAND, NVME_COMMAND_SIZE } from "../../transports/native/nvme_transport.ts";
import { ScsiTransport } from "../../transports/native/scsi_transport.ts";
import { SG_IO_HEADER, SG_IO_HEADER_SIZE } from "../../transports/native/sg_io_header.ts";
import { behindIoctl, pageOffsetsOf } from "../support/behind_ioctl.ts";
import { DENO_RUN, lacks, ROOT, scratchFolder, start } from "../support/programs.ts";
import { spyOn } from "../support/scsi.ts";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const failing = (properties) => ({ execute: () => Promise.reject(properties), close() {} });
const never = { execute: () => new Promise(() => {}), close() {} };

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe.skipIf(lacks("cc"))("SG_IO", () => {
  const bundle = join(ROOT, "build/live-test/client.mjs");
  const runtimes = {
    "Deno FFI": [...DENO_RUN, "-A", join(ROOT, "test/transports/client.ts")],
    "the addon": [process.execPath, bundle],
  };
  beforeAll(() => {
    execFileSync(process.execPath, [join(ROOT, "scripts/build_addon.mjs")]);
    const entryPoints = [join(ROOT, "test/transports/client.ts")];
    buildSync({ entryPoints, outfile: bundle, bundle: true, platform: "node", format: "esm", packages: "external" });
  });

  describe.each(Object.entries(runtimes))("on %s", (name, client) => {
    const run = async (devices, job, ...names) => {
      const { stdout, stderr, code } = await behindIoctl(folder, devices, [...client, job, ...names.map(at)]);
      expect([code, stderr]).toEqual([0, ""]);
      return JSON.parse(stdout);
    };

    test("reads what the drive says, and leaks no descriptor", async () => {
      const devices = {
        p400e: new SimulatedDrive("p400e"),
        realssd: new SimulatedDrive("realssd-eusb"),
        sas: new SimulatedSasDrive(),
        nvme: new SimulatedNvmeDrive(),
      };
      const { results, leaked } = await run(devices, "read", ...Object.keys(devices));
      for (const [i, device] of Object.values(devices).entries()) {
        const { source: _source, capturedAt: _time, ...expected } = await (await openDrive(device)).read();
        expect(results[i]).toMatchObject(expected);
      }
      expect(leaked).toEqual([]);
    });

    test("gives each transfer whole pages of its own, so a drive that fills them does no harm", async () => {
      const sas = new SimulatedSasDrive();
      const devices = {
        nvme: new SimulatedNvmeDrive({ hours: 77, faults: ["fills-page"] }),
        sas: Object.assign(spyOn(sas), { fillsPage: true }),
      };
      const { results } = await run(devices, "read", ...Object.keys(devices));
      expect(results).toMatchObject([{ metrics: { powerOnHours: 77 } }, { health: { verdict: "ok" }, warnings: [] }]);
      for (const device of Object.values(devices)) expect([...pageOffsetsOf(device)]).toEqual([0]);
    });

    test("writes data out, and passes on a captive test's long timeout", async () => {
      const drive = spyOn(new SimulatedDrive("p400e"));
      await run({ drive }, "write", "drive");
      const [page] = (await (await openDrive(drive)).readLog(0x80, { count: 2 })).pages;
      expect(page.bytes).toEqual(Uint8Array.from({ length: 1024 }, (_, i) => i % 251));
      expect(drive.sent.find(({ cdb }) => cdb[4] === 0xd4).timeoutMs).toBeGreaterThan(2_566_000);
    });

    test("explains each failure", async () => {
      const filtered = spyOn(new SimulatedDrive("p400e"), ({ cdb }) => {
        if (cdb[0] !== 0x12) throw { errno: 1 };
      });
      const gone = { ...failing({ errno: 19 }), probeErrno: 19 };
      const devices = { filtered, gone, late: failing({ hostStatus: 3 }), loop: failing({ errno: 22 }) };
      const { results, leaked } = await run(devices, "read", ...Object.keys(devices), "absent");
      expect(results).toEqual([
        expect.stringMatching(/filtered: permission denied. Run as root/),
        expect.stringMatching(/gone: the device is gone/),
        expect.stringMatching(/late: no answer within 60 s/),
        expect.stringMatching(/loop: it is not a SATA.*--via smartctl/),
        expect.stringMatching(/absent: there is no such device/),
      ]);
      expect(leaked).toEqual([]);
    });

    test("takes the data that aacraid gives with DID_ERROR, and not a buffer that is stale or empty", async () => {
      const erring = (give) => {
        const drive = new SimulatedDrive("p400e");
        let last;
        return {
          close() {},
          async execute(command) {
            const result = await drive.execute(command);
            if (command.cdb[4] === 0xd0) throw { hostStatus: 7, data: give(result.data, last) };
            last = result.data;
            return result;
          },
        };
      };
      const devices = {
        good: erring((data) => data),
        stale: erring((_, last) => last),
        empty: erring(() => undefined),
      };
      const { results } = await run(devices, "read", ...Object.keys(devices));
      expect(results).toMatchObject([
        { health: { verdict: "ok" } },
        ...Array(2).fill(expect.stringContaining("host status 7")),
      ]);
    });

    test("gives up on six hung drives, and reads another meanwhile", async () => {
      const devices = { good: new SimulatedDrive("eu500"), hung: never };
      // Deno waits for its FFI calls before it ends by itself.
      const { order } = await run(devices, name === "Deno FFI" ? "hang-and-exit" : "hang", "hung", "good");
      expect(order).toEqual(["micron-eu500", ...Array(6).fill("no answer within 1 s")]);
    });
  });

  test("Deno needs --allow-ffi and nothing else", async () => {
    const script = [join(ROOT, "test/kernel/read_drive.ts"), at("drive")];
    const devices = { drive: new SimulatedDrive("p400e", { serial: "ONLYFFI" }) };
    expect((await behindIoctl(folder, devices, [...DENO_RUN, "--allow-ffi", ...script])).stdout).toBe("ONLYFFI\n");
    for (const flags of [[], ["--allow-ffi=libc.so.6"]]) {
      expect((await start([...DENO_RUN, ...flags, ...script]).result).stderr).toMatch(
        /Deno needs --allow-ffi/,
      );
    }
  });

  test("a regular file is no drive", async () => {
    writeFileSync(at("plain"), "");
    const drive = await openDrive(at("plain"));
    await expect(drive.read()).rejects.toThrow(/not a SATA, SAS, USB or NVMe drive/);
    await drive.close();
  });
});

describe.each(["cc", "aarch64-linux-gnu-gcc"])("%s", (compiler) => {
  test.skipIf(lacks(compiler))("lays the ioctls out as the transports do", () => {
    const claims = [
      `sizeof(sg_io_hdr_t) == ${SG_IO_HEADER_SIZE}`,
      ...Object.entries(SG_IO_HEADER).map(([field, offset]) => `offsetof(sg_io_hdr_t, ${field}) == ${offset}`),
      `sizeof(struct nvme_admin_cmd) == ${NVME_COMMAND_SIZE} && NVME_IOCTL_ADMIN_CMD == 0xc0484e41`,
      ...Object.entries(NVME_COMMAND).map(([field, offset]) =>
        `offsetof(struct nvme_admin_cmd, ${field}) == ${offset}`
      ),
      "SG_IO == 0x2285 && SG_DXFER_NONE == -1 && SG_DXFER_TO_DEV == -2 && SG_DXFER_FROM_DEV == -3",
      "(O_RDONLY | O_NONBLOCK | O_CLOEXEC) == 02004000",
    ];
    const compile = (list) => {
      const input = ["stddef.h", "fcntl.h", "scsi/sg.h", "sys/ioctl.h", "linux/nvme_ioctl.h"].map((header) =>
        `#include <${header}>\n`
      ).join("") +
        list.map((claim) =>
          `_Static_assert(${claim}, "${claim}");`
        ).join("\n");
      execFileSync(compiler, ["-fsyntax-only", "-x", "c", "-"], { input, stdio: "pipe" });
    };
    expect(() => compile(claims)).not.toThrow();
    expect(() => compile(["sizeof(sg_io_hdr_t) == 64"])).toThrow(/static.assert/);
  });
});

test("a hung command keeps its descriptor until it returns, and blocks no more commands behind it", async () => {
  vi.useFakeTimers();
  let finish;
  const calls = {
    open: () => Promise.resolve(7),
    ioctl: vi.fn(() => new Promise((resolve) => finish = resolve)),
    close: vi.fn(),
  };
  const transport = new ScsiTransport(await DeviceFile.open("disk", calls));
  const command = { cdb: new Uint8Array(6), direction: "none", timeoutMs: 1000 };
  const failure = expect(transport.execute(command)).rejects.toThrow("no answer within 1 s");
  await vi.runAllTimersAsync();
  await failure;
  await expect(transport.execute(command)).rejects.toThrow("has not answered an earlier command");
  await transport.close();
  expect([calls.ioctl.mock.calls.length, calls.close.mock.calls]).toEqual([1, []]);
  finish({});
  await vi.runAllTimersAsync();
  expect(calls.close.mock.calls).toEqual([[7]]);
});

test("without the addon, the message says how to build it", () => {
  expect(() => loadAddon(folder)).toThrow(/addon for live drives is not built.*scripts.build_addon\.mjs/);
});

test("another operating system is pointed to smartctl for what smartlens cannot do there", async () => {
  vi.spyOn(process, "platform", "get").mockReturnValue("darwin");
  await expect((await openDrive("disk0")).setSmart(true)).rejects.toThrow("Use smartctl itself");
});
