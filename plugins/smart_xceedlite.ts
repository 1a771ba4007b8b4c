import type { Plugin } from "../core/plugin.ts";

/** SMART (Adtron) XceedLite and XceedLite2. Their normalised values are constants, so health is in the raw bytes. */
export const smartXceedlite: Plugin = {
  id: "smart-xceedlite",
  name: "SMART XceedLite and XceedLite2",
  // Other SMART and Adtron drives have other layouts.
  match: [{ model: /XceedLite/i }, { attributeIds: [9, 232, 233, 234, 235] }],
  reservedTail: true,
  commands: {
    supported: ["identify", "check-power-mode", "read-data", "read-thresholds", "enable", "disable", "return-status"],
    deviceRegister: 0xa0,
    readDataDeviceRegister: 0x00,
  },
  ratedCelsius: 85,
  attributes: [
    {
      id: 9,
      name: "Power-on hours",
      flags: 0x02,
      fields: { hours: { width: 4, unit: "hours", metric: "powerOnHours" } },
    },
    {
      id: 232,
      name: "Endurance remaining",
      flags: 0x02,
      fields: { remaining: { width: 1, unit: "percent", metric: "lifeRemainingPercent" } },
    },
    {
      id: 233,
      name: "Power-on time",
      flags: 0x02,
      fields: { seconds: { width: 4, unit: "seconds", metric: "powerOnHours" } },
    },
    {
      id: 234,
      name: "Uncorrectable ECC errors",
      flags: 0x02,
      fields: { count: { width: 4, metric: "uncorrectableErrors" } },
    },
    {
      id: 235,
      name: "Good block rate",
      flags: 0x02,
      fields: { remaining: { width: 1, unit: "percent", metric: "spareRemainingPercent" } },
    },
  ],
};
