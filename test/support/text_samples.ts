// One made-up sample of each text format.
import { ATA_JSON, SAS_JSON } from "./json_samples.ts";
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
  "attrlog":
    "2026-03-01 09:15:00;\t5;100;0;\t9;99;1200;\t194;35;35;\n2026-03-02 09:15:00;\t5;100;8;\t9;99;1224;\t194;36;36;\n",
};
