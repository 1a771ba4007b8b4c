import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { decode } from "smartlens";
import acme from "./index.js";

test("decodes the sample", async () => {
  const [report] = await decode(readFileSync(new URL("sample.txt", import.meta.url)), { plugins: [acme] });
  assert.equal(report.plugin.id, "acme-x100");
  assert.equal(report.metrics.lifeRemainingPercent, 82);
  assert.equal(report.metrics.spareRemainingPercent, 75);
  assert.equal(report.metrics.bytesWritten, 50 * 2 ** 40);
  assert.equal(report.health.findings[0].code, "capacitor-failed");
});

test("reads Acme's own format, and notes the end of a warranty", async () => {
  const text = "ACME-HEALTH A1 temp=35 hours=43800 wear=20%\nACME-HEALTH A2 temp=41 hours=43801 wear=95%\n";
  const [sound, worn] = await decode(text, { plugins: [acme] });
  assert.equal(sound.source.format, "acme-health");
  assert.equal(sound.metrics.lifeRemainingPercent, 80);
  assert.deepEqual([sound.health.verdict, sound.health.findings], ["ok", []]);
  assert.equal(worn.health.verdict, "warning");
  assert.equal(worn.health.findings.at(-1).code, "out-of-warranty");
});

test("a line that it cannot read is not passed over", async () => {
  const text = "ACME-HEALTH A1 temp=35 hours=10 wear=20%\nACME-HEALTH A2 no answer\n";
  const reports = await decode(text, { plugins: [acme] });
  assert.equal(reports.at(-1).health.findings[0].code, "plugin-failed");
});
