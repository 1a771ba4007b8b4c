import type { Plugin } from "../core/plugin.ts";
import { RAID_VOLUMES } from "./raid_volumes.ts";

function diesAt(hours: string, cure: string): { message: string; advice: string } {
  return {
    message: `With this firmware, the drive and its data are lost for good at ${hours} power-on hours.`,
    advice: `Update it to ${cure} or later now: drives that were installed together fail together.`,
  };
}

/** Serves NVMe drives. Their health log is standard, so there is no table to describe. */
export const genericNvme: Plugin = {
  id: "generic-nvme",
  name: "Any NVMe drive",
  match: [],
  attributes: [],
};

/** Serves eMMC chips, whose estimates of wear are standard. */
export const genericEmmc: Plugin = {
  id: "generic-emmc",
  name: "Any eMMC",
  match: [],
  attributes: [],
};

/** Serves SCSI and SAS drives, whose log pages are standard too. */
export const genericScsi: Plugin = {
  id: "generic-scsi",
  name: "Any SCSI or SAS drive",
  match: [],
  attributes: [],
  notices: [
    {
      when: {
        model: /\b(VO\d{4}JFD(G[TUV]|HA)|MO\d{4}JFFC[FHKL]|VO\d{6}JW(DA[RTUV]|CN[KL]|SSV)|VK\d{6}JWSS[QRTU])\b/,
        firmware: /^HPD[0-7]$/,
      },
      ...diesAt("32,768", "HPD8"),
      source: "HPE's bulletin a00092491",
    },
    {
      when: { model: /\b(EK0800JVYPN|EO1600JVYPP|MK0800JVYPQ|MO1600JVYPR)\b/, firmware: /^HPD[0-6]$/ },
      ...diesAt("40,000", "HPD7"),
      source: "HPE's bulletin a00097382",
    },
    {
      when: { model: /\bLT(0[248]00[MW][OM]|1600MO|(0800|1600)RO)\b/, firmware: /^D4(0.|1[0-6])$/ },
      ...diesAt("40,000", "D417"),
      source: "Dell's release notes for SanDisk firmware D417",
    },
    // These versions come from public scripts and firmware lists, and not from the notice itself.
    {
      when: { model: /\bLT(0400|1600)MO\b/, firmware: /^C40[0-4]$/ },
      ...diesAt("40,000", "C405"),
      source: "Cisco's field notice FN70545",
    },
    ...RAID_VOLUMES,
  ],
};
