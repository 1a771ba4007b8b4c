import { expect, test } from "vitest";
import { cutStatistics } from "../../bench/accuracy/cut_statistics.ts";
import { judgeBytes, judgeLife } from "../../bench/accuracy/measure.ts";
import { decode } from "../../mod.ts";
import { textOf } from "../plugins/made_up.ts";

test("cutting takes the whole log from a made-up report, and nothing else", async () => {
  const text = textOf({ model: "Any", rows: { 194: 30 }, log: { sectorsWritten: 5, used: 7 } })
    .replace("\n0x07", "\n\n0x07") + "\nSMART Error Log Version: 1\n";
  expect((await decode(text))[0].metrics).toMatchObject({ bytesWritten: 2560, lifeRemainingPercent: 93 });
  const bytes = Buffer.from(text);
  cutStatistics(bytes);
  const [{ metrics }] = await decode(bytes);
  expect(metrics).toMatchObject({ bytesWritten: null, lifeRemainingPercent: null, temperatureCelsius: 30 });
  expect(bytes.toString()).toContain("SMART Error Log Version: 1");
});

test("the judge tells agreement from a wrapped log, a miss and a null", () => {
  const terabyte = 1e12 / 512;
  const readings = [1.09e12, 1.11e12, 1e12 + 2 ** 41, null];
  expect(readings.map((reading) => judgeBytes(reading, terabyte))).toEqual(["agrees", "differs", "wrapped", "null"]);
  expect(judgeBytes(1e9, 1e9 / 512)).toBe("unjudged");
  expect([judgeLife(87, 10), judgeLife(86, 10), judgeLife(1, 180), judgeLife(null, 0), judgeLife(5, null)])
    .toEqual(["agrees", "differs", "agrees", "null", "unjudged"]);
});
