import type { DecodedDrive, Interpretation, Plugin, VendorRead } from "../core/plugin.ts";

type Findings = NonNullable<Interpretation["findings"]>;

interface Lun {
  lun: number;
  state: number;
  usable: boolean;
  badBlocks: number | null;
  dataBlocks: number | null;
  spareBlocks: number | null;
}

const MAX_LUNS = 32;
const UNUSABLE = 0x80;
const BLOCKS_PER_LUN = 1024;
const FIRMWARE_BLOCKS = 12;

// Neighbours of these three commands erase the drive. Nothing else may ever be sent with opcode F0h.
const READ_FLASHID = { 1: 0x20, 11: 1 };
const READ_INFOBLOCK = { 1: 0x0a, 2: 0x03, 11: 1 };
const READ_FLASH = { 1: 0x2a, 7: 0xf1, 11: 3 };

/** Micron RealSSD embedded USB drives. They have no SMART, and report their blocks through vendor commands. */
export const micronRealssdEusb: Plugin = {
  id: "micron-realssd-eusb",
  name: "Micron RealSSD eUSB",
  // An eU500 may give the same name, but it takes ATA commands.
  match: { model: /^Micron.*eUSB/i, passThrough: false },
  attributes: [],
  commands: { supported: [] },
  collect,
  interpret,
};

async function collect(read: VendorRead): Promise<Record<string, Uint8Array>> {
  const send = (bytes: Record<number, number>): Promise<Uint8Array> =>
    read(Object.assign(new Uint8Array(16), { 0: 0xf0 }, bytes), bytes[11] * 512);
  const flashId = await send(READ_FLASHID);
  const replies: Record<string, Uint8Array> = { flashId };
  // A device that answers with nonsense is not the one that the note describes, and gets nothing more.
  if (flashIdProblem(flashId)) return replies;

  const keep = (name: string, bytes: Record<number, number>): Promise<unknown> =>
    send(bytes).then((reply) => replies[name] = reply, () => {});
  for (let lun = 0; lun < flashId[0]; lun++) {
    if (flashId[0x1c0 + lun] === UNUSABLE) continue;
    await keep(`infoBlock${lun}`, { ...READ_INFOBLOCK, 3: flashId[0x180 + lun], 6: lun });
  }
  await keep("flash", READ_FLASH);
  return replies;
}

function interpret({ replies }: DecodedDrive): Interpretation {
  const { flashId, flash } = replies;
  if (!flashId) return unknown("vendor-commands-refused", "The drive did not answer Micron's READ FLASHID command.");
  const problem = flashIdProblem(flashId);
  if (problem) return { ...unknown("impossible-counts", problem), warnings: [problem] };

  const warnings: string[] = [];
  const luns = Array.from({ length: flashId[0] }, (_, lun) => readLun(lun, flashId, replies, warnings));
  const usable = luns.filter((lun) => lun.usable);
  if (usable.length === 0) warnings.push("The drive says that none of its LUNs is usable.");
  const trusted = warnings.length === 0;
  const total = (key: "badBlocks" | "dataBlocks" | "spareBlocks"): number | null =>
    trusted ? usable.reduce((sum, lun) => sum + (lun[key] ?? 0), 0) : null;
  const eraseCounts = flash?.length === 1536 ? readEraseCounts(flash) : null;
  const doubts = trusted ? [] : unknown("impossible-counts", warnings[0]).findings ?? [];
  if (!eraseCounts) warnings.push("The drive gave no erase counts.");

  return {
    assessed: true,
    metrics: {
      badBlocks: total("badBlocks"),
      spareBlocks: total("spareBlocks"),
      meanEraseCount: eraseCounts && Math.round(eraseCounts.mean),
    },
    findings: [...luns.flatMap(judge), ...doubts],
    warnings,
    vendor: {
      flashIds: readFlashIds(flashId),
      luns,
      badBlocks: total("badBlocks"),
      dataBlocks: total("dataBlocks"),
      spareBlocks: total("spareBlocks"),
      eraseCounts,
    },
  };
}

function unknown(code: string, reason: string): Interpretation {
  const message = `${reason} Its health cannot be judged: it may be a generation that Micron's note does not cover.`;
  return { assessed: true, findings: [{ code, severity: "unknown", message }] };
}

function flashIdProblem(flashId: Uint8Array): string | undefined {
  if (flashId.length !== 512) return `READ FLASHID gave ${flashId.length} bytes, not 512.`;
  return flashId[0] < 1 || flashId[0] > MAX_LUNS ? `The drive claims ${flashId[0]} LUNs, not 1 to 32.` : undefined;
}

/** The note gives no byte order. A public tool for this controller reads big-endian. */
function count(bytes: Uint8Array, offset: number): number {
  return bytes[offset] << 8 | bytes[offset + 1];
}

function readLun(lun: number, flashId: Uint8Array, replies: DecodedDrive["replies"], warnings: string[]): Lun {
  const state = flashId[0x1c0 + lun];
  const blank = { lun, state, usable: state !== UNUSABLE, badBlocks: null, dataBlocks: null, spareBlocks: null };
  if (!blank.usable) return blank;
  const infoBlock = replies[`infoBlock${lun}`];
  if (infoBlock?.length !== 512) {
    warnings.push(`The drive gave no block counts for LUN ${lun}.`);
    return blank;
  }
  const badBlocks = count(infoBlock, 0x100);
  const dataBlocks = count(infoBlock, 0x112);
  const spareBlocks = BLOCKS_PER_LUN - FIRMWARE_BLOCKS - badBlocks - dataBlocks;
  if (spareBlocks >= 0 && dataBlocks > 0) return { ...blank, badBlocks, dataBlocks, spareBlocks };
  warnings.push(`LUN ${lun} claims ${badBlocks} bad and ${dataBlocks} data blocks of 1,024, which cannot be.`);
  return blank;
}

function readFlashIds(flashId: Uint8Array): string[] {
  return Array.from({ length: 8 }, (_, chip) => flashId.subarray(0x20 + 8 * chip, 0x24 + 8 * chip))
    .map((id) => Array.from(id, (byte) => byte.toString(16).padStart(2, "0")).join(""))
    .filter((id) => id !== "00000000" && id !== "ffffffff");
}

function readEraseCounts(flash: Uint8Array): { min: number; mean: number; max: number; perBlock: number[] } {
  const base = count(flash, 0x7a);
  const perBlock = Array.from(flash.subarray(0x200, 0x600), (extra) => base + extra);
  const mean = perBlock.reduce((sum, erases) => sum + erases) / perBlock.length;
  return { min: Math.min(...perBlock), mean: Math.round(mean * 10) / 10, max: Math.max(...perBlock), perBlock };
}

function judge({ lun, usable, badBlocks, spareBlocks }: Lun): Findings {
  if (!usable) {
    const message = `LUN ${lun} is disabled or damaged; the drive does not say which.`;
    return [{ code: "lun-unusable", severity: "note", message, advice: "Check that it has its full size." }];
  }
  if (spareBlocks === null || badBlocks === null || spareBlocks * 10 > spareBlocks + badBlocks) return [];
  const message = `LUN ${lun} has ${spareBlocks} spare blocks left and ${badBlocks} bad ones.`;
  return [{ code: "spares-low", severity: "warning", message, advice: "Back up, and plan to replace it." }];
}
