import type { FleetServer, ServeOptions } from "./types.ts";

/**
 * Serves a fleet over HTTP: its page at `/`, Prometheus metrics at `/metrics`, and its summary at `/fleet.json`. The inputs
 * are files and folders, which it reads again in a thread when they change. It resolves as soon as it listens, and answers
 * 503 until it has read them once.
 *
 * @example
 * ```ts
 * import { serveFleet } from "smartlens";
 *
 * const server = await serveFleet(["examples/fleet"], { listen: "127.0.0.1:0" });
 * await server.renew();
 * console.log((await (await fetch(`${server.url}fleet.json`)).json()).states);
 * await server.close();
 * ```
 */
export async function serveFleet(inputs: readonly (string | URL)[], options: ServeOptions = {}): Promise<FleetServer> {
  return await (await import("./start_server.ts")).startServer(inputs, options);
}
