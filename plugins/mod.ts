import type { Plugin } from "../core/plugin.ts";
import { adataSp920 } from "./adata_sp920.ts";
import { apacer } from "./apacer.ts";
import { appleSsd } from "./apple_ssd.ts";
import { atp } from "./atp.ts";
import { dellClientSsd, dellServerSsd } from "./dell_ssd.ts";
import { foresee } from "./foresee.ts";
import { genericAta } from "./generic_ata.ts";
import { genericEmmc, genericNvme, genericScsi } from "./generic_health_log.ts";
import { hpClientSsd, hpSsd } from "./hp_ssd.ts";
import { hynixSsd } from "./hynix_ssd.ts";
import { innodisk } from "./innodisk.ts";
import { intelSsd } from "./intel_ssd.ts";
import { kingstonMarvell } from "./kingston_marvell.ts";
import { lenovoClientSsd, lenovoServerSsd } from "./lenovo_ssd.ts";
import { liteonSsd } from "./liteon_ssd.ts";
import { maxio } from "./maxio.ts";
import { micronEu500 } from "./micron_eu500.ts";
import { micronP400e } from "./micron_p400e.ts";
import { micronRealssdEusb } from "./micron_realssd_eusb.ts";
import { crucialSsd, micronSsd } from "./micron_ssd.ts";
import { oczSsd } from "./ocz_ssd.ts";
import { olderDisks } from "./older_disks.ts";
import { phison } from "./phison.ts";
import { realtek } from "./realtek.ts";
import { samsungSsd } from "./samsung_ssd.ts";
import { sandforce } from "./sandforce.ts";
import { sandiskCloudspeed, sandiskSsd } from "./sandisk_ssd.ts";
import { seagateDisk } from "./seagate_disk.ts";
import { seagateSsd } from "./seagate_ssd.ts";
import { siliconMotion, siliconMotionHdfe } from "./silicon_motion.ts";
import { smartXceedlite } from "./smart_xceedlite.ts";
import { swissbit } from "./swissbit.ts";
import { virtium, virtiumStorfly } from "./virtium.ts";

/** The families' plugins. Where two match a drive in the same way, the earlier one serves it. */
export const FAMILY_PLUGINS: readonly Plugin[] = [
  micronEu500,
  micronP400e,
  micronRealssdEusb,
  smartXceedlite,
  samsungSsd,
  intelSsd,
  crucialSsd,
  micronSsd,
  sandiskCloudspeed,
  sandiskSsd,
  kingstonMarvell,
  seagateSsd,
  seagateDisk,
  olderDisks,
  hpSsd,
  lenovoClientSsd,
  lenovoServerSsd,
  dellClientSsd,
  dellServerSsd,
  swissbit,
  atp,
  virtiumStorfly,
  virtium,
  phison,
  siliconMotionHdfe,
  siliconMotion,
  sandforce,
  hpClientSsd,
  realtek,
  maxio,
  innodisk,
  hynixSsd,
  appleSsd,
  oczSsd,
  liteonSsd,
  adataSp920,
  apacer,
  foresee,
];

/** The plugins for drives that no family matches. */
export const FALLBACK_PLUGINS: Record<"ata" | "nvme" | "scsi" | "emmc", Plugin> = {
  ata: genericAta,
  nvme: genericNvme,
  scsi: genericScsi,
  emmc: genericEmmc,
};
