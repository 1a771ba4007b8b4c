// A real Prometheus scrapes the export, and is asked what smartctl_exporter's Grafana dashboard (22604) asks.
import { expect, test } from "vitest";
import { serveOnLoopback } from "../support/loopback.ts";
import { lacks, NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { startPrometheus } from "../support/serving.ts";

const scratch = scratchFolder();
const JOIN = "* on(instance, device) group_left(interface,serial_number,model_family,model_name) smartctl_device";

test.skipIf(lacks("prometheus"))("the dashboard's queries return the right drives", async () => {
  const inputs = ["examples/fleet", "examples/dumps", "--host-from", "examples/(?:fleet/)?(\\w+)/"];
  const { stdout } = run([...NODE_CLI, "export", ...inputs, "--format", "prometheus", "--exporter-names"]);
  const url = await serveOnLoopback((_, response) => response.setHeader("content-type", "text/plain").end(stdout));
  const instance = new URL(url).host;
  const ask = await startPrometheus(scratch, instance);

  await expect.poll(() => ask("sum(smartctl_devices)")).toEqual({ "": 7 });
  expect(await ask("smartctl_version", "instance")).toEqual({ [instance]: 1 });
  expect(await ask("count(smartctl_device) by (interface)", "interface")).toEqual({ sat: 6, nvme: 1 });
  expect(await ask(`(smartctl_device_smart_status ${JOIN}) == 0`)).toEqual({ EXAMPLE00002: 0 });
  const raw = (name: string) =>
    ask(`smartctl_device_attribute{attribute_name="${name}",attribute_value_type="raw"} ${JOIN} > 0`);
  expect(await raw("Current_Pending_Sector")).toEqual({ EXAMPLE00002: 24, EXAMPLE00011: 16 });
  expect(await raw("Reallocated_Sector_Ct")).toEqual({ EXAMPLE00002: 3712, EXAMPLE00011: 24, EXAMPLE00012: 40 });
  expect(await ask(`smartctl_device_percentage_used ${JOIN}{interface=~"nvme"}`)).toEqual({ EXAMPLE00003: 12 });
  expect(await ask(`smartctl_device_power_on_seconds{instance=~".+",device=~"nas_sda"} ${JOIN}`))
    .toEqual({ EXAMPLE00011: 31_872 * 3600 });
});
