import type { Capture } from "../core/capture.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { canJoin } from "./sectors.ts";

const NAMED = "\0";
const MAX_OPEN = 4096;
const KIND_WORDS = /identify|ident|idfy|thresholds?|thresh|thr|data|values|attributes|attrs?|smdt|smth|\bid\b/gi;

/** The sectors of one capture, from one or more files. */
export interface SectorGroup {
  /** The file that gave the data sector, or else the first file. */
  source: Pick<Piece, "path" | "format">;
  capture: Capture;
  /** The caller named the files, and did not just point at their folder. */
  named: boolean;
}

function folderOf(path: string | null): string {
  return (path ?? "").slice(0, (path ?? "").lastIndexOf("/") + 1);
}

/** What is left of a file's name without the words for a kind of sector, and whether it had any. */
function stemOf(path: string | null): { stem: string; namesKind: boolean } {
  const name = (path ?? "").slice(folderOf(path).length).replaceAll("_", "-")
    .replace(/smart|read|\.(bin|raw|hex|txt|dat)$/gi, "");
  const rest = name.replace(KIND_WORDS, "");
  return { stem: rest.replace(/[^\p{L}\p{N}]+/gu, ""), namesKind: rest !== name };
}

/** Whether two files that the caller named, one after the other, are of one drive. */
function standTogether({ source: first }: SectorGroup, { source: second }: SectorGroup): boolean {
  const [a, b] = [stemOf(first.path), stemOf(second.path)];
  if (!a.namesKind || !b.namesKind) return true;
  // sda-data.bin and sdb-identify.bin are of two drives, even side by side. So are sda/data.bin and sdb/identify.bin.
  return folderOf(first.path) === folderOf(second.path) && (a.stem === b.stem || !a.stem || !b.stem);
}

/**
 * Joins files of single sectors into captures: named files that follow one another, and files in one folder whose names
 * differ only in a word such as `data` or `thresholds`. Each method returns the groups that are complete.
 */
export class SectorJoiner {
  readonly #open = new Map<string, SectorGroup>();
  #folder = "";

  /** Takes the sectors of one file. */
  add(group: SectorGroup): SectorGroup[] {
    const key = group.named ? NAMED : folderOf(group.source.path) + stemOf(group.source.path).stem;
    const open = this.#open.get(key);
    if (open && canJoin(open.capture, group.capture) && (!group.named || standTogether(open, group))) {
      Object.assign(open.capture, group.capture);
      if (group.capture.data) open.source = group.source;
      return [];
    }
    const complete = open || this.#open.size >= MAX_OPEN ? this.end() : this.pass(group.source.path, group.named);
    const { identify, data, thresholds } = group.capture;
    if (identify && data && thresholds && this.#open.size === 0) return [...complete, group];
    this.#open.set(key, group);
    this.#folder = folderOf(group.source.path);
    return complete;
  }

  /** Notes a file that joins no open group. */
  pass(path: string | null, named: boolean): SectorGroup[] {
    if (this.#open.size === 0) return [];
    return named || this.#open.has(NAMED) || folderOf(path) !== this.#folder ? this.end() : [];
  }

  /** Closes every open group. */
  end(): SectorGroup[] {
    const groups = [...this.#open.values()];
    this.#open.clear();
    return groups;
  }
}
