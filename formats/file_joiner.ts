import type { Capture } from "../core/capture.ts";
import type { Piece } from "../core/decoder/piece.ts";
import type { Facts } from "../core/facts.ts";
import { complement, joinFacts } from "./nvme_cli.ts";
import { canJoin } from "./sectors.ts";

const NAMED = "\0";
const MAX_OPEN = 4096;
const KIND_WORDS =
  /id-?ctrl|-log\b|\blog\b|health|identify|ident|idfy|thresholds?|thresh|thr|data|values|attributes|attrs?|smdt|smth|\bid\b/gi;

/** The sectors or the facts of one capture, from one or more files. */
export interface FileGroup {
  /** The file that gave the data sector, or else the first file. */
  source: Pick<Piece, "path" | "format">;
  found: { capture: Capture } | { facts: Facts };
  /** The caller named the files, and did not just point at their folder. */
  named: boolean;
}

function folderOf(path: string | null): string {
  return (path ?? "").slice(0, (path ?? "").lastIndexOf("/") + 1);
}

/** What is left of a file's name without the words for a kind of sector, and whether it had any. */
function stemOf(path: string | null): { stem: string; namesKind: boolean } {
  const name = (path ?? "").slice(folderOf(path).length).replaceAll("_", "-")
    .replace(/smart|read|\.(bin|raw|hex|txt|dat|json|log)$/gi, "");
  const rest = name.replace(KIND_WORDS, "");
  return { stem: rest.replace(/[^\p{L}\p{N}]+/gu, ""), namesKind: rest !== name };
}

type Found = FileGroup["found"];

/** Whether it holds more than an identity or thresholds. */
export function hasHealth(found: Found): boolean {
  return "facts" in found
    ? found.facts.figures?.CriticalWarning !== undefined
    : !!(found.capture.data ?? found.capture.nvmeLogs);
}

function isWhole(found: Found): boolean {
  if ("facts" in found) return hasHealth(found) && "model" in found.facts;
  const { identify, data, thresholds, nvmeIdentify, nvmeLogs } = found.capture;
  return !!(identify && data && thresholds) || !!(nvmeIdentify && nvmeLogs);
}

function joined(first: Found, second: Found): Found | undefined {
  if (isWhole(first) || isWhole(second)) return undefined;
  if ("facts" in first && "facts" in second) {
    return complement(first.facts, second.facts) ? { facts: joinFacts(first.facts, second.facts) } : undefined;
  }
  if ("facts" in first || "facts" in second) return undefined;
  const [a, b] = [first.capture, second.capture];
  const isNvme = [a, b].map(({ nvmeLogs, nvmeIdentify }) => !!(nvmeLogs ?? nvmeIdentify));
  const fits = isNvme[0] || isNvme[1] ? isNvme[0] && isNvme[1] && !a.nvmeLogs !== !b.nvmeLogs : canJoin(a, b);
  return fits ? { capture: { ...a, ...b } } : undefined;
}

/** Whether two files that the caller named, one after the other, are of one drive. */
function standTogether({ source: first }: FileGroup, { source: second }: FileGroup): boolean {
  const [a, b] = [stemOf(first.path), stemOf(second.path)];
  if (!a.namesKind || !b.namesKind) return true;
  // sda-data.bin and sdb-identify.bin are of two drives, even side by side. So are sda/data.bin and sdb/identify.bin.
  return folderOf(first.path) === folderOf(second.path) && (a.stem === b.stem || !a.stem || !b.stem);
}

/**
 * Joins files of single sectors or logs into captures: named files that follow one another, and files in one folder whose names
 * differ only in a word such as `data` or `thresholds`. Each method returns the groups that are complete.
 */
export class FileJoiner {
  readonly #open = new Map<string, FileGroup>();
  #folder = "";

  /** Takes the sectors of one file. */
  add(group: FileGroup): FileGroup[] {
    const key = group.named ? NAMED : folderOf(group.source.path) + stemOf(group.source.path).stem;
    const open = this.#open.get(key);
    const both = open && (!group.named || standTogether(open, group)) ? joined(open.found, group.found) : undefined;
    if (open && both) {
      open.found = both;
      if (hasHealth(group.found)) open.source = group.source;
      return [];
    }
    const complete = open || this.#open.size >= MAX_OPEN ? this.end() : this.pass(group.source.path, group.named);
    if (isWhole(group.found) && this.#open.size === 0) return [...complete, group];
    this.#open.set(key, group);
    this.#folder = folderOf(group.source.path);
    return complete;
  }

  /** Notes a file that joins no open group. */
  pass(path: string | null, named: boolean): FileGroup[] {
    if (this.#open.size === 0) return [];
    return named || this.#open.has(NAMED) || folderOf(path) !== this.#folder ? this.end() : [];
  }

  /** Closes the groups that are open in a folder. */
  endFolder(): FileGroup[] {
    return this.#open.has(NAMED) ? [] : this.end();
  }

  /** Closes every open group. */
  end(): FileGroup[] {
    const groups = [...this.#open.values()];
    this.#open.clear();
    return groups;
  }
}
