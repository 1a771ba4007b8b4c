// What the scanner must know of the lines to come before it can tell where a report ends.
import { Identity } from "../../abi";
import { IDENTITY } from "../../facts/capture";
import { findText } from "../../search";
import { afterBlanks, afterWord, isDigit } from "./cursor";
import { findLineEnd } from "./lines";

const COPYRIGHT: u64 = 0x6867697279706f43; // Copyrigh
const BUILD: u64 = 0x29646c697562206c; // l build)
const SOUGHT: usize = memory.data(64, 16);

/** Where a short text first stands from `start` on and before `end`; 0 if it does not. */
export function find(text: string, start: usize, end: usize): usize {
  for (let index = 0; index < text.length; index++) store<u8>(SOUGHT + index, <u8> text.charCodeAt(index));
  return findText(start, end, SOUGHT, text.length);
}

function findBanner(line: usize, end: usize): usize {
  let start = afterBlanks(line);
  while (load<u8>(start) == 0x3e) start = afterBlanks(start + 1);
  const banner = find("smartctl ", start + 1, end);
  return banner && isDigit(load<u8>(banner, 9)) ? banner : 0;
}

/** Whether a line ends as a banner does, or is followed by what follows one. */
// @inline
function mayHoldBanner(end: usize, next: usize): bool {
  return load<u64>(end - 8) == BUILD || load<u64>(next) == COPYRIGHT;
}

/** Where a banner begins in the middle of a line, as when `cat` follows a file without a line end; 0 if none does. */
// @inline
export function bannerInside(line: usize, end: usize, next: usize): usize {
  return mayHoldBanner(end, next) ? findBanner(line, end) : 0;
}

/** Whether the run whose banner ends at `from` is `smartctl -l farm` of the drive that the present report is of. */
export function isFarmOfSameDrive(from: usize, end: usize): bool {
  const farm = find("Seagate Field Access", from, min(from + 140, end));
  const label = farm ? find("Serial Number:", farm, min(farm + 1024, end)) : 0;
  if (!label) return false;
  const serial = afterBlanks(label + 14), length = min(afterWord(serial) - serial, 31);
  const own = IDENTITY + Identity.Serial;
  return load<u8>(own) == 0x20 || (!memory.compare(serial, own, length) && load<u8>(own + length) == 0x20);
}

/** Where the lines that follow the one ending at `from` come to a blank one or to a label. It looks six lines ahead. */
export function paragraphEnd(from: usize, end: usize): usize {
  for (let count = 0; count < 6 && from + 2 < end; count++) {
    const next = afterBlanks(from + (load<u16>(from) == 0x0a0d ? 2 : 1));
    // `SMART support is`, or the next section.
    if (load<u8>(next) < 0x20 || load<u32>(next) == 0x52414d53 || load<u16>(next) == 0x3d3d) break;
    from = findLineEnd(next);
  }
  return from;
}
