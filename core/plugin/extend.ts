import { SmartlensError } from "../errors.ts";
import type { AttributeDefinition, Plugin } from "../plugin.ts";

function merged(parent: Plugin, { extends: _, ...child }: Plugin): Plugin {
  const inherited = (list: readonly AttributeDefinition[]): AttributeDefinition[] =>
    list.filter(({ id }) => !child.attributes.some((own) => own.id === id));
  const variants = (parent.variants ?? []).map(({ when, attributes }) => ({ when, attributes: inherited(attributes) }));
  // Notices and the like apply whichever plugin serves a drive, so they are copied only from a parent that is being replaced.
  const kept = child.id === parent.id ? parent : undefined;
  return {
    ...parent,
    ...Object.fromEntries(Object.entries(child).filter(([, value]) => value !== undefined)),
    attributes: [...child.attributes, ...inherited(parent.attributes)],
    variants: [...variants, ...child.variants ?? []],
    notices: [...kept?.notices ?? [], ...child.notices ?? []],
    rules: [...kept?.rules ?? [], ...child.rules ?? []],
    formats: [...kept?.formats ?? [], ...child.formats ?? []],
    harmfulLogs: [...kept?.harmfulLogs ?? [], ...child.harmfulLogs ?? []],
  };
}

/** The added plugins, each with all that it inherits. A parent is another added plugin, or else a built-in one. */
export function withInherited(added: readonly Plugin[], builtIn: readonly Plugin[]): Plugin[] {
  const resolve = (plugin: Plugin, heirs: readonly Plugin[]): Plugin => {
    if (plugin.extends === undefined) return plugin;
    const parent = [...added, ...builtIn].find((each) => each.id === plugin.extends && !heirs.includes(each));
    if (parent) return merged(resolve(parent, [...heirs, parent]), plugin);
    throw new SmartlensError(
      `Plugin "${plugin.id}" extends "${plugin.extends}", which is not loaded, or extends it in turn`,
      {
        kind: "usage",
      },
    );
  };
  return [...new Set(added)].map((plugin) => resolve(plugin, [plugin]));
}
