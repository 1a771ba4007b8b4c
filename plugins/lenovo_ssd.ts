import type { Plugin } from "../core/plugin.ts";
import {
  CRC_ERRORS,
  FLASH_EVENTS,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  SECTOR,
  sparesLeft,
  unread,
  wear,
  written,
} from "./common_attributes.ts";

/** SSDs in Lenovo's laptops and desktops, other than Intel's. Samsung sells drives with this table to others too. */
export const lenovoClientSsd: Plugin = {
  id: "lenovo-client-ssd",
  name: "SATA SSDs in Lenovo laptops and desktops",
  match: {
    model: /^(SAMSUNG|MZ|SanDisk|Micron|LITEON)/i,
    hasAttributes: [171, 172, 173, 174, 180, 233, 241],
    lacksAttributes: [1],
  },
  // Lite-On's sector counts wrap round at 2 TiB, and SanDisk's can be a hundred times too high.
  distrustStatistics: ["bytesWritten", "bytesRead"],
  attributes: [HOURS, ...FLASH_EVENTS, CRC_ERRORS, ...hostData(GIB)],
  variants: [
    { when: { model: /^(SAMSUNG|MZ)/i }, attributes: [sparesLeft(170), wear(173)] },
    { when: { model: /^(SanDisk|Micron)/, hasAttributes: [249] }, attributes: [lifeLeft(233)] },
    // The X300s repeats the normalised value in the raw bytes of 5, so that a new drive shows 100.
    {
      when: { model: /^SanDisk/, hasAttributes: [166, 170] },
      attributes: [
        unread(5, "Reallocated (not counted)"),
        { id: 170, name: "Bad blocks grown", fields: { count: { unit: "blocks", metric: "reallocatedSectors" } } },
      ],
    },
    // These count in a smaller unit, which no report reveals.
    {
      when: { model: /^LITEON/, lacksAttributes: [249] },
      attributes: [unread(241, "Data written"), unread(242, "Data read")],
    },
  ],
};

/** SSDs in Lenovo's and IBM's servers, other than Intel's and SandForce's. */
export const lenovoServerSsd: Plugin = {
  id: "lenovo-server-ssd",
  name: "SATA SSDs in Lenovo and IBM servers",
  match: { model: /\d(LEN|IBM)$/, hasAttributes: [173, 231], solidState: true },
  attributes: [HOURS, CRC_ERRORS, lifeLeft(231)],
  variants: [{ when: { model: /^(MTFD|LITEON|SSSTC)/ }, attributes: [written(241, SECTOR), written(225, SECTOR)] }],
};
