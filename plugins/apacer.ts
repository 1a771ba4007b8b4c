import type { Plugin } from "../core/plugin.ts";
import { counter, erases, HOURS, lifeLeft, SECTOR, written } from "./common_attributes.ts";

/** Apacer's SSDs with its own table, among them the industrial `SATA Flash Drive`. */
export const apacer: Plugin = {
  id: "apacer",
  name: "Apacer SSDs",
  match: [
    { hasAttributes: [163, 164, 166, 167, 168, 175, 241], lacksAttributes: [160, 165, 242] },
    { model: /SATA Flash Drive$/, hasAttributes: [163, 164, 241], lacksAttributes: [242] },
  ],
  attributes: [
    HOURS,
    counter(163, "Highest block erase count"),
    erases(164),
    // On some firmware the log shows more wear than this does, so the log comes first.
    lifeLeft(231, { width: 1, lastResort: true }),
    written(241, SECTOR),
  ],
};
