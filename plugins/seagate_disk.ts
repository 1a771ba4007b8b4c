import type { AttributeDefinition, FieldDefinition, Plugin } from "../core/plugin.ts";
import { counter, END_TO_END_ERRORS, REALLOCATED, SECTOR, unread } from "./common_attributes.ts";

/** The low four bytes count operations, so the millions there are work done and not errors. */
function errorRate(id: number, name: string, operations: string): AttributeDefinition {
  return { id, name, fields: { errors: { offset: 4, width: 2 }, [operations]: { width: 4 } } };
}

const SECTORS: FieldDefinition = { scale: SECTOR, unit: "bytes", lastResort: true };

/** Seagate's hard disks, also under the names of Maxtor, Apple and HP. */
export const seagateDisk: Plugin = {
  id: "seagate-disk",
  name: "Seagate hard disks",
  match: [
    // Those with 11 are Samsung's designs, whose counters are plain.
    {
      model: /^(ST\d|MAXTOR STM|APPLE HDD ST|MM\d{4}[EG]|VB0\d{3}E)/,
      hasAttributes: [1, 7, 10],
      lacksAttributes: [11],
      solidState: false,
    },
    { hasAttributes: [1, 7, 10, 187, 189, 190, 195], lacksAttributes: [2, 8, 11, 196], solidState: false },
  ],
  // Nine years. That is inferred from real drives' attribute 240 and their lowest value of 9; Seagate does not say it.
  hoursRestartAt: 78_840,
  attributes: [
    errorRate(1, "Read errors", "sectorsRead"),
    // Early NS models keep another count in the two bytes above these four.
    REALLOCATED,
    // This split reproduces the normalised value on 567 of 572 real disks with seek errors.
    errorRate(7, "Seek errors", "seeks"),
    END_TO_END_ERRORS,
    {
      id: 188,
      name: "Command timeouts",
      fields: {
        count: { offset: 0, width: 2 },
        slow: { offset: 2, width: 2 },
        verySlow: { offset: 4, width: 2 },
      },
    },
    counter(189, "High-fly writes"),
    errorRate(195, "Errors corrected by ECC", "sectorsRead"),
    { id: 240, name: "Head flying time", fields: { hours: { width: 3, unit: "hours" } } },
  ],
  variants: [
    // On earlier part numbers these wrap round at 2 TiB, or hold something else.
    {
      when: { model: /-(1[C-Z]|[23])/ },
      attributes: [
        { id: 241, name: "Data written", fields: { bytes: { ...SECTORS, metric: "bytesWritten" } } },
        { id: 242, name: "Data read", fields: { bytes: { ...SECTORS, metric: "bytesRead" } } },
      ],
    },
    // Lenovo's firmware for the Momentus packs something else here: it is huge on drives that pass their tests.
    { when: { model: /^ST9/, firmware: /LVM1$/ }, attributes: [unread(197, "Pending sectors (packed)")] },
  ],
};
