// Tells which drive a capture is of, and which kind of drive: all that the choice of its plugin depends on.
import { Cell, Flag, Gap, Identity, Printed } from "../abi";
import { cell, flags, gaps, IDENTITY, setCell } from "../facts/capture";
import { PRINTED, rowCount } from "../facts/stated_rows";
import { IDS, isPrinted } from "../facts/table";
import { beginsModel } from "../facts/texts";
import { fold, hash16, hash32, stirBytes, toNumber } from "../hash";
import { chooseLayout } from "../host";
import { touch } from "../reserve";

const CACHE_BITS = 15;
// For each kind of drive: its key, its model's hash, and its compiled plugin.
const MODEL_HASH = 8, LAYOUT = 16, KIND_SIZE = 32;
const KINDS: usize = memory.data(KIND_SIZE << CACHE_BITS, 32);

/** The compiled plugin that serves the capture. */
export let layout: usize = 0;

// @inline
function modelLanes(): v128 {
  return i64x2.add(hash32(0, IDENTITY), hash32(2, IDENTITY + 32));
}

/** Stirs the names of a printed table's rows into a key. */
function withRowNames(key: u64): u64 {
  for (let note = PRINTED; note < PRINTED + <usize> rowCount * Printed.Size; note += Printed.Size) {
    const start = load<usize>(note, Printed.NameStart);
    key = stirBytes(key, start, load<usize>(note, Printed.NameEnd) - start);
  }
  return key;
}

function learnKind(kind: usize, key: u64): void {
  setCell(Cell.Flags, flags);
  setCell(Cell.Gaps, gaps);
  const chosen = chooseLayout();
  store<u64>(kind, key);
  store<f64>(kind, toNumber(fold(modelLanes())), MODEL_HASH);
  store<usize>(kind, chosen, LAYOUT);
}

/** Chooses the capture's plugin, asking the host only about a kind of drive that it has not seen. */
export function chooseCachedLayout(): void {
  const names = i64x2.add(modelLanes(), hash16(4, IDENTITY + Identity.Firmware));
  const unit = i64x2.add(hash32(5, IDENTITY + Identity.Serial), hash16(7, IDENTITY + Identity.Wwn));
  setCell(Cell.IdentityHash, toNumber(fold(i64x2.add(names, unit))));

  // The key covers all that a Match can test. The protocol's double has its low bits free for three more traits.
  const traits = reinterpret<u64>(cell(Cell.Protocol)) | <u64> (gaps & Gap.NoPassThrough ? 8 : 0) |
    <u64> (flags & Flag.HasHealthLog ? 4 : 0) |
    <u64> (cell(Cell.Rotation) == 0);
  const hash = fold(i64x2.add(names, hash32(8, IDS)));
  const lacksModel = !beginsModel(load<u8>(IDENTITY, Identity.Model));
  const key = (lacksModel && isPrinted && flags & Flag.HasTable ? withRowNames(hash) : hash) ^ traits | 2;
  const kind = KINDS + <usize> (key >> (64 - CACHE_BITS)) * KIND_SIZE;
  touch(kind + KIND_SIZE - 1);
  if (load<u64>(kind) != key) learnKind(kind, key);
  setCell(Cell.ModelHash, load<f64>(kind, MODEL_HASH));
  layout = load<usize>(kind, LAYOUT);
}

/** Whether the serial number is nothing but blanks, dashes and the like, and the WWN is not whole. */
export function isNameless(): bool {
  const serial = i8x16.max_u(v128.load(IDENTITY, Identity.Serial), v128.load(IDENTITY, Identity.Serial + 16));
  return load<u8>(IDENTITY, Identity.Size - 1) < 0x2f && i8x16.all_true(i8x16.lt_u(serial, i8x16.splat(0x30)));
}
