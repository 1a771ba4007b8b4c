import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { healthyDumpAged } from "../support/aged_dump.ts";
import { lacks, NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";
import { row, textReport } from "../support/reports.ts";
import { DATA, lacksData } from "../support/shared_data.ts";

const scratch = scratchFolder();
const metrics = (...inputs: string[]) => run([...NODE_CLI, "export", "--format", "prometheus", ...inputs]).stdout;

test("smartctl_exporter's names and labels, and no zero for what is unknown", () => {
  const lines = metrics("examples/dumps", "--max-age", "never").split("\n");
  expect(lines).toEqual(expect.arrayContaining([
    'smartctl_device{device="nvme0",protocol="NVMe",model_name="EXAMPLE NV1000",serial_number="EXAMPLE00003",firmware_version="EX02"} 1',
    'smartctl_device_temperature{device="nvme0",temperature_type="current"} 41',
    `smartctl_device_power_on_seconds{device="nvme0"} ${14236 * 3600}`,
    'smartctl_device_percentage_used{device="nvme0"} 12',
    'smartctl_device_smart_status{device="examples/dumps/failing-disk.txt"} 0',
    'smartlens_verdict{device="examples/dumps/worn-ssd.txt",verdict="warning"} 1',
    'smartlens_action{device="examples/dumps/worn-ssd.txt",action="watch"} 1',
  ]));
  expect(lines.filter((line) => line.startsWith("smartctl_device_bytes_written"))).toHaveLength(1);
});

test.each([[7, [], "ok", "ok"], [9, [], "unknown", "missing"], [9, ["--max-age", "never"], "ok", "ok"]])(
  "a sound drive's capture of %i days ago, with %j, is %s",
  (days, flags, state, action) => {
    const file = join(scratch, "aged.json");
    writeFileSync(file, healthyDumpAged(days));
    const text = metrics(file, ...flags);
    expect(text.match(/^smartlens_(verdict|state|action|finding)\{.* 1$/gm)).toEqual([
      `smartlens_verdict{device="nvme0",verdict="${state}"} 1`,
      `smartlens_state{device="nvme0",state="${state}"} 1`,
      `smartlens_action{device="nvme0",action="${action}"} 1`,
      ...state === "ok" ? [] : [expect.stringContaining('code="too-old"')],
    ]);
  },
);

test("a sleeping drive is asleep, and has no verdict", () => {
  const text = metrics("sim:p400e,asleep=true,rotationRpm=7200", "missing");
  expect(text).toMatch(/^smartlens_asleep\{.*\} 1$[^]*^smartlens_unreadable_inputs 1$/m);
  expect(text).not.toContain("smartlens_verdict");
});

describe.skipIf(lacks("promtool"))("promtool", () => {
  test("accepts the metrics, and no series appears twice", () => {
    const twins = join(scratch, "twins.txt");
    writeFileSync(twins, textReport({ serial: "--", rows: [row(9, 1), row(170, 1), row(170, 2)] }).repeat(3));
    const real = lacksData ? [] : [join(DATA, "smartctl-json"), join(DATA, "skdump-blobs")];
    const text = metrics("examples/dumps", "examples/dumps", twins, "sim:realssd-eusb", ...real);
    const series = text.split("\n").filter((line) => /^\w/.test(line)).map((line) => line.replace(/ \S+$/, ""));
    expect(new Set(series).size).toBe(series.length);
    expect(run(["promtool", "check", "metrics"], { input: text })).toMatchObject({ code: 0, stderr: "" });
  });

  test("accepts the rules, and a failing drive fires one that outlasts its sleep", () => {
    const rules = join(ROOT, "examples/monitoring/alerts.yml");
    const summary = "sda on nas is failing. Copy its data off and replace it.";
    const labels = { device: "sda", instance: "nas", verdict: "failing", severity: "critical" };
    const tests = [{
      interval: "1m",
      input_series: [{
        series: 'smartlens_verdict{device="sda",instance="nas",verdict="failing"}',
        values: "1 1 stale",
      }],
      alert_rule_test: [{
        eval_time: "2h",
        alertname: "DriveFailing",
        exp_alerts: [{ exp_labels: labels, exp_annotations: { summary } }],
      }],
    }, {
      interval: "1h",
      input_series: [{
        series: 'smartlens_capture_timestamp_seconds{device="sda",host="web",instance="nas"}',
        values: "0x60",
      }],
      alert_rule_test: [{ eval_time: "30h", alertname: "DriveHealthStale", exp_alerts: [] }, {
        eval_time: "49h",
        alertname: "DriveHealthStale",
        exp_alerts: [{
          exp_labels: { device: "sda", host: "web", instance: "nas", severity: "warning" },
          exp_annotations: { summary: "sda on web has not been read for two days." },
        }],
      }],
    }];
    writeFileSync(
      join(scratch, "test.yml"),
      JSON.stringify({ rule_files: [rules], evaluation_interval: "10m", tests }),
    );
    expect(run(["promtool", "check", "rules", rules]).code).toBe(0);
    expect(run(["promtool", "test", "rules", join(scratch, "test.yml")])).toMatchObject({ code: 0 });
  });
});
