import type { DumpFormat } from "./format.ts";
import { smartctlJson } from "./smartctl_json.ts";

/** The JSON of a smartctl that smartlens has run on a live drive. No file is in this format. */
export const smartctlRun: DumpFormat = {
  name: "device-via-smartctl",
  rank: 9,
  recognises: () => false,
  read: smartctlJson.read,
};
