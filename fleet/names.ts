// Decides which names may be one drive's.
import type { Place } from "../core/decoder/decoder.ts";
import { HashMap } from "../batch/hash_map.ts";
import { lettersAndDigits, placeText } from "../core/text/text.ts";
import type { Naming } from "./timeline/split_drives.ts";

/** The serial numbers that bridges and unprogrammed drives give by default. */
const STOCK_SERIAL =
  /^(0*123456789(0|A|AB|ABC|ABCD|ABCDE|ABCDEF)?0*|0*1234(5678?)?|(AA)?0{8,}1?|serial(number)?|default.*)$/i;

/** Who a drive says it is. */
export interface DriveName {
  model: string | null;
  serial: string | null;
  firmware: string | null;
  wwn: string | null;
}

/** One name in one place. A drive has several if it has moved, or if tools spell its name differently. */
export interface Origin extends DriveName, Place {
  naming: Naming;
  /** The same for the origins that are plainly of one group; NaN for a lone capture that names no drive. */
  key: number;
}

/** The origins, by their indexes, whose captures may be of one drive. */
export interface Group {
  origins: number[];
  naming: Naming;
}

/** 53 bits, as the core's hashes are. Kept as text, the keys would be a seventh of a drive's memory. */
function hashOf(...parts: (string | null)[]): number {
  const text = parts.join(" ");
  let low = 0, high = 1;
  for (let at = 0; at < text.length + 2; at++) {
    const unit = text.charCodeAt(at) | 0;
    low = Math.imul(low ^ low >>> 15 ^ unit, 0x9e3779b1) + high | 0;
    high = Math.imul(high ^ high >>> 13 ^ low, 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** How well a name identifies its drive, and its key. Drives without a name are grouped by their model and host. */
export function identify(name: DriveName, host: string | null): Pick<Origin, "naming" | "key"> {
  const model = lettersAndDigits(name.model), given = lettersAndDigits(name.serial), { wwn } = name;
  const serial = STOCK_SERIAL.test(given) ? "" : given;
  if (!serial && !wwn) return { naming: "none", key: hashOf(model, "", "", host) };
  return { naming: serial && wwn ? "full" : "partial", key: hashOf(model, serial, wwn) };
}

function moveInto(group: Group, from: Group): void {
  for (const origin of from.origins.splice(0)) group.origins.push(origin);
}

/** A serial number alone, or a WWN alone, belongs to the name that has both. If several have it, it is shared, and stays. */
function joinPartialNames(byKey: HashMap<Group>, origins: readonly Origin[]): void {
  if (!byKey.values.some(({ naming }) => naming === "partial")) return;
  const owners = new Map<Group, Group | null>();
  for (const group of byKey.values.filter(({ naming }) => naming === "full")) {
    const name = origins[group.origins[0]];
    for (const half of [{ ...name, wwn: null }, { ...name, serial: null }]) {
      const part = byKey.get(identify(half, null).key);
      if (part) owners.set(part, owners.has(part) ? null : group);
    }
  }
  for (const [part, owner] of owners) if (owner) moveInto(owner, part);
}

/** When an origin, by its index, was last read awake; 0 if it never was. */
type ReadAt = (origin: number) => number;

/** For each sleeping drive that does not give its name: the origin that was read last in its place. */
function occupantsOf(origins: readonly Origin[], readAt: ReadAt): Map<Origin, Origin> {
  const sleepers = origins.filter(({ naming, key, host, device }, index) =>
    naming === "none" && key >= 0 && host && device && readAt(index) === 0
  );
  const byPlace = new Map(sleepers.map((origin) => [placeText(origin), { origin, time: 0 }]));
  for (const [index, origin] of sleepers.length > 0 ? origins.entries() : []) {
    const other = byPlace.get(placeText(origin)), time = other && origin.key >= 0 ? readAt(index) : 0;
    if (time > 0 && (time - other!.time || origin.key - other!.origin.key) > 0) {
      byPlace.set(placeText(origin), { origin, time });
    }
  }
  return new Map(sleepers.flatMap((sleeper) => {
    const { origin, time } = byPlace.get(placeText(sleeper))!;
    return time > 0 ? [[sleeper, origin]] : [];
  }));
}

/** Puts every origin in one group. The groups are in the order in which they were first met. */
export function groupsOf(origins: readonly Origin[], readAt: ReadAt): Group[] {
  const groups: Group[] = [], byKey = new HashMap<Group>(), occupants = occupantsOf(origins, readAt);
  origins.forEach((origin, index) => {
    const { key, naming } = occupants.get(origin) ?? origin, known = key >= 0 ? byKey.get(key) : undefined;
    if (known) return known.origins.push(index);
    groups.push({ origins: [index], naming });
    if (key >= 0) byKey.add(key, groups.at(-1)!);
  });
  joinPartialNames(byKey, origins);
  return groups.filter((group) => group.origins.length > 0);
}

/** What tells a drive that `watch` did not find from all others. */
export function missingKeyOf({ model, serial }: DriveName, { host, device }: Place): string {
  return JSON.stringify([host, device, model, serial]);
}
