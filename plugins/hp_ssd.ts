import type { Plugin } from "../core/plugin.ts";
import { counter, CRC_ERRORS, FLASH_EVENTS, hostData, HOURS, lifeLeft, MIB, SECTOR } from "./common_attributes.ts";

/** SSDs in HP's computers since about 2016, other than SanDisk's. HP fixes the ids, but not the unit of data. */
export const hpClientSsd: Plugin = {
  id: "hp-client-ssd",
  name: "SATA SSDs in HP computers since 2016",
  match: [
    { hasAttributes: [1, 171, 172, 173, 174, 176, 183, 241, 242], lacksAttributes: [170, 177, 231, 233] },
    { firmware: /^SBFH/, hasAttributes: [171, 172, 173, 174, 176, 241, 242] },
  ],
  // By maker, the log's sector counts wrap round or are in another unit, and its life used is the life left.
  distrustStatistics: ["bytesWritten", "bytesRead", "lifeRemainingPercent"],
  attributes: [HOURS, ...FLASH_EVENTS, lifeLeft(173), CRC_ERRORS],
  variants: [
    { when: [{ model: /^(SAMSUNG )?MZ/ }, { firmware: /^(SBFH|SFDN0A)/ }], attributes: hostData(16 * MIB) },
    // Phison's count the blocks that were bad from the factory, which no drive is without.
    { when: { firmware: /^SBFH/ }, attributes: [counter(5, "Bad blocks, with factory ones")] },
    { when: { model: /^MTFD/ }, attributes: hostData(SECTOR) },
    // The value stays at 100 through thousands of erases.
    { when: { model: /^HP SSD S7\d0 \d/ }, attributes: [counter(173, "Average block erase count")] },
  ],
};

/** SSDs in HPE's servers and HP's earlier computers. They count their data only in Device Statistics. */
export const hpSsd: Plugin = {
  id: "hp-ssd",
  name: "SATA SSDs in HPE servers and earlier HP computers",
  // Samsung's and Micron's part numbers for HP, then HPE's own.
  match: {
    model: /^(SAMSUNG )?MZ.*H\d$|^MTFD.*H[AB]$|^[A-Z]{2}\d{4}(\d\d)?[A-Z]{5}$/,
    hasAttributes: [1, 5, 173],
    lacksAttributes: [176],
    solidState: true,
  },
  attributes: [HOURS, ...FLASH_EVENTS, lifeLeft(173), CRC_ERRORS],
};
