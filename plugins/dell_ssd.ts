import type { Plugin } from "../core/plugin.ts";
import {
  capacitorTest,
  counter,
  CRC_ERRORS,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  MIB,
  read,
  SECTOR,
  sparesLeft,
  unread,
  wear,
  written,
} from "./common_attributes.ts";

/** SSDs in Dell's servers. Dell fixes the ids, and each maker keeps its own unit of data. */
export const dellServerSsd: Plugin = {
  id: "dell-server-ssd",
  name: "SATA SSDs in Dell servers",
  match: { hasAttributes: [13, 179, 180, 181, 233, 245] },
  attributes: [
    HOURS,
    { id: 179, name: "Spare blocks used", fields: { used: { unit: "blocks" }, ...sparesLeft(179).fields } },
    counter(180, "Spare blocks unused"),
    counter(181, "Program failures"),
    counter(182, "Erase failures"),
    CRC_ERRORS,
    unread(233, "Data written"),
    lifeLeft(245),
  ],
  variants: [
    { when: { model: /SSDSC|^THNSF/ }, attributes: [written(233, 32 * MIB), read(242, 32 * MIB)] },
    { when: { model: /SSDSC/ }, attributes: [capacitorTest(201)] },
    { when: { model: /^(MZ|MTFD)/ }, attributes: [written(233, SECTOR), read(242, SECTOR)] },
    { when: { model: /^HFS/ }, attributes: [written(233, GIB)] },
  ],
};

/** SSDs in Dell's laptops and desktops, other than Samsung's and Intel's, which their makers' plugins read. */
export const dellClientSsd: Plugin = {
  id: "dell-client-ssd",
  name: "SATA SSDs in Dell laptops and desktops",
  match: { hasAttributes: [175, 176, 177, 178, 179, 180, 181, 182, 241, 242], lacksAttributes: [1] },
  // Lite-On's and ADATA's sector counts wrap round at 2 TiB, and SanDisk's can be zero.
  distrustStatistics: ["bytesWritten", "bytesRead"],
  attributes: [HOURS, CRC_ERRORS],
  variants: [
    { when: { model: /^Micron/i }, attributes: [wear(177), ...hostData(SECTOR)] },
    { when: { model: /^SanDisk/ }, attributes: [lifeLeft(238), ...hostData(SECTOR)] },
    // Without a model, these two ids tell SanDisk's drives from the others.
    { when: { model: /^$/, hasAttributes: [230, 238] }, attributes: [lifeLeft(238)] },
    { when: { model: /^SanDisk Z/ }, attributes: hostData(GIB) },
    { when: { model: /SATA Flash Drive|^LITEON CV8/ }, attributes: hostData(SECTOR) },
    { when: { model: /^LITEON (L|CS)/ }, attributes: hostData(32 * MIB) },
    {
      when: { model: /^TOSHIBA/ },
      // Some put the normalised value in the raw bytes of attribute 5, so that a new drive shows 100.
      attributes: [unread(5, "Reallocated sectors"), lifeLeft(177), ...hostData(32 * MIB)],
    },
  ],
};
