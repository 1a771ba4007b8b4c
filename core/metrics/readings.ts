import type { Attribute, Unit } from "../report.ts";
import { bytesText, celsiusText, grouped, percentText } from "../text/numbers.ts";
import { keyInWords } from "../text/text.ts";

const IN_UNIT: Record<Unit, (value: number) => string> = {
  "count": grouped,
  "percent": percentText,
  "percent-used": percentText,
  "celsius": celsiusText,
  "hours": (value) => `${grouped(value)} h`,
  "minutes": (value) => `${grouped(value)} min`,
  "seconds": (value) => `${grouped(value)} s`,
  "milliseconds": (value) => `${grouped(value)} ms`,
  "bytes": bytesText,
  "sectors": (value) => `${grouped(value)} sectors`,
  "blocks": (value) => `${grouped(value)} blocks`,
};

/** The decoded fields, a phrase each. A field that is named for its unit needs no label. */
export function readingsOf({ fields, units, raw, rawText }: Attribute): string[] {
  const known = Object.entries(fields).filter(([, value]) => value !== null);
  if (known.length === 0) return [rawText ?? (raw === null ? "" : String(raw))];
  return known.map(([name, value]) => {
    const text = IN_UNIT[units[name]](value!);
    const isObvious = name === units[name] || name === "count" || (name === "current" && units[name] === "celsius");
    return isObvious ? text : `${keyInWords(name)} ${text}`;
  });
}
