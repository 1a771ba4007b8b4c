import type { Plugin, PluginCapture } from "../../core/plugin.ts";
import { synchronous } from "../../core/plugin/interpret.ts";

const SECONDS_PER_CALL = 2;

/** Whether a plugin has functions that decoding calls. */
export function hasCode({ interpret, rules, formats }: Plugin): boolean {
  return Boolean(interpret || rules?.length || formats?.length);
}

/** The plugin with functions that are stopped if they run on, and then not run again. No timer can stop a loop. */
export async function withTimeLimit(plugin: Plugin): Promise<Plugin> {
  if (!hasCode(plugin)) return plugin;
  const { createContext, Script } = await import("node:vm");
  const [script, context] = [new Script("run()"), createContext({})];

  function limited<Argument, Result>(call: (argument: Argument) => Result): (argument: Argument) => Result {
    let overrun: Error | undefined;
    return (argument) => {
      if (overrun) throw overrun;
      context.run = (): Result => call(argument);
      try {
        return script.runInContext(context, { timeout: SECONDS_PER_CALL * 1000 });
      } catch (error) {
        if (!/Script execution timed out/.test(String(error))) throw error;
        throw overrun = new Error(`it did not finish in ${SECONDS_PER_CALL} seconds`);
      }
    };
  }

  return {
    ...plugin,
    interpret: plugin.interpret && limited((decoded) => plugin.interpret!(decoded)),
    rules: plugin.rules?.map((rule) => ({ ...rule, when: limited((report) => rule.when(report)) })),
    formats: plugin.formats?.map((format) => {
      const begin = limited((text: string) => synchronous(format.read(text))[Symbol.iterator]());
      const next = limited((captures: Iterator<PluginCapture>) => captures.next());
      return {
        name: format.name,
        recognises: limited((text) => format.recognises(text)),
        *read(text): Generator<PluginCapture> {
          for (let captures = begin(text), step = next(captures); !step.done; step = next(captures)) yield step.value;
        },
      };
    }),
  };
}
