// The formats. After adding one, run `npm run generate`.
export { captureArchive } from "./capture_archive.ts";
export { smartctlText } from "./smartctl_text.ts";
export { smartctlJson } from "./smartctl_json.ts";
export { smartctlTrace } from "./smartctl_trace.ts";
export { smartdAttrlog } from "./attrlog.ts";
export { skdumpBlob } from "./skdump.ts";
export { crystalDiskInfo } from "./crystaldiskinfo.ts";
export { hexDump } from "./hex_dump.ts";
export { rawSectors } from "./sectors.ts";
export { driveStats } from "./drive_stats.ts";
export { nvmeCli } from "./nvme_cli.ts";
export { nvmePages } from "./nvme_pages.ts";
export { skdumpText } from "./skdump_text.ts";
export { mmcExtcsd } from "./mmc_extcsd.ts";
