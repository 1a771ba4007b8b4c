import { Decoder } from "../core/decoder/decoder.ts";
import { checkPolicy, type Policy } from "../core/health/policy.ts";
import type { Plugin } from "../core/plugin.ts";
import { definePlugin } from "../core/plugin/define_plugin.ts";
import { withInherited } from "../core/plugin/extend.ts";
import { Registry } from "../core/plugin/registry.ts";
import { FALLBACK_PLUGINS, FAMILY_PLUGINS } from "../plugins/mod.ts";

/** Which plugins decode. */
export interface PluginOptions {
  /** Plugins of your own. They are tried before the built-in ones, and replace any with the same id. */
  plugins?: readonly Plugin[];
  /** The id of a plugin to use for every drive, whatever matches. */
  as?: string;
}

/** How drives are judged. */
export interface PolicyOptions {
  /** Your own limits and exceptions. */
  policy?: Policy;
}

/** The options' policy, once it is known to be valid. */
export function policyOf({ policy }: PolicyOptions): Policy | undefined {
  return policy === undefined ? undefined : { ...checkPolicy(policy) };
}

let standard: Decoder | undefined;

function createRegistry({ plugins = [], as }: PluginOptions): Registry {
  const added = withInherited(plugins.map(definePlugin), [...FAMILY_PLUGINS, ...Object.values(FALLBACK_PLUGINS)]);
  return new Registry({ added, builtIn: FAMILY_PLUGINS, fallbacks: FALLBACK_PLUGINS, forced: as });
}

/** A decoder with the built-in plugins and the caller's. It keeps nothing between calls, so the standard one is shared. */
export function createDecoder(options: PluginOptions = {}): Decoder {
  const isStandard = !options.plugins?.length && options.as === undefined;
  return isStandard ? standard ??= new Decoder(createRegistry({})) : new Decoder(createRegistry(options));
}

/**
 * Every plugin that decoding would choose from, in order of precedence.
 *
 * @example
 * ```ts
 * import { listPlugins } from "smartlens";
 *
 * for (const { id, name } of listPlugins()) console.log(id, name);
 * ```
 */
export function listPlugins(options: PluginOptions = {}): Plugin[] {
  return [...createRegistry(options).plugins];
}
