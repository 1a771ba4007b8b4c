// Servers of the tests' own, each on a free port of loopback.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type IncomingHttpHeaders, request, type RequestOptions } from "node:http";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { start } from "./programs.ts";

/** Sends one request, exactly as it is given. */
export function ask(url: string, options: RequestOptions = {}, body?: string) {
  return new Promise<{ status: number; headers: IncomingHttpHeaders; text: string }>((resolve, reject) => {
    request(url, { agent: false, ...options }, (response) => {
      let text = "";
      response.setEncoding("utf8").on("data", (part) => text += part).on("error", reject)
        .on("end", () => resolve({ status: response.statusCode!, headers: response.headers, text }));
    }).on("error", reject).end(body);
  });
}

/** A bare connection, and a promise of its end. */
export async function connectTo(url: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve));
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  return { socket, closed };
}

/** Runs `serve` until the test ends, and waits for its first result. */
export async function startServe(cli: string[], ...args: string[]) {
  const { child, result } = start([...cli, "serve", "--listen", "127.0.0.1:0", ...args]);
  onTestFinished(async () => void (child.kill(), await result));
  const ended = result.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const url = /http:\S+/.exec(String(await Promise.race([once(child.stdout!, "data"), ended])))![0];
  await expect.poll(async () => (await ask(url)).status, { interval: 100 }).not.toBe(503);
  return { url, child, result };
}

/** Runs a Prometheus that scrapes one address until the test ends. Returns a way to ask it for values by a label. */
export async function startPrometheus(folder: string, target: string, settings: object = {}) {
  const placeholder = createServer();
  await once(placeholder.listen(0, "127.0.0.1"), "listening");
  const address = `127.0.0.1:${placeholder.address().port}`;
  await once(placeholder.close(), "close");
  const job = { job_name: "smartlens", scrape_interval: "1s", static_configs: [{ targets: [target] }], ...settings };
  writeFileSync(join(folder, "prometheus.yml"), JSON.stringify({ scrape_configs: [job] }));
  const { child, result } = start([
    "prometheus",
    `--config.file=${folder}/prometheus.yml`,
    `--storage.tsdb.path=${folder}/data`,
    `--web.listen-address=${address}`,
  ]);
  onTestFinished(async () => void (child.kill(), await result));
  return async (query: string, label = "serial_number") => {
    const { data } = await (await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)).json();
    return Object.fromEntries(data.result.map(({ metric, value }) => [metric[label] ?? "", Number(value[1])]));
  };
}
