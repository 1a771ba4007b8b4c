import type { Plugin } from "../core/plugin.ts";
import { counter, CRC_ERRORS, erases, GIB, hostData, HOURS } from "./common_attributes.ts";

/** SSDs with the table of Longsys's FORESEE drives, which many small brands share. They give no life left. */
export const foresee: Plugin = {
  id: "foresee",
  name: "FORESEE SSDs, and others with their table",
  // A later, shorter table counts GiB or 32 MiB by brand, so its data is left to the log.
  match: { hasAttributes: [161, 164, 165, 166, 167, 169, 241, 242, 250, 251, 252, 253, 254], lacksAttributes: [160] },
  attributes: [HOURS, counter(165, "Highest block erase count"), erases(167), CRC_ERRORS, ...hostData(GIB)],
};
