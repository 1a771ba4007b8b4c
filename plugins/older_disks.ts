import type { AttributeDefinition, Plugin } from "../core/plugin.ts";
import { unread } from "./common_attributes.ts";

function powerOnTime(unit: "minutes" | "seconds", scale: number = 1): AttributeDefinition {
  return { id: 9, name: "Power-on time", fields: { [unit]: { width: 4, scale, unit, metric: "powerOnHours" } } };
}

/** The drive counts hours, but smartctl prints them as minutes or seconds, and a printed time is taken at its word. */
const MISPRINTED_HOURS: AttributeDefinition = { id: 9, name: "Power-on hours", fields: { hours: { width: 3 } } };

/**
 * Hard disks from before about 2012 whose attribute 9 does not count hours, or is easily mistaken. The units are inferred
 * from self-test logs and normalised values, and were compared with skdump.
 */
export const olderDisks: Plugin = {
  id: "older-disks",
  name: "Older Fujitsu, Hitachi, Maxtor, Samsung and Toshiba disks",
  match: {
    model: /^(FUJITSU M|Maxtor \d|SAMSUNG ([HS][DMPV]|MP)\d|TOSHIBA M(K|Q01ABD)|(HITACHI[ _])?(DK23|HTC4))/,
    hasAttributes: [5, 9],
    solidState: false,
  },
  attributes: [],
  variants: [
    { when: { model: /^FUJITSU MH[R-V]/ }, attributes: [powerOnTime("seconds")] },
    {
      when: [
        { model: /DK23|HTC4|^Maxtor \d{5}[A-Z]/ },
        // Dell's firmware.
        { model: /^TOSHIBA MK\d\d(29|[5-7]\d)/, firmware: /D$/ },
        { model: /^TOSHIBA MQ/, firmware: /^AX00\dD/ },
      ],
      attributes: [powerOnTime("minutes")],
    },
    {
      when: { model: /^FUJITSU MH[YZ]/, firmware: /^0085/ },
      attributes: [
        powerOnTime("minutes"),
        unread(197, "Pending sectors (packed)"),
        unread(198, "Offline errors (packed)"),
      ],
    },
    // Half-minutes. Samsung's firmware codes run through the alphabet, and those from V on count hours, with exceptions.
    { when: { model: /^SAMSUNG/, firmware: /^(AB|G[EF]|[P-U][A-Z])\d00-/ }, attributes: [powerOnTime("seconds", 30)] },
    // The minutes wrap round every 1,092 hours.
    { when: { model: /^Maxtor \d[A-FJ-UW-Z]/ }, attributes: [unread(9, "Power-on minutes, wrapping")] },
    {
      when: [
        { model: /^TOSHIBA MK\d\d(56GSY|61GSY|76GSX)/, firmware: /[^D]$/ },
        { model: /^FUJITSU MH[R-V]/, firmware: /^89/ },
      ],
      attributes: [MISPRINTED_HOURS],
    },
  ],
};
