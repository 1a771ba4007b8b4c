// The capture being decoded. There is one, at fixed addresses, so nothing is allocated.
import { Cell, Identity, Purpose, Sign, Size } from "../abi";

/** The capture's numbers, by `Cell`. */
export const CELLS: usize = memory.data(Size.Cells * 8, 16);
/** The capture's strings, by `Identity`. */
export const IDENTITY: usize = memory.data(Identity.Size, 16);
/** Each metric as a standard log gives it. */
const LOGGED: usize = memory.data(Size.Metrics * 8, 16);
/** The `Origin` of each logged metric. */
export const LOGGED_ORIGINS: usize = memory.data(Size.Metrics * 2, 16);

/** The capture's `Sign` bits. */
export let signs: i32 = 0;
/** The metrics that a standard log gave, a bit for each. */
export let loggedMetrics: i32 = 0;
/** The host wants to explain the verdict, and not just to know it. */
export let explained: bool = false;
/** The host wants the details that only a Report shows. */
export let detailed: bool = false;

/** Chooses what to decode for. */
export function setPurpose(purpose: Purpose): void {
  explained = purpose != Purpose.Columns;
  detailed = purpose == Purpose.Report;
}

/** Forgets the previous capture. */
export function clearCapture(): void {
  const unknown = f64x2.splat(NaN);
  for (let at: usize = 0; at < <usize> Size.Cells * 8 - 16; at += 64) {
    v128.store(CELLS + at, unknown);
    v128.store(CELLS + at, unknown, 16);
    v128.store(CELLS + at, unknown, 32);
    v128.store(CELLS + at, unknown, 48);
  }
  v128.store(CELLS + Size.Cells * 8 - 16, unknown);
  const spaces = i8x16.splat(0x20);
  for (let at: usize = 0; at < <usize> Identity.Size; at += 64) {
    v128.store(IDENTITY + at, spaces);
    v128.store(IDENTITY + at, spaces, 16);
    v128.store(IDENTITY + at, spaces, 32);
    v128.store(IDENTITY + at, spaces, 48);
  }
  signs = 0;
  loggedMetrics = 0;
}

/** Reads one of the capture's numbers. */
export function cell(which: Cell): f64 {
  return load<f64>(CELLS + (<usize> which << 3));
}

/** Sets one of the capture's numbers. */
export function setCell(which: Cell, value: f64): void {
  store<f64>(CELLS + (<usize> which << 3), value);
}

/** Records a fact about the capture. */
export function raise(sign: Sign): void {
  signs |= sign;
}

/** Withdraws a fact about the capture. */
export function lower(sign: Sign): void {
  signs &= ~sign;
}

/** Offers a metric from a standard log. NaN offers nothing. */
export function logMetric(metric: Cell, value: f64, origin: i32): void {
  if (isNaN(value)) return;
  store<f64>(LOGGED + (<usize> metric << 3), value);
  store<u16>(LOGGED_ORIGINS + (<usize> metric << 1), <u16> origin);
  loggedMetrics |= 1 << metric;
}

/** The metric that a standard log gave, or NaN. */
export function logged(metric: Cell): f64 {
  return loggedMetrics & (1 << metric) ? load<f64>(LOGGED + (<usize> metric << 3)) : NaN;
}

/** Copies text into the identity from offset `to`, stopping at `limit`. Returns the offset after its last non-space. */
export function copyIdentity(to: i32, limit: i32, start: usize, end: usize): i32 {
  while (end > start && load<u8>(end - 1) <= 0x20) end--;
  const length = min(<i32> (end - start), limit - to);
  memory.copy(IDENTITY + to, start, length);
  return to + length;
}
