// The sector kernel in tuned JavaScript, for comparison only. From the same records it gives the same columns and
// identities as the core, which the benchmark checks: three checksums, the identity and its hashes, the plugin looked up
// by kind of drive, 30 attributes joined to their thresholds, trips, and table-driven metrics within bounds. Like the
// core it allocates nothing, and it works on four bytes at a time where it can.
import { Header, Identity, Section, Size } from "../core/decoder/wasm.generated.ts";
import { Cell, FieldCount, Flag, Gap, Part } from "../core/fields.generated.ts";
import type { Plugin } from "../core/plugin.ts";
import { CONVERSIONS } from "../core/plugin/units.ts";
import { METRIC_NAMES } from "../core/report.ts";

/** A plugin's metric fields, as rows of id, entry offset, width, metric, sign bits, scale, divisor and addend. */
export type Feeds = Int32Array;

const columns: Float64Array = new Float64Array(FieldCount.Columns * Size.BatchRows);
const identities: Int32Array = new Int32Array(Size.BatchRows * Identity.Size / 4).fill(0x20202020);

/** Its results, laid out as the core's. */
export const results: { columns: Float64Array; identities: Int32Array } = { columns, identities };

const SECTOR_PARTS = Part.Attributes | Part.WholeTable | Part.Thresholds | Part.SelfTestStatus | Part.Firmware;
const FEED_SIZE = 8;
const STRIDE = Size.BatchRows;
const slotOfId = new Int16Array(256);
const cachedKeys = new Int32Array(1024);
const cachedFeeds = new Array<Feeds>(1024);
const highest = Float64Array.of(150, 4e5, 1e7, 100, 100, 1e18, 1e18, 2 ** 32, 2 ** 32, 2 ** 32);
const hexPairs = Uint16Array.from({ length: 256 }, (_, byte) => {
  const digits = byte.toString(16).padStart(2, "0");
  return digits.charCodeAt(0) | digits.charCodeAt(1) << 8;
});
/** Two 32-bit halves, since a hash that tells a million drives apart needs more than one. */
const hash = new Int32Array(2);

/** Compiles a plugin's metric fields. */
export function feedsOf({ attributes }: Plugin): Feeds {
  const rows = attributes.flatMap(({ id, fields = {} }) =>
    Object.values(fields).flatMap(({ from, offset = 0, width = 6 - offset, signed, metric, unit = "count" }) => {
      if (!metric) return [];
      const { scale, divisor, add } = CONVERSIONS[metric][unit]!;
      const place = from ? [3, 1] : [5 + offset, width];
      return [id, ...place, METRIC_NAMES.indexOf(metric), signed ? 32 - 8 * width : 0, scale, divisor, add];
    })
  );
  return Int32Array.from(rows);
}

function checksumHolds(words: Int32Array, at: number): boolean {
  let even = 0, odd = 0;
  for (let index = at >> 2, end = index + 128; index < end; index += 4) {
    const a = words[index], b = words[index + 1], c = words[index + 2], d = words[index + 3];
    even = (even + (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff)) | 0;
    odd = (odd + (a >>> 8 & 0xff00ff) + (b >>> 8 & 0xff00ff) + (c >>> 8 & 0xff00ff) + (d >>> 8 & 0xff00ff)) | 0;
  }
  return ((even + (even >>> 16) + odd + (odd >>> 16)) & 0xff) === 0;
}

/** Copies `count` words of IDENTIFY, unswapped, and hashes them on. */
function takeWords(view: DataView, from: number, count: number, to: number): void {
  let low = hash[0], high = hash[1];
  for (let index = 0; index < count; index++) {
    const word = view.getInt32(from + 4 * index, true);
    identities[to + index] = (word & 0xff00ff) << 8 | word >>> 8 & 0xff00ff;
    low = Math.imul(low ^ low >>> 15 ^ word, 0x9e3779b1);
    high = Math.imul(high ^ high >>> 13 ^ word, 0x85ebca6b);
  }
  hash[0] = low;
  hash[1] = high;
}

/** Reads IDENTIFY into a row, and returns a hash of the model and firmware. */
function readIdentify(view: DataView, at: number, row: number): number {
  const identity = row * Identity.Size >> 2, wwn = identity + (Identity.Wwn >> 2);
  hash[0] = hash[1] = 0;
  takeWords(view, at + 54, 10, identity);
  columns[Cell.ModelHash * STRIDE + row] = (hash[1] >>> 11) * 2 ** 32 + (hash[0] >>> 0);
  takeWords(view, at + 46, 2, identity + (Identity.Firmware >> 2));
  const kind = hash[0] >> 2;
  takeWords(view, at + 20, 5, identity + (Identity.Serial >> 2));
  takeWords(view, at + 216, 2, wwn);
  columns[Cell.IdentityHash * STRIDE + row] = (hash[1] >>> 11) * 2 ** 32 + (hash[0] >>> 0);
  const hasWwn = (view.getUint16(at + 174, true) & 0xc100) === 0x4100;
  for (let index = 0; index < 4; index++) {
    const word = view.getUint16(at + 216 + 2 * index, true);
    identities[wwn + index] = hasWwn ? hexPairs[word >> 8] | hexPairs[word & 0xff] << 16 : 0x20202020;
  }
  const sectors = (view.getUint16(at + 166, true) & 0xc400) === 0x4400
    ? view.getUint32(at + 200, true) + view.getUint16(at + 204, true) * 2 ** 32
    : view.getUint32(at + 120, true);
  const sectorSize = (view.getUint16(at + 212, true) & 0xd000) === 0x5000 ? view.getUint32(at + 234, true) * 2 : 512;
  const rotation = view.getUint16(at + 434, true);
  columns[Cell.Capacity * STRIDE + row] = sectors * sectorSize || NaN;
  columns[Cell.Rotation * STRIDE + row] = rotation === 1 ? 0 : rotation > 0x400 ? rotation : NaN;
  return kind;
}

function settleMetrics(bytes: Uint8Array, data: number, feeds: Feeds, row: number): void {
  for (let metric = 0; metric < FieldCount.Metrics; metric++) columns[metric * STRIDE + row] = NaN;
  for (let feed = 0; feed < feeds.length; feed += FEED_SIZE) {
    const entry = data + slotOfId[feeds[feed]];
    if (bytes[entry] !== feeds[feed]) continue;
    let value = 0;
    for (let first = entry + feeds[feed + 1], at = first + feeds[feed + 2] - 1; at >= first; at--) {
      value = value * 256 + bytes[at];
    }
    const cell = feeds[feed + 3] * STRIDE + row;
    if (feeds[feed + 4]) value = value << feeds[feed + 4] >> feeds[feed + 4];
    value = value * feeds[feed + 5] / feeds[feed + 6] + feeds[feed + 7];
    if (value >= -900 && value <= highest[feeds[feed + 3]] && !(columns[cell] >= value)) columns[cell] = value;
  }
  if (columns[Cell.Temperature * STRIDE + row] === 0) columns[Cell.Temperature * STRIDE + row] = NaN;
  if (columns[Cell.LifeRemaining * STRIDE + row] < 0) columns[Cell.LifeRemaining * STRIDE + row] = 0;
  columns[Cell.PowerOnHours * STRIDE + row] = Math.floor(columns[Cell.PowerOnHours * STRIDE + row]);
}

/** Decodes records into the columns. */
export function javascriptKernel(bytes: Uint8Array, choose: () => Feeds): void {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let record = 0, row = 0; record < bytes.length; row++) {
    const end = record + words[record + Header.Length >> 2];
    let identify = 0, data = 0, thresholds = 0;
    for (let at = record + Header.Size; at < end; at += 8 + (words[(at >> 2) + 1] + 7 & ~7)) {
      const kind = bytes[at];
      if (kind === Section.Identify) identify = at + 8;
      else if (kind === Section.Data) data = at + 8;
      else if (kind === Section.Thresholds) thresholds = at + 8;
    }
    let flags = bytes[record + Header.Status] | Flag.HasTable | Flag.HasThresholds | Flag.SolidState | Flag.Whole,
      gaps = 0;
    if (bytes[identify + 510] === 0xa5 && !checksumHolds(words, identify)) gaps |= Gap.BadIdentifyChecksum;
    if (!checksumHolds(words, data)) gaps |= Gap.BadDataChecksum;
    if (!checksumHolds(words, thresholds)) gaps |= Gap.BadThresholdChecksum;
    if (bytes[data + 363] >= 0x30 && bytes[data + 363] < 0x90) flags |= Flag.SelfTestFailed;

    let key = readIdentify(view, identify, row);
    for (let offset = 2; offset < 362; offset += 12) {
      const id = bytes[data + offset];
      if (id === 0) continue;
      slotOfId[id] = offset;
      key = (key << 5) - key + id | 0;
      let at = offset;
      if (bytes[thresholds + at] !== id) { for (at = 2; at < 362 && bytes[thresholds + at] !== id; at += 12); }
      const threshold = at < 362 ? bytes[thresholds + at + 1] : 0;
      if (bytes[data + offset + 3] > threshold || threshold === 0 || threshold > 0xfd) continue;
      flags |= bytes[data + offset + 1] & 1 ? Flag.PrefailTripped : Flag.AdvisoryTripped;
    }
    if (cachedKeys[key & 1023] !== key) {
      cachedKeys[key & 1023] = key;
      cachedFeeds[key & 1023] = choose();
    }
    settleMetrics(bytes, data, cachedFeeds[key & 1023], row);

    const time = record + Header.Time >> 2;
    columns[Cell.Time * STRIDE + row] = (words[time] >>> 0) + words[time + 1] * 2 ** 32;
    columns[Cell.Flags * STRIDE + row] = flags;
    columns[Cell.Gaps * STRIDE + row] = gaps;
    columns[Cell.Parts * STRIDE + row] = SECTOR_PARTS |
      (flags & (Flag.SaysPassed | Flag.SaysFailed) ? Part.Status | Part.ToolAlarm : 0);
    columns[Cell.Protocol * STRIDE + row] = columns[Cell.Plugin * STRIDE + row] = 0;
    columns[Cell.PlaceHash * STRIDE + row] = columns[Cell.OverheatedMinutes * STRIDE + row] = NaN;
    columns[Cell.Start * STRIDE + row] = record;
    columns[Cell.End * STRIDE + row] = record = end;
  }
}
