// What mmc-utils prints for `mmc extcsd read`, whole or as the few lines that people grep from it.
import type { Facts } from "../core/facts.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { unmarkedTextOf } from "./pasted.ts";

const HEADING = /^Extended CSD rev 1\.(\d+)/m;
/** The words before a field's name differ between builds. */
const HEALTH_LABEL = /\[(?:EXT_CSD_)?(DEVICE_LIFE_TIME_EST_TYP_[AB]|PRE_EOL_INFO)\]?:/;
const HEALTH_FIELD = new RegExp(String.raw`${HEALTH_LABEL.source}[\s*]{0,8}0x([0-9a-f]{2})\b`, "gi");
/** The revision that came with eMMC 5.0, and brought the estimates of wear. */
const FIRST_WITH_HEALTH = 7;

function factsOf(run: string, values: ReadonlyMap<string, number>): Facts {
  const sectors = Number(/\[SEC_COUNT: (0x[0-9a-f]{8})\]/i.exec(run)?.[1]);
  const isTooOld = Number(HEADING.exec(run)?.[1]) < FIRST_WITH_HEALTH;
  return {
    protocol: "emmc",
    figures: {
      Capacity: sectors * 512 || NaN,
      LifeTimeA: values.get("DEVICE_LIFE_TIME_EST_TYP_A"),
      LifeTimeB: values.get("DEVICE_LIFE_TIME_EST_TYP_B"),
      PreEndOfLife: values.get("PRE_EOL_INFO"),
    },
    obstacle: isTooOld ? "smart-unsupported" : undefined,
    isCut: !isTooOld && values.size < 3,
  };
}

function* readRuns({ bytes }: Dump): Generator<Found> {
  for (const run of unmarkedTextOf(bytes).split(/^(?=Extended CSD rev )/m)) {
    let values = new Map<string, number>();
    for (const [, name, digits] of run.matchAll(HEALTH_FIELD)) {
      // Without their headings, one chip's lines follow another's.
      if (values.has(name.toUpperCase())) {
        yield { facts: factsOf(run, values) };
        values = new Map();
      }
      values.set(name.toUpperCase(), parseInt(digits, 16));
    }
    if (values.size > 0 || HEADING.test(run)) yield { facts: factsOf(run, values) };
  }
}

/** An eMMC's Extended CSD register as text. It does not name the chip. */
export const mmcExtcsd: DumpFormat = {
  name: "mmc-extcsd",
  rank: 4,
  recognises: ({ text }) => HEADING.test(text) || text.search(HEALTH_FIELD) >= 0,
  begins: new RegExp(`${HEADING.source}|^[\\w ]{0,60}${HEALTH_LABEL.source}`, "i"),
  signatures: ["Extended CSD rev ", "LIFE_TIME_EST_TYP_", "PRE_EOL_INFO"],
  read: readRuns,
};
