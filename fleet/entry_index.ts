// Decides which names are one drive's.
import { HashMap } from "../core/hash_map.ts";
import { lettersAndDigits, placeText } from "../core/words/text.ts";
import { compare } from "./candidates.ts";
import type { EntryTable } from "./drive_entry.ts";
import type { DriveName } from "./snapshot.ts";

/** The serial numbers that bridges and unprogrammed drives give by default. */
const STOCK_SERIAL =
  /^(0*123456789(0|A|AB|ABC|ABCD|ABCDE|ABCDEF)?0*|0*1234(5678?)?|(AA)?0{8,}1?|serial(number)?|default.*)$/i;

/** What identifies a drive, in a form that is the same in every dump format. A part that it lacks is empty. */
type Key = [model: string, serial: string, wwn: string];

/** `undefined` if the name identifies nothing. */
function keyOf(name: DriveName): Key | undefined {
  if (name.serial === null && name.wwn === null) return undefined;
  const given = lettersAndDigits(name.serial), serial = STOCK_SERIAL.test(given) ? "" : given;
  return serial || name.wwn ? [lettersAndDigits(name.model), serial, name.wwn ?? ""] : undefined;
}

/** 53 bits, as the core's hashes are. Kept as text, the keys would be a seventh of a drive's memory. */
function hashOf(key: Key): number {
  const text = key.join(" ");
  let low = 0, high = 1;
  for (let at = 0; at < text.length + 2; at++) {
    const unit = text.charCodeAt(at) | 0;
    low = Math.imul(low ^ low >>> 15 ^ unit, 0x9e3779b1) + high | 0;
    high = Math.imul(high ^ high >>> 13 ^ low, 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** A fleet's entries, by what identifies their drives. */
export class EntryIndex {
  readonly #byHash = new HashMap<number>();
  readonly #byPlace = new Map<string, number>();
  readonly #table: EntryTable;
  #partlyNamed = 0;

  constructor(table: EntryTable) {
    this.#table = table;
  }

  /** The entry of a name, which is begun if need be; `undefined` if the name identifies nothing. */
  of(name: DriveName): number | undefined {
    const key = keyOf(name);
    if (!key) return undefined;
    const hash = hashOf(key), known = this.#byHash.get(hash);
    if (known === undefined && !(key[1] && key[2])) this.#partlyNamed++;
    return known ?? this.#byHash.add(hash, this.#table.begin());
  }

  /** The entry of the drive without a name that has some model and place, by their hashes. */
  ofPlace(model: number, place: number): number {
    const key = `${model} ${place}`;
    return this.#byPlace.get(key) ?? this.#byPlace.set(key, this.#table.begin(true)).get(key)!;
  }

  /** Every entry, once those that are of one drive have been joined. */
  joined(): readonly number[] {
    return this.#withoutSleepers([...this.#joinedByName(), ...this.#byPlace.values()]);
  }

  /** A sleeping drive may not give its name. Such captures go to the drive that was read last in their place. */
  #withoutSleepers(all: readonly number[]): readonly number[] {
    const table = this.#table,
      sleepers = new Set([...this.#byPlace.values()].filter((entry) => table.isOnlyAsleep(entry)));
    if (sleepers.size === 0) return all;
    const occupants = new Map<string, number>();
    for (const entry of all.filter((each) => !sleepers.has(each))) {
      const latest = table.latestOf(entry), place = placeText(latest.place), other = occupants.get(place);
      if (other === undefined || compare(latest, table.latestOf(other)) > 0) occupants.set(place, entry);
    }
    return all.filter((entry) => {
      const occupant = sleepers.has(entry) ? occupants.get(placeText(table.latestOf(entry).place)) : undefined;
      if (occupant !== undefined) table.addSleep(occupant, entry);
      return occupant === undefined;
    });
  }

  /**
   * The named entries, with those that have only a serial number or only a WWN joined to the one that has both. If several
   * have it, then it is shared, and nothing is joined on it.
   */
  #joinedByName(): readonly number[] {
    const all = this.#byHash.values, owners = new Map<number, number | null>();
    if (this.#partlyNamed === 0 || this.#partlyNamed === all.length) return all;
    for (const entry of all) {
      const [model, serial, wwn] = keyOf(this.#table.latestOf(entry).name)!;
      if (!serial || !wwn) continue;
      for (const hash of [hashOf([model, serial, ""]), hashOf([model, "", wwn])]) {
        const part = this.#byHash.get(hash);
        if (part !== undefined) owners.set(part, owners.has(part) ? null : entry);
      }
    }
    for (const [part, owner] of owners) if (owner !== null) this.#table.merge(owner, part);
    return all.filter((entry) => (owners.get(entry) ?? null) === null);
  }
}
