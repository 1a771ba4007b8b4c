import type { Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  erases,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  MIB,
  NO_SENSOR,
  unread,
} from "./common_attributes.ts";

/** SSDs with Phison's table: most of Kingston's, Seagate's BarraCuda and IronWolf, PNY, Patriot and many more. */
export const phison: Plugin = {
  id: "phison",
  name: "Phison-based SSDs, and Kingston's A400 and DC series",
  match: [
    { hasAttributes: [168, 218, 241] },
    // Corsair's.
    { hasAttributes: [162, 173, 218, 231, 241], lacksAttributes: [168] },
    { firmware: /^(S[589AB]F[AMZ]|Ver\d)/, hasAttributes: [168], lacksAttributes: [160, 161] },
  ],
  // Most S10 drives log thousands of uncorrectable errors, with nothing in their error logs.
  distrustStatistics: ["uncorrectableErrors", "temperatureCelsius"],
  attributes: [
    HOURS,
    counter(168, "SATA link errors"),
    counter(192, "Unexpected power losses"),
    { ...CRC_ERRORS, id: 218 },
    // The normalised value is life left, life used or a constant, by firmware.
    lifeLeft(231, { width: 1 }),
    ...hostData(GIB),
    erases(244),
    counter(245, "Highest block erase count"),
    counter(246, "Total block erases"),
  ],
  variants: [
    {
      when: { firmware: /^(S[BCH]F[KM]|CS900)/ },
      attributes: [{ id: 1, name: "Uncorrectable read errors", fields: { count: { metric: "uncorrectableErrors" } } }],
    },
    // Nearly all of these give one temperature for ever, most often 33 °C.
    {
      when: [{ firmware: /^(SBF[JLM]|CS900|CS13|F\/W)/, lacksAttributes: [244] }, { firmware: /^S[89]FM/ }],
      attributes: [NO_SENSOR],
    },
    // It stops at 20,000.
    { when: { model: /^KINGSTON/, firmware: /^S(5FA|8F)M/ }, attributes: [unread(9, "Power-on hours, capped")] },
    // A400s with another controller. Early ones have life used in the raw bytes.
    { when: { firmware: /^03\d{6}$/ }, attributes: [lifeLeft(231)] },
    {
      when: { firmware: /^(SAFM|Ver\d)/ },
      attributes: [{
        id: 183,
        name: "Link events",
        falseAlarm: "This firmware fixes both its value and its threshold at 100. There is nothing to do.",
      }],
    },
    // Attribute 197 holds the filler 64646464h.
    { when: { firmware: /^S9FM/ }, attributes: [...hostData(MIB), unread(197, "Pending sectors (not counted)")] },
    { when: { hasAttributes: [162], lacksAttributes: [168] }, attributes: hostData(GIB) },
    // Toshiba's and OCZ's own table.
    { when: { lacksAttributes: [170, 218] }, attributes: hostData(32 * MIB) },
    // Advantech and Synology change the units from one series to the next, and no report reveals the S7's.
    {
      when: [{ model: /^SQF|SAT52\d\d/ }, { firmware: /^(SCEM|Ver\d)/ }],
      attributes: [unread(231, "Life"), unread(241, "Data written"), unread(242, "Data read")],
    },
    // Synology leaves the raw bytes at 0.
    { when: { model: /SAT52\d\d/ }, attributes: [lifeLeft(231)] },
  ],
};
