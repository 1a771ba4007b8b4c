import type { Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  END_TO_END_ERRORS,
  hostData,
  HOURS,
  REALLOCATED,
  REPORTED_ERRORS,
  SECTOR,
  sparesLeft,
  wear,
} from "./common_attributes.ts";

/** Samsung SATA SSDs with Samsung's own table: the retail, data-centre and Dell client drives. */
export const samsungSsd: Plugin = {
  id: "samsung-ssd",
  name: "Samsung SATA SSDs",
  match: [
    // 160 marks a counterfeit with another controller, and 201 Dell's server table.
    { model: /^(samsung|MZ)/i, hasAttributes: [177], lacksAttributes: [160, 173, 201] },
    { hasAttributes: [177, 179, 181, 182, 183, 187, 190, 195, 199, 235, 241], lacksAttributes: [1] },
  ],
  attributes: [
    REALLOCATED,
    HOURS,
    wear(177),
    { id: 179, name: "Spare blocks used", fields: { used: { unit: "blocks" }, ...sparesLeft(179).fields } },
    counter(180, "Spare blocks unused"),
    counter(181, "Program failures"),
    counter(182, "Erase failures"),
    counter(183, "Bad blocks grown"),
    END_TO_END_ERRORS,
    REPORTED_ERRORS,
    CRC_ERRORS,
    counter(235, "Unexpected power losses"),
    ...hostData(SECTOR),
  ],
  notices: [
    {
      when: { model: /\b980 PRO\b/, firmware: /^3B2QGXA7$/ },
      message: "This firmware can lose data and leave the drive read-only.",
      advice: "Back up, and update it to 5B2QGXA7 or later.",
      source: "Samsung's update 5B2QGXA7 for the 980 PRO, and its advice to Puget Systems in January 2023",
    },
    {
      when: { firmware: /^ERRORMOD/ },
      code: "firmware-error-mode",
      severity: "failing",
      message: "Its firmware has failed to start, and the drive cannot reach its data.",
      advice: "Replace it now, and rebuild its array or restore its data from a backup.",
    },
  ],
};
