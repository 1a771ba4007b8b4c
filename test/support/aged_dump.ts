import { DAY } from "../../core/text/times.ts";
import { example } from "./reports.ts";

/** The healthy NVMe example, as if it had been captured some days ago. */
export function healthyDumpAged(days: number): string {
  const seconds = Math.floor((Date.now() - days * DAY) / 1000);
  return JSON.stringify({ ...JSON.parse(example("healthy-nvme.json")), local_time: { time_t: seconds } });
}
