// Keeps two watchers off one folder. Each makes an empty file whose name says who it is, and then looks for the others'.
// So two that start together cannot both go on, and the file of one that was killed holds nobody up.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, readlinkSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { SmartlensError } from "../core/errors.ts";

/** A process in another container or on another machine cannot be looked for, so each touches its file this often. */
const HEARTBEAT_MS = 30_000;
const DEAD_AFTER_MS = 5 * HEARTBEAT_MS;

/** What a read under /proc gives; empty where there is no such thing. */
function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** A disk that cannot be written to is told of by the rounds, and not here. */
function quietly(write: () => void): void {
  try {
    write();
  } catch {
    return;
  }
}

/** Tells a process from an earlier one with its id, where the system can. A zombie has none. */
function startOf(pid: number): string {
  const fields = orEmpty(() => readFileSync(`/proc/${pid}/stat`, "utf8")).replace(/^.*\) /s, "").split(" ");
  const boot = orEmpty(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8")).slice(0, 8);
  return fields[0] === "Z" || !fields[19] ? "" : `${boot}${fields[19]}`;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code === "EPERM";
  }
}

/** Names the set of processes whose ids this one shares. */
function ownNamespace(): string {
  const name = hostname() + orEmpty(() => readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(name).digest("hex").slice(0, 12);
}

function isHeld(folder: string, name: string): boolean {
  const [, namespace, pid, start] = name.split("_"), isNear = namespace === ownNamespace();
  if (isNear && start) return startOf(Number(pid)) === start;
  const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - touched < DEAD_AFTER_MS && (!isNear || exists(Number(pid)));
}

/** Takes the lock in a folder of `dir`, or throws. It gives the function that lets go. */
export function takeLock(folder: string, dir: string): () => void {
  const own = ["lock", ownNamespace(), process.pid, startOf(process.pid), crypto.randomUUID().slice(0, 8)].join("_");
  const path = join(folder, own);
  writeFileSync(path, "");
  for (const name of readdirSync(folder).filter((name) => name.startsWith("lock_") && name !== own)) {
    const isTaken = isHeld(folder, name);
    rmSync(isTaken ? path : join(folder, name), { force: true });
    if (isTaken) {
      throw new SmartlensError(`Cannot watch ${dir}: another watch, process ${name.split("_")[2]}, is using it`);
    }
  }
  const heartbeat = setInterval(() => quietly(() => utimesSync(path, new Date(), new Date())), HEARTBEAT_MS);
  return () => {
    clearInterval(heartbeat);
    quietly(() => rmSync(path, { force: true }));
  };
}
