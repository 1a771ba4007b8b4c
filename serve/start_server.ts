// Puts the server together. It needs the network and the file system, so `serveFleet` imports it only when called.
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { recipesOf } from "../api/load_plugins.ts";
import { loadPolicy } from "../api/load_policy.ts";
import { liveKindOf } from "../api/reading/stored_inputs.ts";
import { listFleet } from "../api/summarize_fleet.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { plain } from "../core/text/text.ts";
import { accessOf } from "./access.ts";
import { answerTo, send } from "./answer.ts";
import { listen } from "./listen.ts";
import { type ReaderSetup, ReaderThread } from "./reader_thread.ts";
import { Renewer, type ResultSource } from "./renewer.ts";
import type { FleetServer, ServeOptions } from "./types.ts";

const REFUSALS = {
  drive: "`serve` reads no live drive. Let `smartlens watch --local --dir DIR` capture them, and serve DIR",
  stream: "it can be read only once. Save it in a file, and serve that",
};

function refusal(what: string, why: string): SmartlensError {
  return new SmartlensError(`Cannot serve ${what}: ${why}`, { kind: "usage" });
}

async function checkStored(paths: readonly string[]): Promise<void> {
  for (const path of paths) {
    const kind = await liveKindOf(path);
    if (kind) throw refusal(path, REFUSALS[kind]);
  }
}

/** What each reader gets. A wrong call is refused here, and not at every reading. */
async function setupOf(inputs: readonly (string | URL)[], given: ServeOptions): Promise<ReaderSetup> {
  const { listen: _listen, password: _password, onLog: _onLog, plugins = [], ...options } = given;
  if ("local" in options && options.local) throw refusal("--local", REFUSALS.drive);
  const isPath = (input: unknown): boolean =>
    typeof input === "string" || (input instanceof URL && input.protocol === "file:");
  if (!Array.isArray(inputs) || inputs.length === 0 || !inputs.every(isPath)) {
    throw refusal("the inputs", "give one or more files or folders, such as the --dir of `watch`");
  }
  const paths = inputs.map((input) => typeof input === "string" ? input : fileURLToPath(input));
  await checkStored(typeof options.policy === "string" ? [...paths, options.policy] : paths);
  const policy = typeof options.policy === "string" ? await loadPolicy(options.policy) : options.policy;
  // An empty fleet checks every other option.
  await listFleet([], { ...options, plugins, policy });
  const recipes = recipesOf(plugins);
  if (!recipes) throw refusal("with these plugins", "one that has functions must come from loadPlugins");
  return { paths, recipes, options };
}

/** One thread stays to look for changes. Each reading has a thread of its own, whose memory goes with it. */
function sourceOf(setup: ReaderSetup): ResultSource {
  const looker = new ReaderThread(setup);
  return {
    version: (signal) => looker.ask("version", signal),
    async read(signal) {
      // An input that was missing at the start may have become a device.
      await checkStored(setup.paths);
      const reader = new ReaderThread(setup);
      return await reader.ask("result", signal).finally(() => reader.end());
    },
    close: () => looker.end(),
  };
}

/** Does the work of `serveFleet`. */
export async function startServer(inputs: readonly (string | URL)[], options: ServeOptions): Promise<FleetServer> {
  const { onLog = (message) => console.warn(plain(message)) } = options;
  const renewer = new Renewer(sourceOf(await setupOf(inputs, options)), onLog), access = await accessOf(options);
  const server = await listen(access, (request, response) => send(answerTo(request, access, renewer), response));
  server.on("error", (error) => onLog(`Cannot accept a connection: ${causeOf(error)}`));
  renewer.renew();
  const { address, port } = server.address() as AddressInfo;
  return {
    url: `http://${address.includes(":") ? `[${address}]` : address}:${port}/`,
    renew: () => renewer.renew(),
    close: () =>
      new Promise((resolve) => {
        renewer.stop();
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
