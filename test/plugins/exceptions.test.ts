// Models that break their family's rule, and that the real data has no report of. Each is made up like a real one.
import { expect, test } from "vitest";
import type { Report } from "../../mod.ts";
import { GIB, type MadeUp, reportOf } from "./made_up.ts";

const SEAGATE = [1, 7, 10];
const samsungDisk = (model: string, firmware: string): MadeUp => ({
  model,
  firmware,
  disk: true,
  rows: { 5: 0, 9: 120_000 },
});

// deno-fmt-ignore
test.each<[string, MadeUp, Partial<Report["metrics"]>, verdict: string]>([
  ["Seagate counts reallocations in four bytes",
    { model: "ST16000NM001G-2KK103", disk: true, ids: SEAGATE, rows: { 5: { raw: 167_641, printed: "36569 (0 2)" } } },
    { reallocatedSectors: 167_641 }, "warning"],
  ["also in a table too short for its plugin", { model: "ST16000NM001G", disk: true, rows: { 5: 167_641 } }, { reallocatedSectors: 167_641 }, "warning"],
  ["Hitachi keeps another count there", { model: "HTS541616J9SA00", disk: true, rows: { 5: 2 ** 17 + 3 } }, { reallocatedSectors: 3 }, "ok"],
  ["Samsung's SP0802N counts half-minutes", samsungDisk("SAMSUNG SP0802N", "TK300-06"), { powerOnHours: 1000 }, "ok"],
  ["so does its SV0411N", samsungDisk("SAMSUNG SV0411N", "UA100-08"), { powerOnHours: 1000 }, "ok"],
  ["and its MP0402H", samsungDisk("SAMSUNG MP0402H", "UC200-16"), { powerOnHours: 1000 }, "ok"],
  ["its SP2514N counts hours", samsungDisk("SAMSUNG SP2514N", "VF100-33"), { powerOnHours: 120_000 }, "ok"],
  ["Synology's SAT5221 is new",
    { model: "SAT5221-960G", ids: [168, 170, 218, 241], rows: { 231: { raw: 0, value: 100 } }, log: { used: 0 } },
    { lifeRemainingPercent: 100 }, "ok"],
  ["and wears in its value", { model: "Synology SAT5221-960G", ids: [168, 170, 218, 241], rows: { 231: { raw: 0, value: 9 } } }, { lifeRemainingPercent: 9 }, "warning"],
  ["OCZ's Vector on firmware 2.0 has no 224",
    { model: "OCZ-VECTOR", firmware: "2.0", ids: [171, 174, 195, 196, 197, 208, 210, 242, 249], rows: { 233: { raw: 73, value: 73 }, 241: 639 } },
    { lifeRemainingPercent: 73, bytesWritten: 639 * GIB }, "ok"],
  ["a worn-out Swissbit", { model: "SFSA160GM2AK2TO", ids: [160, 161, 164, 165, 166, 241], rows: { 167: 29_000, 169: 421, 248: 3 } }, { lifeRemainingPercent: 3, bytesWritten: null }, "warning"],
  ["a worn-out ATP", { model: "ATP AF32GSAIA", ids: [14, 15, 16, 17, 160, 202, 205, 235, 241], rows: { 175: 2900, 231: 44, 248: 3 } }, { lifeRemainingPercent: 3 }, "warning"],
  ["a worn-out StorFly", { model: "StorFly VSF302XC016G", ids: [160, 161, 164, 165, 166, 241], rows: { 167: 19_200, 248: 4, 249: 100 } }, { lifeRemainingPercent: 4 }, "warning"],
])("%s", async (_, drive, metrics, verdict) => {
  expect(await reportOf(drive)).toMatchObject({ metrics, health: { verdict } });
});
