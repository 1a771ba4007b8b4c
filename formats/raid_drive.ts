// What a MegaRAID controller knows of one of its drives, whichever tool printed it.
import type { Facts } from "../core/facts.ts";
import { Part } from "../core/fields.generated.ts";
import { counted } from "../core/text/numbers.ts";
import { Unreadable } from "./unreadable.ts";

/** A drive's values as the tool printed them. */
export interface RaidDrive extends Pick<Facts, "model" | "serial" | "firmware" | "wwn"> {
  /** Its controller, enclosure and slot, as in `/c0/e252/s2`. */
  device: string;
  state?: string;
  interface?: string;
  medium?: string;
  size?: string;
  temperature?: string;
  mediaErrors?: string;
  predictiveFailures?: string;
  smartAlert?: string;
}

const FAILED = /^[\W_]*(Failed|UBad|Unconfigured ?\(bad\))/i;
const OUT_OF_ARRAY = /^[\W_]*(Offln|Offline|Msng|Missing)|Shld|Shielded/i;
const PROTOCOLS: Readonly<Record<string, Facts["protocol"]>> = { SATA: "ata", SAS: "scsi", NVME: "nvme" };

/** A failed state, an alert or a count above zero, in the words of either tool, wherever in a line they stand. */
const BAD_NEWS =
  /\b(Firmware state|\d+:\d+ +(\d+|-)( +\w+)?)\W+(Failed|UBad|Unconfigured ?\(bad|Offl(n|ine)|Msng)|S\.M\.A\.R\.T alert[\w ]{0,20}[^\w\n]+Yes|(Media Error|Predictive Failure) Count\W+[1-9]/;

function isInBadState({ state = "" }: RaidDrive): boolean {
  return FAILED.test(state) || OUT_OF_ARRAY.test(state);
}

/** Whether a drive has anything to be judged by. One that is only listed, in a good state, has not. */
export function hasHealth(drive: RaidDrive): boolean {
  return (drive.mediaErrors ?? drive.predictiveFailures ?? drive.smartAlert) !== undefined || isInBadState(drive);
}

/** The damage that a line which was not read tells of a drive in trouble, if it does. `command` gives the whole list. */
export function unreadNewsIn(line: string, command: string): Unreadable | undefined {
  if (!BAD_NEWS.test(line)) return undefined;
  return new Unreadable(
    `the line "${line.trim().slice(0, 80)}" tells of trouble, and cannot be read as it stands: give all of ${command}`,
  );
}

function countIn(text: string = ""): number {
  return /^\d+$/.test(text) ? Number(text) : NaN;
}

/** Reads `558.911 GB [0x45dd2fb0 Sectors]`. The rounded size, in powers of 1024, shows how large a sector is. */
function bytesIn(size: string = ""): number {
  const [, rounded, unit, hex] = /^([\d.]+) ?([MGT])B \[(0x[0-9a-f]+) /i.exec(size) ?? [];
  const about = Number(rounded) * 1024 ** (2 + "MGT".indexOf(unit));
  return [512, 4096].map((sector) => sector * Number(hex)).find((bytes) => Math.abs(bytes / about - 1) < 0.01) ?? NaN;
}

function alarmOf(drive: RaidDrive): Pick<Facts, "alarm" | "isDropped"> {
  if (isInBadState(drive)) {
    return { alarm: `Its RAID controller gives its state as ${drive.state}.`, isDropped: FAILED.test(drive.state!) };
  }
  const predictions = countIn(drive.predictiveFailures);
  return predictions > 0
    ? { alarm: `Its RAID controller has counted ${counted(predictions, "predictive failure")}.` }
    : {};
}

/** The facts of such a drive. */
export function raidFacts(drive: RaidDrive): Facts {
  const { device, model, serial, firmware, wwn, smartAlert = "" } = drive;
  const mediaErrors = countIn(drive.mediaErrors);
  // A drive that is spun down is at 0C.
  const temperatureCelsius = Number(/^(\d+) ?C/.exec(drive.temperature ?? "")?.[1]) || NaN;
  const counts = [drive.mediaErrors, drive.predictiveFailures];
  return {
    device,
    model,
    serial,
    firmware,
    wwn,
    protocol: PROTOCOLS[drive.interface?.toUpperCase() ?? ""],
    status: /^[\W_]*Yes/i.test(smartAlert) ? "failed" : /^No\b/i.test(smartAlert) ? "passed" : undefined,
    figures: {
      Capacity: bytesIn(drive.size),
      Rotation: /SSD|Solid/i.test(drive.medium ?? "") ? 0 : NaN,
      Parts: Part.ControllerState,
    },
    // A temperature alone must not make it look judged.
    metrics: mediaErrors >= 0 ? { uncorrectableErrors: mediaErrors, temperatureCelsius } : undefined,
    isCut: counts.some((count) => count !== undefined) &&
      counts.some((count) => !/^(\d+|N\/A)$/.test(count ?? "")),
    ...alarmOf(drive),
  };
}
