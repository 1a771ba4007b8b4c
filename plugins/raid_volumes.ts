import type { Plugin } from "../core/plugin.ts";

type Notice = NonNullable<Plugin["notices"]>[number];

function volume(model: RegExp, how: string): Notice {
  return {
    when: { model },
    code: "raid-volume",
    severity: "unknown",
    message: "This is a RAID volume, which says nothing of the health of the drives in it.",
    advice: `${how} Then give the volume "ignore": true in a policy.`,
  };
}

function bySmartctl(type: string, device: string = "DEVICE"): string {
  return `Read each of them with \`smartlens show ${device} --via smartctl --device-type ${type}\`.`;
}

/** RAID volumes, by the names that their controllers give them. Several call themselves healthy whatever they hold. */
export const RAID_VOLUMES: readonly Notice[] = [
  volume(/^((HPE?|COMPAQ|Adaptec|MSCC) +)?LOGICAL VOLUME\b/, bySmartctl("cciss,N")),
  volume(
    /^(DELL +)?PERC\b|\b(MegaRAID|ServeRAID)|^(LSI|AVAGO|BROADCOM) +(MR|SMC|SAS)\d|^SMC +SMC\d|^Intel +R[SMT]\w+\d+\w*$|^Lenovo +RAID |^(FTS|FUJITSU) +(PRAID|RAID) |^Cisco +UCS[BC]-(M?RAID|SAS)/i,
    "`smartlens scan` lists them, as /dev/bus/N@megaraid,N, and --local reads them all.",
  ),
  volume(
    /^LSI(LOGIC)? +Logical Volume|^Dell +VIRTUAL DISK/i,
    "Linux gives each of them a /dev/sgN of its own, which `smartlens show` reads.",
  ),
  volume(/^(Adaptec +(?!LOGICAL VOLUME)|ASR-?\d{4}\w* )/, bySmartctl("aacraid,HOST,LUN,ID")),
  volume(/^Areca +/, bySmartctl("areca,N", "/dev/sgN")),
  volume(/^(AMCC|3ware|LSI) +(9\d{3}\S* +DISK|Logical Disk)/, bySmartctl("3ware,N", "/dev/twa0")),
  volume(
    /\b(Raid|BOSS|DELLBOSS|M\.2) VD\b|^Dell BOSS-N|\bH\/W RAID|^Intel +Raid \d+ Volume/i,
    "Read them with the controller's own tool, or connect them directly.",
  ),
];
