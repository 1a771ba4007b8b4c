// Reads the facts that a reader outside the core has found, as core/decoder/encode_facts.ts encodes them.
import { Gap, Item, Size } from "../abi";
import { addGap, raise, state } from "../facts/capture";
import { dropBlankHealthLog } from "../facts/health_log";
import { addEntry, fieldOf } from "../facts/lists";
import { stateObstacle, stateStatus } from "../facts/outcome";
import { beginStated, setRowName, stateRow } from "../facts/stated_rows";
import { setText } from "../facts/texts";
import { finishStated } from "../normalise/finish";
import { openLine } from "./text/cursor";
import { readRawValue } from "./text/raw_value";

const ITEM_HEADER: usize = 8;
const ATTRIBUTE_NUMBERS: usize = 6 * 8;

/** The note of the row that was read last; 0 if it was no possible row. */
let note: usize = 0;

function readRawText(id: i32, start: usize, end: usize): void {
  openLine(start, end - 1);
  if (note && !readRawValue(id, note)) addGap(Gap.UnreadableRow);
}

function readAttribute(at: usize, end: usize): void {
  note = stateRow(fieldOf(at, 0), fieldOf(at, 1), fieldOf(at, 2), fieldOf(at, 3), fieldOf(at, 4), fieldOf(at, 5));
  if (note) setRowName(note, at + ATTRIBUTE_NUMBERS, end);
}

/** Decodes the facts of some captures. They were made in memory a moment ago, so they are not checked. */
export function readEncodedFacts(input: usize, size: usize): void {
  beginStated();
  for (let at = input, start = input; at < input + size;) {
    const kind = <i32> load<u16>(at), which = <i32> load<u16>(at, 2), length = <usize> load<u32>(at, 4);
    const body = at + ITEM_HEADER;
    at = body + ((length + 7) & ~7);
    if (kind == Item.Figure) state(which, load<f64>(body));
    else if (kind == Item.Flags) raise(<i32> load<f64>(body));
    else if (kind == Item.Gaps) addGap(<i32> load<f64>(body));
    else if (kind == Item.Status) stateStatus(which);
    else if (kind == Item.Obstacle) stateObstacle(which);
    else if (kind == Item.Text) setText(which, body, body + length);
    else if (kind == Item.Attribute) readAttribute(body, body + length);
    else if (kind == Item.RawText) readRawText(which, body, body + length);
    else if (kind == Item.Entry) memory.copy(addEntry(which), body, min(length, <usize> Size.EntryFields * 8));
    else {
      dropBlankHealthLog();
      finishStated(start - input, at - input);
      // The host reads the last capture's facts after this call.
      if (at < input + size) beginStated();
      start = at;
    }
  }
}
