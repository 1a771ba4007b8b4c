// Listing and describing disks, on a made-up copy of sysfs.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { describeDisk } from "../../transports/native/describe_disk.ts";
import { listDisks } from "../../transports/native/list_disks.ts";
import { usbSerialOf } from "../../transports/native/usb_serial.ts";
import { scratchFolder } from "../support/programs.ts";
import { codes, one } from "../support/reports.ts";

const folder = scratchFolder();
let root: string, roots = 0;
beforeEach(() => void (root = join(folder, String(roots++))));

function put(path, text) {
  mkdirSync(join(root, path, ".."), { recursive: true });
  writeFileSync(join(root, path), `${text}\n`);
}

function disk(name, place, wwid, attributes = {}) {
  put(`sys/block/${name}/size`, 2048);
  for (const [file, text] of Object.entries({ wwid, ...attributes })) put(`sys/devices/${place}/${file}`, text);
  symlinkSync(`../../devices/${place}`, join(root, `sys/block/${name}/device`));
}

const listed = async () =>
  (await listDisks(() => Promise.resolve([]), root)).map(({ path }) => path.replace(/.*\//, ""));

test("lists each drive in sysfs once, in order, with its links", async () => {
  disk("sdb", "0:0:0:0", "naa.5001");
  disk("sdaa", "1:0:0:0", "naa.5001"); // a second path to sdb
  disk("sdc", "usb1/2:0:0:0", "naa.5002");
  disk("sdd", "usb1/2:0:0:1", "naa.5002"); // another bay of its enclosure
  disk("sde", "3:2:0:0", "naa.6003"); // a MegaRAID volume
  disk("sdf", "3:0:9:0", "naa.5004"); // its drive 9, passed through
  disk("sdg", "4:2:0:0", "naa.6005"); // a volume whose controller lists nothing
  for (const host of [3, 4]) put(`sys/class/scsi_host/host${host}/proc_name`, "megaraid_sas");
  put("sys/block/loop0/size", 2048);
  for (const name of ["sdb", "sdaa"]) {
    put(`sys/block/${name}/device/vendor`, "ATA     ");
    put(`sys/block/${name}/device/model`, "Some disk   ");
  }
  for (const controller of ["nvme0", "nvme1"]) {
    put(`sys/class/nvme/${controller}/subsysnqn`, "nqn.one");
    for (const namespace of ["n1", "n2"]) put(`sys/class/nvme/${controller}/${controller}${namespace}/size`, 2048);
  }
  put("dev/sdb", "");
  mkdirSync(join(root, "dev/disk/by-id"), { recursive: true });
  symlinkSync("../../sdb", join(root, "dev/disk/by-id/ata-Some_disk"));
  const disks = await listDisks((host) => Promise.resolve(host === 3 ? [8, 9] : []), root);
  expect(disks.map(({ path, isVolume }) => path.replace(/.*\/dev\//, "") + (isVolume ? " volume" : "")))
    .toEqual(["sdb", "sdc", "sdd", "sde volume", "sdf", "sdg", "nvme0", "bus/3@megaraid,8"]);
  expect(disks[0]).toMatchObject({
    model: "Some disk",
    capacityBytes: 1 << 20,
    links: [`${root}/dev/disk/by-id/ata-Some_disk`],
  });
  expect(disks[6].capacityBytes).toBe(2 << 20);
});

test("drives that share a WWN stay apart if it is a placeholder, or their models or serial numbers differ", async () => {
  disk("sda", "0:0:0:0", "naa.5000000000000000");
  disk("sdb", "1:0:0:0", "naa.5000000000000000");
  disk("sdc", "2:0:0:0", "naa.5000000000000001", { model: "One" });
  disk("sdd", "3:0:0:0", "naa.5000000000000001", { model: "Another" });
  disk("sde", "4:0:0:0", "naa.5000000000000002", { vpd_pg80: "\0\0\0\x02S1" });
  disk("sdf", "5:0:0:0", "naa.5000000000000002", { vpd_pg80: "\0\0\0\x02S2" });
  disk("sdg", "6:0:0:0", "naa.5000000000000002", { vpd_pg80: "\0\0\0\x02S2" });
  expect(await listed()).toEqual(["sda", "sdb", "sdc", "sdd", "sde", "sdf"]);
});

test("of two paths, one that is in use is kept; and a drive with no such path is still listed", async () => {
  disk("sda", "0:0:0:0", "naa.5001", { state: "offline" });
  disk("sdb", "1:0:0:0", "naa.5001", { state: "running" });
  disk("sdc", "2:0:0:0", "naa.5002", { state: "offline" });
  for (const [name, state] of [["nvme0", "dead"], ["nvme1", "live"]]) {
    put(`sys/class/nvme/${name}/subsysnqn`, "nqn.one");
    put(`sys/class/nvme/${name}/state`, state);
  }
  expect(await listed()).toEqual(["sdb", "sdc", "nvme1"]);
});

test("virtual disks and memory cards are listed, and are unknown", async () => {
  for (const name of ["vda", "xvda", "mmcblk0", "mmcblk0boot0", "mmcblk0rpmb", "zram0", "dm-0"]) {
    put(`sys/block/${name}/size`, 2048);
  }
  put("sys/block/mmcblk0/device/type", "SD");
  expect(await listed()).toEqual(["vda", "xvda", "mmcblk0"]);
  for (const name of await listed()) {
    expect(codes(await one(encodeCapture(await describeDisk(name, root))))).toEqual(["smart-unsupported"]);
  }
  await expect(describeDisk("vdz", root)).rejects.toThrow("no such device");
});

test.each([
  [{ life_time: "0x02 0x05", pre_eol_info: "0x01" }, 60, []],
  // Linux 4.11 to 4.14 print no 0x here.
  [{ life_time: "0x0b 0x01", pre_eol_info: "03" }, 0, ["low-spares", "worn-out"]],
  [{}, null, ["smart-unsupported"]],
])("an eMMC with %j", async (health, life, found) => {
  disk("mmcblk0", "mmc0:0001", "", { type: "MMC", name: "DG4008", serial: "0x1a2b3c4d", fwrev: "0x03", ...health });
  const report = await one(encodeCapture(await describeDisk("mmcblk0", root)));
  expect(report.drive).toMatchObject({
    protocol: "emmc",
    model: "DG4008",
    serial: "0x1a2b3c4d",
    capacityBytes: 1 << 20,
  });
  expect([report.metrics.lifeRemainingPercent, codes(report)]).toEqual([life, found]);
});

test("a USB drive's serial number is its own device's, and never a hub's", async () => {
  for (const [name, port] of [["sda", "1-1"], ["sdb", "1-2"]]) {
    put(`sys/devices/usb1/${port}/idVendor`, "0634");
    disk(name, `usb1/${port}/${port}:1.0/host0/0:0:0:0`, "");
  }
  disk("sdc", "ata1/1:0:0:0", "");
  put("sys/devices/usb1/idVendor", "1d6b");
  put("sys/devices/usb1/serial", "0000:00:14.0");
  put("sys/devices/usb1/1-1/serial", "STICK001");
  mkdirSync(join(root, "sys/class"));
  symlinkSync("../block", join(root, "sys/class/block"));
  const serials = await Promise.all(["sda", "sdb", "sdc"].map((name) => usbSerialOf(`/dev/${name}`, root)));
  expect(serials).toEqual(["STICK001", undefined, undefined]);
});
