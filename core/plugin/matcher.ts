import type { Match } from "../plugin.ts";
import type { DriveInfo } from "../report.ts";

/** All that a {@link Match} can test. */
export interface Traits {
  model: string;
  firmware: string;
  protocol: DriveInfo["protocol"];
  /** A byte for each attribute id, set if the drive has it. */
  hasId: Uint8Array;
  idCount: number;
  /** The names that the dump gives the attributes, by id. Only a table without a model has them. */
  names?: ReadonlyMap<number, string>;
  solidState: boolean;
  passThrough: boolean;
  hasHealthLog: boolean;
}

const NO_IDS: readonly number[] = [];

/** A Match in one fixed shape. Thousands of kinds of drive meet every match, and objects of many shapes are slow to read. */
export class Matcher {
  readonly model: RegExp | undefined;
  readonly protocol: Match["protocol"];
  readonly #firmware: RegExp | undefined;
  readonly #needed: readonly number[];
  readonly #barred: readonly number[];
  readonly #idCount: number | undefined;
  readonly #names: readonly [id: string, pattern: RegExp][] | undefined;
  readonly #solidState: boolean | undefined;
  readonly #passThrough: boolean | undefined;

  constructor(match: Match) {
    const { attributeIds: exact, hasAttributes: needed = NO_IDS } = match;
    this.model = match.model;
    this.protocol = match.protocol;
    this.#firmware = match.firmware;
    this.#needed = exact ? exact.concat(needed) : needed;
    this.#barred = match.lacksAttributes ?? NO_IDS;
    this.#idCount = exact && new Set(exact).size;
    this.#names = match.attributeNames && Object.entries(match.attributeNames);
    this.#solidState = match.solidState;
    this.#passThrough = match.passThrough;
  }

  /** Whether every condition holds. The cheap ones come first. */
  holds(drive: Traits): boolean {
    const { hasId } = drive, needed = this.#needed, barred = this.#barred;
    if (this.#solidState === !drive.solidState || this.#passThrough === !drive.passThrough) return false;
    if (this.#idCount !== undefined && this.#idCount !== drive.idCount) return false;
    for (let index = 0; index < needed.length; index++) if (hasId[needed[index]] === 0) return false;
    for (let index = 0; index < barred.length; index++) if (hasId[barred[index]] === 1) return false;
    if (this.#names && !this.#hasNames(drive)) return false;
    return (this.protocol === undefined || this.protocol === drive.protocol) &&
      (this.model === undefined || this.model.test(drive.model)) &&
      (this.#firmware === undefined || this.#firmware.test(drive.firmware));
  }

  #hasNames({ names }: Traits): boolean {
    return names !== undefined && this.#names!.every(([id, pattern]) => pattern.test(names.get(Number(id)) ?? ""));
  }
}

/** A matcher for each of one or several matches. */
export function matchersOf(matches: Match | readonly Match[]): Matcher[] {
  return [matches].flat().map((match) => new Matcher(match));
}
