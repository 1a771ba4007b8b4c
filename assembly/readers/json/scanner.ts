// Finds the reports in a text of smartctl's JSON: alone, in an array, one a line, inside a collector's own objects, or
// among prompts and fences.
import { Fault, Header, Size } from "../../abi";
import { published } from "../../facts/capture";
import { giveWrappersHost } from "../../facts/place";
import { noteFault, noteHost } from "../../host";
import { finishStated } from "../../normalise/finish";
import { findText } from "../../search";
import { LONGEST_TEXT } from "../scratch";
import { learnLabels } from "../text/labels";
import { Clue, learnKeys } from "./keys";
import { beginReport, hasContent, hasError, settleReport, wentWell } from "./report";
import { copyUnescaped, hasText, Span, spanEnd, spanStart, textEnd } from "./slots";
import { brokenAt, skipSpace, skipValue } from "./tokens";
import { clues, readAsReport } from "./values";

const OPEN_BRACE: usize = memory.data<u8>([0x7b]);
const JSON_FORMAT: u64 = 0x6f665f6e6f736a22; // "json_fo
const HOST: usize = memory.data(<i32> LONGEST_TEXT + 32, 16);

let input: usize = 0, inputEnd: usize = 0;
/** More of the file follows, so a wrapper may well be open at the end. */
let goesOn = false;
/** A fault has been reported, and no report has followed. The rest of a broken report would give one after another. */
let isLost = false;
/** The objects may lie in a wrapper whose start or end is not at hand. */
let isInsideWrapper = false;
/** How many reports and faults there have been. */
let outcomes = 0;
/** The start of the host that the last report was given by its wrapper. */
let lastHost: usize = 0;

/** The next opening brace from `from` and before `end` that a key, or the end of the input, follows; 0 if there is none. */
function nextObject(from: usize, end: usize): usize {
  for (let at = findText(from, end, OPEN_BRACE, 1); at; at = findText(at + 1, end, OPEN_BRACE, 1)) {
    const key = skipSpace(at + 1);
    if (load<u8>(key) == 0x22 || key >= inputEnd) return at;
  }
  return 0;
}

/** Where reading goes on after a broken report: at an object that begins a line, or has smartctl's first key. */
function nextAfterBreak(start: usize): usize {
  let at = nextObject(start + 1, inputEnd);
  while (at && at < brokenAt && load<u8>(at - 1) != 10 && load<u64>(skipSpace(at + 1)) != JSON_FORMAT) {
    at = nextObject(at + 1, inputEnd);
  }
  return at ? at : inputEnd;
}

/** The last byte before `at` that is no white space; 0 if there is none. */
function byteBefore(at: usize): u32 {
  while (at > input && load<u8>(at - 1) <= 0x20) at--;
  return at > input ? load<u8>(at - 1) : 0;
}

function followsKey(at: usize): bool {
  while (at > input && load<u8>(at - 1) <= 0x20) at--;
  return at >= input + 2 && load<u16>(at - 2) == 0x3a22;
}

function noteOutcome(fault: Fault, start: usize, end: usize): void {
  outcomes++;
  noteFault(fault, start - input, end - input);
}

function noteBreak(start: usize, end: usize): void {
  if (!isLost) noteOutcome(Fault.BrokenJson, start, min(end, inputEnd));
  isLost = true;
}

function takeReport(start: usize, end: usize, hostStart: usize, hostEnd: usize): void {
  isLost = false;
  outcomes++;
  if (hostStart != lastHost && published) {
    // The room for unescaped texts is freed for each report, and a host lasts for several.
    const name = copyUnescaped(hostStart, hostEnd), length = textEnd - name;
    memory.copy(HOST, name, length);
    noteHost(start - input, HOST, HOST + length);
    giveWrappersHost(HOST, HOST + length);
    lastHost = hostStart;
  }
  settleReport();
  finishStated(start - input, end - input);
}

/** Reads the objects from `from` up to `end`, which `isSound` if it has been checked. They are of the given host. */
function readObjects(from: usize, end: usize, isSound: bool, hostStart: usize, hostEnd: usize): void {
  for (let start = nextObject(from, end); start; start = nextObject(from, end)) {
    beginReport();
    const objectEnd = readAsReport(start);
    const isReport = (clues & Clue.Report) != 0;
    if (objectEnd && isReport) {
      if (hasContent()) takeReport(start, objectEnd, hostStart, hostEnd);
      else noteOutcome(wentWell() ? Fault.NoHealthAsked : Fault.NoDriveData, start, objectEnd);
      from = objectEnd;
    } else if (objectEnd) {
      const names = hasText(Span.Host) && load<u8>(spanStart(Span.Host)) == 0x22;
      const innerStart = names ? spanStart(Span.Host) + 1 : hostStart;
      const isFailure = hasError(), before = outcomes;
      // An object that is some key's value, in no object, is what is left of a report that has lost its head.
      if (!isSound && !isInsideWrapper && followsKey(start)) noteBreak(start, start);
      readObjects(start + 1, objectEnd, true, innerStart, names ? spanEnd(Span.Host) - 1 : hostEnd);
      if (isFailure && outcomes == before) noteOutcome(Fault.FailedRun, start, objectEnd);
      from = objectEnd;
    } else {
      // In sound JSON, this was most likely a brace inside a string.
      if (isReport || (!isSound && (!goesOn || brokenAt < inputEnd))) noteBreak(start, brokenAt);
      if (!isReport) isInsideWrapper = true;
      from = isReport && !isSound ? nextAfterBreak(start) : start + 1;
    }
  }
}

/** Puts a zero and a backslash after an input, which no token passes. */
function markEnd(end: usize): void {
  memory.fill(end, 0, 80);
  store<u8>(end, 0x5c, 1);
}

/** Decodes every report in `size` bytes. It overwrites what follows them. They may be any part of a file. */
export function scanJson(start: usize, size: usize, isFirst: bool, isLast: bool): void {
  learnLabels();
  learnKeys();
  input = start;
  inputEnd = start + size;
  goesOn = !isLast;
  isLost = false;
  isInsideWrapper = !isFirst;
  lastHost = 0;
  markEnd(inputEnd);
  readObjects(start, inputEnd, false, 0, 0);
  const last = byteBefore(inputEnd);
  const isOpenArray = isFirst && load<u8>(skipSpace(start)) == 0x5b &&
    load<u8>(skipSpace(skipSpace(start) + 1)) == 0x7b && last == 0x7d && !skipValue(skipSpace(start), 0);
  if (isLast && (last == 0x2c || isOpenArray)) noteBreak(start, inputEnd);
}

const LONE_REPORT: usize = memory.data(Header.MaxLength + Size.InputPadding, 16);

/** Reads the facts of one report that lies among other bytes, which it leaves alone. Returns false if it is none. */
export function readLoneReport(start: usize, size: usize): bool {
  learnLabels();
  learnKeys();
  memory.copy(LONE_REPORT, start, size);
  markEnd(LONE_REPORT + size);
  beginReport();
  if (load<u8>(LONE_REPORT) != 0x7b || !readAsReport(LONE_REPORT) || !hasContent()) return false;
  settleReport();
  return true;
}
