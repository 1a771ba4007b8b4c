// The `.state` file in which smartd remembers a drive between its runs. It leaves out every value that is zero.
import type { Facts, StatedAttribute } from "../core/facts.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { unmarkedTextOf } from "./pasted.ts";
import { identityInName } from "./smartd_file_name.ts";

const HEADING = /^# smartd state file/m;
const ENTRY = /^([\w.-]+) ?= ?(\d+) *$/;
const ATTRIBUTE_KEY = /^ata-smart-attribute\.(\d+)\.(id|val|worst|raw)$/;
const FIELDS = { id: "id", val: "value", worst: "worst", raw: "raw" } as const;
/** The numbers of the mails that smartd sends for a failed SMART status, and for an attribute below its threshold. */
const HEALTH_MAIL = 1, USAGE_MAIL = 2;

function* readState(text: string, identity: Facts): Generator<Found> {
  const values = new Map<string, number>(), rows = new Map<string, StatedAttribute>();
  for (const line of text.split("\n")) {
    const [, key, value] = ENTRY.exec(line) ?? [];
    if (!key && /^mail\.|ata-smart-attribute|self-test-errors|mail\.\d+\.count/.test(line)) {
      throw new Unreadable(`the line "${line.slice(0, 60)}" is not key = number`);
    }
    const [, slot, field] = ATTRIBUTE_KEY.exec(key ?? "") ?? [];
    if (slot && !rows.has(slot)) rows.set(slot, { id: 0, value: 0, worst: 0, raw: 0 });
    if (slot) rows.get(slot)![FIELDS[field as keyof typeof FIELDS]] = Number(value);
    else if (key) values.set(key, Number(value));
  }
  const hasMailed = (kind: number): boolean => (values.get(`mail.${kind}.count`) ?? 0) > 0;
  const facts: Facts = {
    attributes: [...rows.values()].filter(({ id }) => id > 0),
    figures: { ErrorCount: values.get("ata-error-count") },
    hasFailedSelfTest: (values.get("self-test-errors") ?? 0) > 0,
    alarm: hasMailed(HEALTH_MAIL)
      ? "smartd has sent a mail that its SMART status failed."
      : hasMailed(USAGE_MAIL)
      ? "smartd has sent a mail that an attribute is below its threshold."
      : undefined,
  };
  // The state of a SCSI or NVMe drive has no health data, unless something went wrong.
  if (facts.attributes!.length > 0 || facts.hasFailedSelfTest || facts.alarm) {
    yield { facts: { ...identity, ...facts } };
  }
}

function* readStates({ path, bytes }: Dump): Generator<Found> {
  const states = unmarkedTextOf(bytes).split(/^(?=# smartd state file)/m).filter((state) => state.trim() !== "");
  for (const state of states) yield* readState(state, states.length === 1 ? identityInName(path) : {});
}

/** smartd's state file. */
export const smartdState: DumpFormat = {
  name: "smartd-state",
  rank: 8,
  recognises: ({ text }) => HEADING.test(text) || /^ata-smart-attribute\.\d+\.id ?=/m.test(text),
  begins: HEADING,
  signatures: ["smartd state file"],
  read: readStates,
};
