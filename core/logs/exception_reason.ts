import { hex } from "../text/numbers.ts";

/** SPC sorts the failures that a drive can predict by the part, in the qualifier's high digit, and the sign in its low. */
const PARTS: readonly string[] = ["", "hardware", "controller", "data channel", "servo", "spindle", "firmware"];
const SIGNS: readonly string[] = [
  "general hard drive failure",
  "drive error rate too high",
  "data error rate too high",
  "seek error rate too high",
  "too many block reassigns",
  "access times too high",
  "start unit times too high",
  "channel parametrics",
  "controller detected",
  "throughput performance",
  "seek time performance",
  "spin-up retry count",
  "drive calibration retry count",
];
const OTHERS: Readonly<Record<number, string>> = {
  0x0b01: "warning: specified temperature exceeded",
  0x5d00: "failure prediction threshold exceeded",
  0x5d73: "media impending failure: endurance limit met",
  0x5dff: "failure prediction threshold exceeded, as a test",
};

/** Words a SCSI drive's informational exception: its sense code, times 256, plus its qualifier. */
export function exceptionReason(code: number): string {
  const part = code >> 8 === 0x5d && PARTS[code >> 4 & 15], sign = SIGNS[code & 15];
  return OTHERS[code] ??
    (part && sign
      ? `${part} impending failure: ${sign}`
      : `sense code ${hex(code >> 8)}, qualifier ${hex(code & 0xff)}`);
}
