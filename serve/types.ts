import type { PluginOptions } from "../api/create_decoder.ts";
import type { SelectOptions } from "../api/select_options.ts";
import type { Policy } from "../core/health/policy.ts";

/** Options of `serveFleet`. A plugin that has functions must come from `loadPlugins`, since a thread runs it. */
export interface ServeOptions extends PluginOptions, SelectOptions {
  /** `HOST:PORT`; `PORT` alone for loopback, or `:PORT` for every address. Port 0 takes a free one. Default `127.0.0.1:9633`. */
  listen?: string;
  /** What every request must give, by basic authentication under any user name. Beyond loopback it is needed, unless `false`. */
  password?: string | false;
  /** Your own limits and exceptions, or the path of a file with them, which is read again when it changes. */
  policy?: Policy | string;
  /** A drive whose latest reading is older than this, such as `2d`, or has no date, is `too-old`. Default: `auto`, as for a fleet. */
  maxAge?: string;
  /** Only the drives that call for this action, or one of these. */
  action?: string | readonly string[];
  /** Give the series, labels and attribute names that dashboards for smartctl_exporter need. */
  exporterNames?: boolean;
  /** Threads that decode a large input. Default: one a core, up to 4. */
  jobs?: number;
  /** Told once of each unreadable input, each failure to renew the result, and each recovery. Default `console.warn`. */
  onLog?: (message: string) => void;
}

/** A running server. */
export interface FleetServer {
  /** The address of its page, such as `http://127.0.0.1:9633/`. */
  readonly url: string;
  /** Looks for changes now, and resolves once the answers have them, or say why they cannot. */
  renew(): Promise<void>;
  /** Stops listening and reading, and drops its connections. */
  close(): Promise<void>;
}
