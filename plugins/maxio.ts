import type { Plugin } from "../core/plugin.ts";
import { counter, HOURS, lifeLeft } from "./common_attributes.ts";

/** SSDs with the table of JMicron and its successor Maxio: some of ADATA's, Lexar's and Transcend's, and others. */
export const maxio: Plugin = {
  id: "maxio",
  name: "JMicron- and Maxio-based SSDs",
  match: { hasAttributes: [167, 168, 169, 173, 180, 231, 241, 242], lacksAttributes: [218, 230] },
  // The log's wear runs far ahead of the drive's own attribute.
  distrustStatistics: ["lifeRemainingPercent"],
  // Attribute 231 stops at 10. Data is left to the log: 241 counts sectors or GiB, and the table does not say which.
  attributes: [HOURS, counter(192, "Unexpected power losses"), lifeLeft(231)],
};
