import { hex } from "../text/numbers.ts";

const KEYS: Readonly<Record<number, string>> = { 2: "it is not ready", 3: "a medium error", 4: "a hardware error" };
/** By additional sense code and qualifier, and then by the code alone. */
const CAUSES: Readonly<Record<number, string>> = {
  0x0403: "it needs manual intervention",
  0x11: "it cannot read its own data",
  0x19: "it cannot read its defect list",
  0x1c: "it cannot find its defect list",
  0x31: "its format is corrupted",
  0x32: "it has no spares left",
  0x3e: "it has failed",
  0x44: "it has failed inside",
  0x4c: "it failed to set itself up",
};

/** Words the sense with which a SCSI drive says that it cannot work: its key, code and qualifier, a byte each. */
export function faultReason(sense: number): string {
  const [key, code, qualifier] = [sense >> 16, sense >> 8 & 0xff, sense & 0xff];
  const words = [KEYS[key], CAUSES[sense & 0xffff] ?? CAUSES[code]].filter(Boolean).join(", as ");
  return `${words} (sense ${[key, code, qualifier].map((byte) => hex(byte)).join("/")})`;
}
