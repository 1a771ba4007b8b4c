import type { Obstacle } from "../core/capture.ts";

/** Says why a drive gives no SMART data, and what to do. */
export function explainObstacle(obstacle: Obstacle, path: string = "DEVICE"): string {
  return {
    "asleep": "it is asleep. Add --wake to spin it up",
    "smart-disabled": `SMART is turned off. Turn it on with \`smartlens smart ${path} on\``,
    "smart-unsupported": "it has no SMART",
    "no-pass-through": "it takes no ATA commands, as with many USB bridges and RAID volumes. " +
      "Connect it by SATA, or try --via smartctl with a --device-type",
  }[obstacle];
}
