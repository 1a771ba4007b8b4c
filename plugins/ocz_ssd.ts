import type { Plugin } from "../core/plugin.ts";
import { counter, CRC_ERRORS, erases, GIB, hostData, HOURS, lifeLeft, SECTOR, written } from "./common_attributes.ts";

/** OCZ's SSDs on its own Indilinx controllers. Its others are SandForce's or Phison's. */
export const oczSsd: Plugin = {
  id: "ocz-ssd",
  name: "OCZ SSDs on Indilinx controllers",
  match: [
    { model: /^OCZ/, attributeIds: [1, 3, 4, 5, 9, 12, 232, 233] },
    { attributeNames: { 232: /^Lifetime_Writes$/ }, hasAttributes: [233] },
    // The Vector's early firmware lacks 224.
    { hasAttributes: [171, 195, 196, 197, 208, 210, 233, 241, 249] },
    { hasAttributes: [208, 210, 224, 233, 241, 249] },
  ],
  attributes: [HOURS, lifeLeft(233)],
  variants: [
    // Everest: the Vertex 4, Agility 4, Octane and Petrol.
    { when: { hasAttributes: [232] }, attributes: [written(232, SECTOR)] },
    // Barefoot 3: the Vector, Vertex 450 and 460, and ARC 100.
    {
      when: { hasAttributes: [241] },
      attributes: [
        counter(174, "Unexpected power losses"),
        counter(195, "Program failures"),
        counter(196, "Erase failures"),
        { id: 197, name: "Read failures", fields: { count: { width: 4, metric: "uncorrectableErrors" } } },
        erases(208),
        { ...CRC_ERRORS, id: 210 },
        ...hostData(GIB),
      ],
    },
  ],
};
