// One made-up sample of each text format.
import { ATA_JSON, NVME_CLI_JSON, SAS_JSON } from "./json_samples.ts";
import { example } from "./reports.ts";
import { HEALTHY, sectorsOf } from "./sectors.ts";

export const SECTORS = sectorsOf(HEALTHY);

const hex = (value: number, digits: number) => value.toString(16).padStart(digits, "0");
const lines = (bytes: Uint8Array, line: (bytes: number[], offset: number) => string) =>
  Array.from(
    { length: bytes.length / 16 },
    (_, index) => `${line([...bytes.subarray(index * 16, index * 16 + 16)], index * 16)}\n`,
  ).join("");
const pairs = (bytes: number[]) => bytes.map((byte) => hex(byte, 2)).join(" ");
const words = (bytes: number[]) => pairs(bytes).replace(/(..) (..)/g, "$2$1");

const traced = (name: string, bytes: Uint8Array) =>
  `REPORT-IOCTL: Device=/dev/sda Command=${name}\nREPORT-IOCTL: Device=/dev/sda Command=${name} returned 0\n\n` +
  `===== [${name}] DATA START (BASE-16) =====\n` +
  lines(
    bytes,
    (row, at) => `${String(at).padStart(3, "0")}-${String(at + 15).padStart(3, "0")}: ${pairs(row)} |................|`,
  ) +
  `===== [${name}] DATA END (512 Bytes) =====\n\n`;

const block = (name: string, body: string) => `-- ${name} ${"-".repeat(40)}\n     +0 +1\n${body.toUpperCase()}\n`;

export const TEXT_SAMPLES: Record<string, string> = {
  "smartctl -x": example("worn-ssd.txt"),
  "smartctl -a": example("failing-disk.txt"),
  "smartctl --json": example("healthy-nvme.json"),
  "smartctl --json, ATA": JSON.stringify(ATA_JSON, null, 2),
  "smartctl --json, SAS": JSON.stringify(SAS_JSON),
  "smartctl -r": "smartctl 7.4 2023-08-01\n\n" + traced("IDENTIFY DEVICE", SECTORS.identify) +
    traced("SMART READ ATTRIBUTE VALUES", SECTORS.data) +
    traced("SMART READ ATTRIBUTE THRESHOLDS", SECTORS.thresholds) +
    "REPORT-IOCTL: Device=/dev/sda Command=SMART STATUS CHECK returned 1\n",
  "CrystalDiskInfo": "CrystalDiskInfo 9.0.0\n  Date : 2026/03/02 9:15:00\n\n" +
    block(
      "IDENTIFY_DEVICE",
      lines(SECTORS.identify, (row, at) => `${String(at / 2).padStart(3, "0")}: ${words(row)}`),
    ) +
    block("SMART_READ_DATA", lines(SECTORS.data, (row, at) => `${hex(at, 3)}: ${pairs(row)}`)) +
    block("SMART_READ_THRESHOLD", lines(SECTORS.thresholds, (row, at) => `${hex(at, 3)}: ${pairs(row)}`)),
  "sg_raw": `Received 512 bytes of data:\n${
    lines(SECTORS.data, (row, at) => ` ${hex(at, 2).padEnd(6)} ${pairs(row)}    ................`)
  }`,
  "hdparm": `\n/dev/sda:\n${lines(SECTORS.identify, words)}`,
  "nvme smart-log": `NVME Identify Controller:\nvid : 0x1b36\nsn  : N1  \nmn  : EXAMPLE NV1000\nfr  : 1.0\n` +
    `Smart Log for NVME device:nvme0 namespace-id:ffffffff\ncritical_warning\t: 0\ntemperature\t: 41°C (314 Kelvin)\n` +
    `available_spare\t: 100%\navailable_spare_threshold\t: 10%\npercentage_used\t: 7%\n` +
    `Data Units Written\t: 2,000 (1.02 GB)\npower_on_hours\t: 8,100\nmedia_errors\t: 0\nnum_err_log_entries\t: 0\n`,
  "nvme smart-log -o json": JSON.stringify(NVME_CLI_JSON, null, 2),
  "skdump": `Device: sat16:/dev/sda\nModel: [EXAMPLE HD4000]\nSerial: [K1]\nSMART Available: yes\n` +
    `SMART Disk Health Good: yes\nID# Name Value Worst Thres Pretty Raw Type Updates Good Good/Past\n` +
    `  9 power-on-hours 96 96 0 3.1 months 0xa00800000000 old-age online n/a n/a\n` +
    `197 current-pending-sector 100 100 0 3 sectors 0x030000000000 old-age online n/a n/a\n`,
  "CrystalDiskInfo without hex": `CrystalDiskInfo 9.0.0\n     Model : EXAMPLE HD4000\n Interface : Serial ATA\n\n` +
    `-- S.M.A.R.T. ----\nID Cur Wor Thr RawValues(6) Attribute Name\n09 _89 _89 __0 000000001FA4 Hours\n` +
    `C5 200 200 __0 000000000003 Pending\n`,
  "attrlog of NVMe":
    "2026-03-01 09:15:00;\tcritical-warning;0;\ttemperature;41;\tpercentage-used;7;\tmedia-errors;0;\n",
  "attrlog":
    "2026-03-01 09:15:00;\t5;100;0;\t9;99;1200;\t194;35;35;\n2026-03-02 09:15:00;\t5;100;8;\t9;99;1224;\t194;36;36;\n",
};
