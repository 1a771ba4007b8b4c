import { causeOf, SmartlensError } from "../core/errors.ts";
import type { Plugin } from "../core/plugin.ts";
import { definePlugin } from "../core/plugin/define_plugin.ts";
import { withinSeconds } from "../core/time_limit.ts";
import { hasCode, withTimeLimit } from "./reading/plugin_time_limit.ts";

/** How a worker thread gets a plugin: as a copy, or by importing the module that it came from. */
export type PluginRecipe = Plugin | { url: string; index: number };

const IMPORT_SECONDS = 10;

const origins = new WeakMap<Plugin, PluginRecipe>();

async function resolveModule(specifier: string): Promise<string> {
  // One letter before the colon is a Windows drive.
  if (/^[a-z]{2,}:/.test(specifier)) return specifier;
  const [{ readFileSync, statSync }, { pathToFileURL }] = await Promise.all([import("node:fs"), import("node:url")]);
  const stats = statSync(specifier, { throwIfNoEntry: false });
  if (stats?.isFile()) return pathToFileURL(specifier).href;
  if (!stats && /^[./\\]|^[^@][^/]*\.[cm]?[jt]s$/.test(specifier)) throw new Error("no such file");
  const { resolve } = await import("import-meta-resolve");
  if (!stats) {
    try {
      return resolve(specifier, pathToFileURL(`${process.cwd()}/`).href);
    } catch (error) {
      // A package that was installed globally lies beside a global smartlens.
      try {
        return resolve(specifier, import.meta.url);
      } catch {
        throw error;
      }
    }
  }

  // A folder is a package that is not installed yet.
  const folder = pathToFileURL(`${specifier}/`).href;
  const { name, exports, main = "index.js" } = JSON.parse(readFileSync(new URL("package.json", folder), "utf8"));
  return exports ? resolve(name, `${folder}package.json`) : new URL(main, folder).href;
}

/** Imports a module. If it imports smartlens and has none installed beside it, as under `npx`, it gets this copy. */
async function importWithSmartlens(url: string): Promise<Record<string, unknown>> {
  try {
    return await import(url);
  } catch (error) {
    if (!causeOf(error).startsWith("Cannot find package 'smartlens'")) throw error;
    const own = JSON.stringify(new URL("mod.js", import.meta.url));
    const hook = `export const resolve = (name, context, next) => next(name === "smartlens" ? ${own} : name, context);`;
    (await import("node:module")).register(`data:text/javascript,${encodeURIComponent(hook)}`);
    // The failure is remembered under the plain URL.
    return await import(`${url}#again`);
  }
}

function pluginsIn(module: Record<string, unknown>): unknown[] {
  if (module.default !== undefined) return [module.default].flat();
  return Object.values(module).filter((value) => typeof value === "object" && value !== null && "id" in value);
}

/**
 * Imports the plugins of a module: its default export, which may be a list, or else its named ones. The specifier is a
 * path, a URL, or a package that is installed in or above the working folder, or beside smartlens.
 * Worker threads can use what this loads.
 *
 * @example
 * ```ts
 * import { listPlugins, loadPlugins } from "smartlens";
 *
 * const plugins = await loadPlugins("./examples/acme-plugin/index.js");
 * console.log(listPlugins({ plugins })[0]?.id);
 * ```
 */
export async function loadPlugins(specifier: string | URL): Promise<Plugin[]> {
  try {
    const url = await resolveModule(String(specifier));
    const module = await withinSeconds(IMPORT_SECONDS, importWithSmartlens(url));
    const plugins = await Promise.all(pluginsIn(module).map((plugin) => withTimeLimit(definePlugin(plugin as Plugin))));
    if (plugins.length === 0) throw new Error("it exports no plugin");
    plugins.forEach((plugin, index) => origins.set(plugin, { url, index }));
    return plugins;
  } catch (error) {
    const cause = causeOf(error).split("\n")[0];
    throw new SmartlensError(`Cannot load the plugin ${specifier}: ${cause}`, { kind: "usage", cause: error });
  }
}

/** What worker threads need to get the same plugins; `undefined` if one has a function that cannot be sent to them. */
export function recipesOf(plugins: readonly Plugin[]): PluginRecipe[] | undefined {
  const recipes = [...new Set(plugins)].map((plugin) => origins.get(plugin) ?? { ...plugin, collect: undefined });
  return recipes.some((recipe) => "id" in recipe && hasCode(recipe)) ? undefined : recipes;
}

/** The plugin that a recipe describes. */
export async function pluginFrom(recipe: PluginRecipe): Promise<Plugin> {
  return "url" in recipe ? (await loadPlugins(recipe.url))[recipe.index] : recipe;
}
