import * as v from "valibot";
import { SmartlensError } from "../errors.ts";
import type { Alarm, AttributeDefinition, FieldDefinition, Match, Plugin, PluginAdditions } from "../plugin.ts";
import { METRIC_NAMES } from "../report.ts";
import { PROTOCOLS } from "../schema.ts";
import { faultIn, flag, integer, listOf, number, oneOf, recordOf, refined, shape, text } from "../shape.ts";
import { CONVERSIONS, UNITS } from "./units.ts";

const attributeId = integer(1, 255);
const byte = integer(0, 255);
const seconds = integer(1, 1_000_000);
const identifier = v.message(
  v.pipe(v.string(), v.regex(/^[a-z0-9]+(-[a-z0-9]+)*$/)),
  "lower-case words joined by hyphens",
);
const callable = v.function("a function");
// A pattern with either flag remembers where it last matched, and would then miss every other drive.
const pattern = v.custom(
  (value) => value instanceof RegExp && !value.global && !value.sticky,
  "a regular expression without the g or y flag",
);

const oneMatch = refined<Match>(
  shape({
    model: pattern,
    firmware: pattern,
    attributeIds: listOf(attributeId),
    hasAttributes: listOf(attributeId),
    lacksAttributes: listOf(attributeId),
    attributeNames: recordOf(pattern),
    solidState: flag,
    passThrough: flag,
    protocol: oneOf(PROTOCOLS),
  }),
  (match) =>
    Object.values(match).some((value) => value !== undefined) ? undefined : " must have at least one condition",
);
const matches = v.lazy((value) => Array.isArray(value) ? listOf(oneMatch) : oneMatch);

function checkFieldFits({ from = "raw", offset, width, unit = "count", metric }: FieldDefinition): string | undefined {
  if (from !== "raw" && (offset ?? width) !== undefined) return `.from is "${from}", which takes no offset or width`;
  if ((offset ?? 0) + (width ?? 1) > 6) return `.width ${width} from offset ${offset} runs past the six raw bytes`;
  if (metric && !CONVERSIONS[metric][unit]) {
    return `.unit must be one of ${Object.keys(CONVERSIONS[metric]).join(", ")} to feed ${metric}, not "${unit}"`;
  }
}

const alarm = refined<Alarm>(
  shape({ above: number, atMost: number, code: text, message: text, advice: text }, ["code", "message"]),
  ({ above, atMost }) => (above ?? atMost) === undefined ? " needs above or atMost" : undefined,
);

const notice = shape(
  {
    when: matches,
    message: text,
    advice: text,
    source: text,
    code: text,
    severity: oneOf(["warning", "failing", "unknown"]),
  },
  ["when", "message"],
);

const field = refined(
  shape({
    from: oneOf(["raw", "value", "worst"]),
    offset: integer(0, 5),
    width: integer(1, 6),
    signed: flag,
    scale: number,
    add: number,
    unit: oneOf(UNITS),
    metric: oneOf(METRIC_NAMES),
    lastResort: flag,
    counts: oneOf(["erases", "linkErrors"]),
    alarm,
  }),
  checkFieldFits,
);

function checkIdsDiffer(list: AttributeDefinition[]): string | undefined {
  const ids = new Set<number>();
  const index = list.findIndex(({ id }) => ids.size === ids.add(id).size);
  return index < 0 ? undefined : `[${index}].id ${list[index].id} is defined twice`;
}

const attributes = refined(
  listOf(
    shape(
      { id: attributeId, name: text, flags: integer(0, 0xffff), fields: recordOf(field), falseAlarm: text },
      ["id", "name"],
    ),
  ),
  checkIdsDiffer,
);

const commands = shape({
  supported: listOf(oneOf([
    "identify",
    "check-power-mode",
    "read-data",
    "read-thresholds",
    "return-status",
    "enable",
    "disable",
    "autosave",
    "self-test",
    "read-log",
    "write-log",
    "read-log-ext",
  ])),
  deviceRegister: byte,
  readDataDeviceRegister: byte,
  captiveSeconds: shape({ short: seconds, extended: seconds, conveyance: seconds }),
});

const checkPlugin = shape({
  id: identifier,
  name: text,
  extends: text,
  match: matches,
  attributes,
  variants: listOf(shape({ when: matches, attributes }, ["when", "attributes"])),
  notices: listOf(notice),
  hoursRestartAt: integer(1, 400_000),
  ratedCelsius: integer(60, 150),
  distrustStatistics: listOf(oneOf(METRIC_NAMES)),
  reservedTail: flag,
  commands,
  harmfulLogs: listOf(shape({ model: pattern, addresses: listOf(byte) }, ["model", "addresses"])),
  collect: callable,
  interpret: callable,
  rules: listOf(
    shape({
      code: text,
      severity: oneOf(["note", "unknown", "warning", "failing"]),
      message: text,
      advice: text,
      when: callable,
    }, [
      "code",
      "severity",
      "message",
      "when",
    ]),
  ),
  formats: listOf(shape({ name: identifier, recognises: callable, read: callable }, ["name", "recognises", "read"])),
}, ["id", "name", "match", "attributes"]);

/**
 * Checks a plugin and returns it. An error names the field that is wrong. One that has only rules or formats is given
 * an empty `match` and `attributes`.
 *
 * @example
 * ```ts
 * import { definePlugin } from "smartlens";
 *
 * export default definePlugin({
 *   id: "acme-x100",
 *   name: "Acme X100",
 *   match: { model: /^ACME X100/ },
 *   attributes: [
 *     { id: 233, name: "Life used", fields: { used: { unit: "percent-used", metric: "lifeRemainingPercent" } } },
 *   ],
 * });
 * ```
 */
export function definePlugin(definition: Plugin | PluginAdditions): Plugin {
  const given = definition as Partial<Plugin> | undefined;
  const onlyAdds = (given?.rules ?? given?.formats) && !given?.match && !given?.attributes;
  const plugin = (onlyAdds ? { ...given, match: [], attributes: [] } : given) as Plugin;
  const fault = faultIn(checkPlugin, plugin);
  if (!fault) return plugin;
  const name = typeof plugin?.id === "string" ? `Plugin "${plugin.id}"` : "A plugin";
  throw new SmartlensError(`${name} is not valid: ${fault}`, { kind: "usage" });
}
