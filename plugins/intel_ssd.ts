import type { Plugin } from "../core/plugin.ts";
import {
  amount,
  capacitorTest,
  counter,
  CRC_ERRORS,
  END_TO_END_ERRORS,
  FLASH_EVENTS,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  MIB,
  REPORTED_ERRORS,
  sparesLeft,
  unread,
  written,
} from "./common_attributes.ts";

const DATA_UNIT = 32 * MIB;

/** The hours that a 330 or a 520 shows when it is new. */
const FIRST_HOUR = 894_794;

/** Intel and Solidigm SATA SSDs, and Lenovo's and Dell's client drives made by them. */
export const intelSsd: Plugin = {
  id: "intel-ssd",
  name: "Intel and Solidigm SATA SSDs",
  match: [
    // With 245 the table is Dell's, where 233 counts writes.
    { model: /INTEL|SOLIDIGM|^SSDS[AC]/i, hasAttributes: [12, 232, 233], lacksAttributes: [245] },
    { attributeNames: { 225: /^Host_Writes_32MiB/ }, hasAttributes: [232, 233], lacksAttributes: [160, 245] },
    { hasAttributes: [225, 226, 227, 228, 232, 233], lacksAttributes: [245] },
  ],
  // Drives without a sensor log 30 °C. Those with one have an attribute for it.
  distrustStatistics: ["temperatureCelsius"],
  attributes: [
    HOURS,
    ...FLASH_EVENTS,
    capacitorTest(175),
    END_TO_END_ERRORS,
    REPORTED_ERRORS,
    counter(192, "Unsafe shutdowns"),
    CRC_ERRORS,
    ...hostData(DATA_UNIT),
    written(225, DATA_UNIT),
    sparesLeft(232),
    // It stops at 1.
    lifeLeft(233),
    amount(249, "Data written to flash", GIB),
  ],
  // The 320 and the 710 may freeze when their log directory is read. INQUIRY cuts the model after two digits.
  harmfulLogs: [{ model: /SSDSA[12][A-Z]{2}(\d{3}G3|\d\d$)/, addresses: [0x00] }],
  notices: [{
    when: { model: /SSDSC2K[BG]0(19|38)T8/, firmware: /^XCV10100$/ },
    message: "This firmware can stop answering for good after 1,700 idle hours.",
    advice: "Update it to XCV10110 or later.",
    source: "Intel's notice on the D3-S4510 and D3-S4610 of 1.92 and 3.84 TB, with firmware XCV10110",
  }],
  variants: [
    { when: { hasAttributes: [243] }, attributes: [amount(243, "Data written to flash", DATA_UNIT)] },
    // Client drives have no capacitor.
    { when: { hasAttributes: [249] }, attributes: [counter(175, "Program failures, worst die")] },
    // Lenovo's firmware for the 540s and later.
    { when: { firmware: /^L.FL/ }, attributes: [...hostData(GIB), written(225, GIB)] },
    {
      when: { firmware: /^[34]00i/ },
      attributes: [
        { ...HOURS, fields: { hours: { width: 3, add: -FIRST_HOUR, unit: "hours", metric: "powerOnHours" } } },
        // It holds millions on sound drives, whose logs count no error.
        unread(187, "Uncorrectable error rate"),
      ],
    },
  ],
};
