import * as v from "valibot";
import { causeOf } from "../errors.ts";
import type { DecodedDrive, Interpretation, Plugin } from "../plugin.ts";
import { METRIC_NAMES } from "../report.ts";
import { type Check, faultIn, flag, integer, listOf, number, oneOf, recordOf, shape, text } from "../shape.ts";

/** Checks the metrics that a plugin gives. */
export const checkMetrics: Check = shape(Object.fromEntries(METRIC_NAMES.map((name) => [name, v.nullable(number)])));

/** What a plugin's function returned. Throws if that is a promise, which nothing would wait for. */
export function synchronous<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new Error("it must not be async");
}

const checkInterpretation = shape({
  metrics: checkMetrics,
  findings: listOf(shape({
    code: text,
    severity: oneOf(["note", "unknown", "warning", "failing"]),
    attributeId: v.nullable(integer(1, 255)),
    message: text,
    advice: text,
  }, ["code", "severity", "message"])),
  vendor: recordOf(v.unknown()),
  warnings: listOf(text),
  assessed: flag,
});

/** What a plugin's `interpret` gave, or that it failed. */
export interface Interpreted extends Interpretation {
  failure?: string;
}

/** Runs a plugin's `interpret`. It may throw or return nonsense, and the rest of the Report still stands. */
export function interpret(plugin: Plugin, decoded: DecodedDrive): Interpreted {
  try {
    // It gets copies, so that one which fails halfway has changed nothing.
    const result = synchronous(plugin.interpret!(structuredClone(decoded))) ?? {};
    const fault = faultIn(checkInterpretation, result, "its result");
    if (fault) throw new Error(fault);
    return { ...result, vendor: result.vendor && JSON.parse(JSON.stringify(result.vendor)) };
  } catch (error) {
    return {
      warnings: [`The interpret step of plugin ${plugin.id} failed, so its findings are missing: ${causeOf(error)}`],
      failure: `The interpret step of plugin ${plugin.id} failed`,
    };
  }
}
