// Where a capture was taken.
import { Cell, Flag, Text } from "../abi";
import { stirBytes, toNumber } from "../hash";
import { raise, setCell } from "./capture";
import { setText, textLength, textStart } from "./texts";

let outerStart: usize = 0, outerEnd: usize = 0;
let givenStart: usize = 0, givenEnd: usize = 0;
let deviceStart: usize = 0, deviceEnd: usize = 0;

/** Names the device of the captures that follow and do not name their own. An empty text names none. */
export function giveDevice(start: usize, end: usize): void {
  deviceStart = start;
  deviceEnd = end;
}

/** Names the host of the captures that follow and do not name their own. An empty text names none. */
export function giveHost(start: usize, end: usize): void {
  givenStart = outerStart = start;
  givenEnd = outerEnd = end;
}

/** The same for a host that is named inside the input. An empty text brings back the one that was given before. */
export function giveWrappersHost(start: usize, end: usize): void {
  givenStart = start < end ? start : outerStart;
  givenEnd = start < end ? end : outerEnd;
}

function hashPlace(): void {
  if (!textStart(Text.Host)) setText(Text.Host, givenStart, givenEnd);
  if (!textStart(Text.Device)) setText(Text.Device, deviceStart, deviceEnd);
  if (textStart(Text.Host)) raise(Flag.NamesHost);
  if (textStart(Text.Device)) raise(Flag.NamesDevice);
  const host = stirBytes(1, textStart(Text.Host), textLength(Text.Host));
  setCell(Cell.PlaceHash, toNumber(stirBytes(host + 1, textStart(Text.Device), textLength(Text.Device))));
}

/** Settles the capture's host, and hashes it with the device. */
// @inline
export function settlePlace(): void {
  if (textStart(Text.Host) | textStart(Text.Device) | givenEnd - givenStart | deviceEnd) hashPlace();
}
