// Every drive here is made up. The units are those that real drives' Device Statistics bear out.
import { describe, expect, test } from "vitest";
import { listPlugins, type Report } from "../../mod.ts";
import { GIB, type MadeUp, MIB, reportOf } from "./made_up.ts";

type Case = [title: string, drive: MadeUp, metrics: Partial<Report["metrics"]>, verdict?: string];

const SMI = [5, 161, 164, 165, 166, 167, 160, 175, 245];
const SANDFORCE = [171, 172, 174, 177, 201, 233, 234, 242];
const DELL_SERVER = [13, 179, 180, 181];
const DELL_CLIENT = [175, 176, 177, 178, 179, 180, 181, 182, 242];
const HP_CLIENT = [1, 171, 172, 174, 176, 183, 242];
const LENOVO = [171, 172, 173, 174, 180, 233, 249];

// deno-fmt-ignore
const CASES: Record<string, Case[]> = {
  "samsung-ssd": [
    ["sectors, and life in the value", { model: "Samsung SSD 899 EVO", rows: { 177: { raw: 300, value: 85 }, 179: { value: 97 }, 190: 31, 241: 2e9 } },
      { bytesWritten: 1.024e12, lifeRemainingPercent: 85, spareRemainingPercent: 97, temperatureCelsius: 31 }],
    ["an error count past 16 bits", { model: "SAMSUNG MZ7XX960", rows: { 177: 0, 187: 65_536 } }, { uncorrectableErrors: 65_536 }, "warning"],
  ],
  "intel-ssd": [
    ["units of 65,536 sectors", { model: "INTEL SSDSC2XX480G9", ids: [12], rows: { 232: { value: 99 }, 233: { value: 55 }, 241: 1000, 242: 10 } },
      { bytesWritten: 32_000 * MIB, bytesRead: 320 * MIB, lifeRemainingPercent: 55, spareRemainingPercent: 99 }],
    ["225 where there is no 241", { model: "SSDSA2XX INTEL", ids: [12, 232], rows: { 225: 64, 233: { value: 1 } } }, { bytesWritten: 2 * GIB }, "warning"],
    ["GiB in Lenovo's firmware", { model: "INTEL SSDSC2KF256G8L", firmware: "LHFL09P", ids: [12, 232, 233], rows: { 241: 9 } }, { bytesWritten: 9 * GIB }],
    ["the 520's hours and error rate", { model: "INTEL SSDSC2CW120A3", firmware: "400i", ids: [12, 232, 233], rows: { 9: { raw: 895_794, printed: "895794h+00m+00.000s" }, 187: 1_234_567 } },
      { powerOnHours: 1000, uncorrectableErrors: null }],
  ],
  "micron-ssd": [
    ["life past 100% used", { model: "Crucial_CT999MX100SSD1", ids: [173], rows: { 202: { raw: 130, value: 226 }, 246: 1000 } }, { lifeRemainingPercent: 0, bytesWritten: 512_000 }, "warning"],
    ["no sensor on the m4", { model: "M4-CT999M4SSD2", ids: [173, 189, 194], rows: { 202: 7 } }, { temperatureCelsius: null, lifeRemainingPercent: 93 }],
    ["pages on the M500DC", { model: "Micron_M500DC_MTFDDAK999MBB", ids: [173, 202], rows: { 247: 64 } }, { bytesWritten: MIB }],
  ],
  "crucial-ssd": [
    ["a pending count that is none", { model: "CT999MX500SSD1", firmware: "M3CR099", rows: { 197: 1, 202: 4, 246: 2 } }, { pendingSectors: null, lifeRemainingPercent: 96, bytesWritten: 1024 }],
    ["early BX500 firmware", { model: "CT999BX500SSD1", firmware: "M6CR013", ids: [246], rows: { 194: { raw: 55, value: 45, threshold: 50 }, 202: { raw: 95, value: 95 } } },
      { lifeRemainingPercent: 95, temperatureCelsius: 55 }],
  ],
  "phison": [
    ["life in the raw bytes, and no sensor", { model: "Any Brand", firmware: "SBFM99.9", ids: [168, 218], rows: { 194: 33, 231: 42, 241: 7 } },
      { lifeRemainingPercent: 42, bytesWritten: 7 * GIB, temperatureCelsius: null }],
    ["life in the value", { model: "KINGSTON SA400S37", firmware: "03070001", ids: [168, 218, 241], rows: { 231: { raw: 2, value: 98 } } }, { lifeRemainingPercent: 98 }],
    ["MiB and filler on the S9", { model: "KINGSTON SNS9", firmware: "S9FM09.9", ids: [168, 170], rows: { 197: 0x64646464, 241: 5 } }, { bytesWritten: 5 * MIB, pendingSectors: null }],
    ["the S10's log", { model: "Any Brand", firmware: "SAFM99.9", ids: [168, 218, 241], rows: { 183: { threshold: 100 } }, log: { uncorrectable: 5000 } }, { uncorrectableErrors: null }],
  ],
  "kingston-marvell": [
    ["life used", { model: "KINGSTON SUV500999G", ids: [100, 250], rows: { 231: { raw: 30, value: 70 }, 241: 3 } }, { lifeRemainingPercent: 70, bytesWritten: 3 * GIB }],
  ],
  "sandisk-ssd": [
    ["wear in words", { model: "WDC WDS999G2B0A", ids: [173, 174, 233], rows: { 230: 0x1432_0a00_1432, 232: 96, 241: 11 } },
      { lifeRemainingPercent: 80, spareRemainingPercent: 96, bytesWritten: 11 * GIB }],
    ["wear in hundredths", { model: "SanDisk SSD U110", ids: [173, 174, 232, 234], rows: { 230: 2550, 241: 4 } }, { lifeRemainingPercent: 74.5, spareRemainingPercent: 100, bytesWritten: 2048 }],
    ["wear in percent", { model: "SanDisk SDSSDA999G", firmware: "Z22000RL", ids: [173, 174, 233], rows: { 230: 95 } }, { lifeRemainingPercent: 5 }, "warning"],
    ["HP's table", { model: "SanDisk SD7XX-999G-1006", ids: [188], rows: { 173: { value: 60 }, 241: 99 }, log: { sectorsWritten: 0 } }, { lifeRemainingPercent: 60, bytesWritten: null }],
  ],
  "sandisk-cloudspeed": [
    ["decimal GB", { model: "SDLF1XXX", rows: { 241: 64, 245: { value: 90 } }, log: { uncorrectable: 50 } }, { bytesWritten: 64e9, lifeRemainingPercent: 90 }],
  ],
  "silicon-motion": [
    ["retired blocks are not pending", { model: "Any Brand", ids: SMI, rows: { 5: 3, 169: { raw: 40, value: 40, threshold: 50 }, 197: 3, 232: 92, 241: 32 } },
      { bytesWritten: GIB, lifeRemainingPercent: 40, spareRemainingPercent: 92, reallocatedSectors: 3, pendingSectors: null }],
    ["life below zero", { model: "Any Brand", ids: [...SMI, 241], rows: { 169: 2 ** 32 - 20 } }, { lifeRemainingPercent: 0 }, "warning"],
    ["a copy that counts no life", { model: "Any Brand", firmware: "FW209999", ids: [...SMI, 169, 232, 241] }, { lifeRemainingPercent: null, spareRemainingPercent: null }],
    ["a counterfeit", { model: "Samsung SSD 870 EVO", ids: [...SMI, 177], rows: { 241: 32 } }, { bytesWritten: GIB }],
  ],
  "sandforce": [
    ["rates are not counts", { model: "Any Brand", ids: SANDFORCE, rows: { 198: 5_000_000, 231: { value: 88 }, 241: 6 }, log: { uncorrectable: 300, used: 255 } },
      { bytesWritten: 6 * GIB, lifeRemainingPercent: 88, uncorrectableErrors: null }],
  ],
  "seagate-ssd": [
    ["GiB", { model: "XA999LE10063", ids: [1, 102], rows: { 231: { value: 93 }, 232: { value: 99 }, 241: 8 } }, { bytesWritten: 8 * GIB, lifeRemainingPercent: 93, spareRemainingPercent: 99 }],
  ],
  "seagate-disk": [
    ["sectors on recent disks", { model: "ST9999NM000-2ZZ100", disk: true, ids: [1, 7, 10], rows: { 241: 10 } }, { bytesWritten: 5120 }],
    ["no data on early ones", { model: "ST3999999AS", disk: true, ids: [1, 7, 10], rows: { 241: 10 } }, { bytesWritten: null }],
  ],
  "dell-server-ssd": [
    ["Intel's unit", { model: "SSDSC2XX999G7R", ids: [...DELL_SERVER, 12, 232], rows: { 233: 32, 245: { value: 64 } } }, { bytesWritten: GIB, lifeRemainingPercent: 64 }],
    ["Micron's unit", { model: "MTFDDAK999TDT", ids: [...DELL_SERVER, 173, 245], rows: { 202: 9000, 233: 32 } }, { bytesWritten: 16_384, lifeRemainingPercent: 100 }],
    ["no unit for another maker", { model: "Any Brand", ids: [...DELL_SERVER, 245], rows: { 233: 32 } }, { bytesWritten: null }],
  ],
  "dell-client-ssd": [
    ["SanDisk's", { model: "SanDisk X999 M.2", ids: DELL_CLIENT, rows: { 238: { value: 84 }, 241: 2 } }, { bytesWritten: 1024, lifeRemainingPercent: 84 }],
    ["Toshiba's", { model: "TOSHIBA THNSNK999", ids: DELL_CLIENT, rows: { 5: 100, 177: { value: 81 }, 241: 32 } }, { bytesWritten: GIB, lifeRemainingPercent: 81, reallocatedSectors: null }],
  ],
  "hp-client-ssd": [
    ["Samsung's unit", { model: "SAMSUNG MZ7XX999-000H1", ids: HP_CLIENT, rows: { 173: { value: 82 }, 241: 64 } }, { bytesWritten: GIB, lifeRemainingPercent: 82 }],
    ["a log of life left", { model: "LITEON CV8-999-HP", ids: [...HP_CLIENT, 241], rows: { 173: { value: 99 } }, log: { used: 99 } }, { lifeRemainingPercent: 99 }],
  ],
  "hp-ssd": [
    ["data from the log", { model: "VK000999GWXYZ", ids: [1, 5], rows: { 173: { value: 88 } }, log: { sectorsWritten: 2 } }, { lifeRemainingPercent: 88, bytesWritten: 1024 }],
  ],
  "lenovo-client-ssd": [
    ["Samsung's", { model: "SAMSUNG MZ7XX999-000L7", ids: LENOVO, rows: { 173: { value: 77 }, 241: 5 } }, { bytesWritten: 5 * GIB, lifeRemainingPercent: 77 }],
    ["SanDisk's", { model: "SanDisk SD9XX999G1001", ids: [...LENOVO, 241], rows: { 233: { value: 66 } } }, { lifeRemainingPercent: 66 }],
  ],
  "lenovo-server-ssd": [
    ["Micron's", { model: "MTFDDAK999TDS 00XX000 00XX001LEN", ids: [173], rows: { 231: { value: 97 }, 241: 2 } }, { bytesWritten: 1024, lifeRemainingPercent: 97 }],
  ],
  "realtek": [
    ["errors that only the log has", { model: "Any Brand", ids: [161, 162, 163, 164, 166, 187, 206, 207, 249, 250], rows: { 169: 91, 241: 2 }, log: { uncorrectable: 12, used: 95 } },
      { bytesWritten: 2 * GIB, lifeRemainingPercent: 91, uncorrectableErrors: 12 }, "warning"],
  ],
  "maxio": [
    ["its own wear", { model: "Any Brand", ids: [167, 168, 169, 173, 180, 241, 242], rows: { 231: { value: 53 } }, log: { used: 113 } }, { lifeRemainingPercent: 53, bytesWritten: null }],
  ],
  "innodisk": [
    ["life in the raw bytes", { model: "Any Brand", ids: [163, 165, 167, 170, 229, 235], rows: { 169: 90, 241: 32 } }, { lifeRemainingPercent: 90, bytesWritten: GIB }],
  ],
  "older-disks": [
    ["seconds", { model: "FUJITSU MHT2099AH", disk: true, rows: { 5: 0x07d0_0000_0002, 9: { raw: 36_000, printed: "10h+00m+00s" } } }, { powerOnHours: 10, reallocatedSectors: 2 }],
    ["minutes", { model: "TOSHIBA MK9965GSX", firmware: "GJ009D", disk: true, rows: { 5: 0, 9: 6000 } }, { powerOnHours: 100 }],
    ["hours on other firmware", { model: "TOSHIBA MK9965GSX", firmware: "GJ009J", disk: true, rows: { 5: 0, 9: 6000 } }, { powerOnHours: 6000 }],
    ["half-minutes", { model: "SAMSUNG HD169HJ", firmware: "GF100-09", disk: true, rows: { 5: 0, 9: 6000 } }, { powerOnHours: 50 }],
    ["minutes that wrap", { model: "Maxtor 6Y099M0", disk: true, rows: { 5: 0, 9: 6000 } }, { powerOnHours: null }],
  ],
  "generic-ata": [
    ["no unit of data or wear", { model: "Any Brand", rows: { 177: 5, 190: 35, 231: 5, 233: 5, 241: 5 } }, { bytesWritten: null, lifeRemainingPercent: null, temperatureCelsius: 35 }],
    ["194 before 190", { model: "Any Brand", rows: { 190: 35, 194: 41 } }, { temperatureCelsius: 41 }],
    ["a count below zero", { model: "Any Disk", disk: true, rows: { 197: 2 ** 32 - 3 } }, { pendingSectors: null }],
    ["failed reads in a disk's log", { model: "Any Disk", disk: true, ids: [3, 198], log: { uncorrectable: 9 } }, { uncorrectableErrors: 9 }, "warning"],
    ["198 above a disk's log", { model: "Any Disk", disk: true, ids: [3], rows: { 198: 4 }, log: { uncorrectable: 0 } }, { uncorrectableErrors: 4 }, "warning"],
    ["Indilinx's counters", { model: "Any Brand", ids: [205, 206, 207, 208, 209], rows: { 197: 8, 198: 9e8 } }, { pendingSectors: null, uncorrectableErrors: null }],
  ],
};

describe.each(Object.entries(CASES))("made-up %s drives", (id, cases) => {
  test.for(cases)("%s", async ([, drive, metrics, verdict = "ok"]) => {
    expect(await reportOf(drive)).toMatchObject({ plugin: { id }, metrics, health: { verdict } });
  });
});

test("Seagate's packed counters are taken apart", async () => {
  const rows = { 1: 123_456_789, 7: 3 * 2 ** 32 + 5000, 10: 0, 188: 0x0001_0002_0005, 195: 777 };
  const { attributes } = await reportOf({ model: "ST9999DM001", disk: true, rows });
  expect(Object.fromEntries(attributes.map(({ id, fields }) => [id, fields]))).toMatchObject({
    1: { errors: 0, sectorsRead: 123_456_789 },
    7: { errors: 3, seeks: 5000 },
    188: { count: 5, slow: 2, verySlow: 1 },
    195: { errors: 0, sectorsRead: 777 },
  });
});

test("a disk's attributes are named, and an unknown SSD's keep the dump's names", async () => {
  const namesOf = async (disk: boolean) =>
    (await reportOf({ model: "Any", disk, ids: [3, 193] })).attributes.map(({ name }) => name);
  expect(await namesOf(true)).toEqual(["Spin-up time", "Head load cycles"]);
  expect(await namesOf(false)).toEqual(["Made_Up", "Made_Up"]);
});

describe.each([
  "Unknown",
  "Micron eUSB DISK",
  "Micron_MTFD",
  "Crucial",
  "INTEL SSDSC",
  "Samsung",
  "SanDisk",
  "KINGSTON",
  "ST100FM",
])("a drive named %s", (model) => {
  test.each([
    ["micron-eu500", [12, 194, 196, 199, 203, 204, 213, 214, 229, 232, 241, 242]],
    ["smart-xceedlite", [9, 232, 233, 234, 235]],
  ])("with the ids of %s is not taken by a mainstream plugin", async (id, ids) => {
    const { plugin } = await reportOf({ model, ids });
    expect(plugin.id).toBe(model.includes("eUSB") ? "micron-eu500" : id);
  });
});

test("the P400e's table goes to its own plugin, or to none", async () => {
  const ids = [1, 5, 9, 12, 170, 171, 172, 173, 174, 181, 183, 184, 187, 188, 189, 194, 195, 202, 206, 242];
  for (const model of ["Micron_P400e-MTFDDAK200MAR", "MTFDDAK064MAR-1J1AA 00X0000 00X0001IBM"]) {
    expect((await reportOf({ model, ids: [...ids, 231] })).plugin.id).toBe("micron-p400e");
  }
  expect((await reportOf({ model: "Unknown", ids })).plugin.id).toBe("generic-ata");
});

test("the mainstream plugins are pure data, with names that fit a table", () => {
  const plugins = listPlugins().filter(({ id }) => id in CASES);
  expect(plugins).toHaveLength(Object.keys(CASES).length);
  for (const { interpret, attributes, variants = [] } of plugins) {
    expect(interpret).toBeUndefined();
    const names = [...attributes, ...variants.flatMap((variant) => variant.attributes)].map(({ name }) => name);
    expect(names.filter(({ length }) => length > 29)).toEqual([]);
  }
});
