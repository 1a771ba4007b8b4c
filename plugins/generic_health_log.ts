import type { Plugin } from "../core/plugin.ts";
import { definePlugin } from "../core/plugin/define_plugin.ts";

/** Serves NVMe drives. Their health log is standard, so there is no table to describe. */
export const genericNvme: Plugin = definePlugin({
  id: "generic-nvme",
  name: "Any NVMe drive",
  match: [],
  attributes: [],
});

/** Serves SCSI and SAS drives, whose log pages are standard too. */
export const genericScsi: Plugin = definePlugin({
  id: "generic-scsi",
  name: "Any SCSI or SAS drive",
  match: [],
  attributes: [],
});
