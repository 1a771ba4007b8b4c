import type { Facts, StatedAttribute } from "../core/facts.ts";
import type { DumpFormat } from "./format.ts";
import { unmarkedTextOf } from "./pasted.ts";

const HEADER = /^ID#\s+Name\s+Value\s+Worst\s+Thres\s/m;
const ROW =
  /^(\d{1,3})\s+(\S+)\s+(\d+|n\/a)\s+(\d+|n\/a)\s+(\d+|n\/a)\s.*\s0x([0-9a-f]{12})\s+(prefail|old-age)\s+(online|offline)\s+\S+\s+(?:yes|no|n\/a)/;
/** A line that is meant as a row, whatever stands before it. */
const LIKE_A_ROW = /^\d|0x[0-9a-f]{12}/;
const STATUS = /SMART Disk Health Good:[^a-z\n]*(yes|no)/g;
const FAILED_TEST = /Self-Test Execution Status:\s+\[.*(fatal error|failed|handling damage)/im;

function attributeOf([, id, name, value, worst, threshold, raw, type, updates]: RegExpExecArray): StatedAttribute {
  return {
    id: Number(id),
    name,
    // Of the flags, it prints these two.
    flags: (type === "prefail" ? 1 : 0) | (updates === "online" ? 2 : 0),
    value: Number(value),
    worst: Number(worst),
    threshold: Number(threshold),
    raw: parseInt(raw.match(/../g)!.reverse().join(""), 16),
  };
}

function factsOf(text: string): Facts {
  const value = (label: string): string | undefined =>
    new RegExp(`^${label}:[ \\t](.*)`, "m").exec(text)?.[1].trim().replace(/^\[|\]$/g, "");
  const header = HEADER.exec(text);
  const rows = header
    ? text.slice(header.index).split("\n").filter((line) => LIKE_A_ROW.test(line)).map((line) => ROW.exec(line))
    : [];
  // A second status is that of a drive whose first line was lost.
  const [isGood, stray] = Array.from(text.matchAll(STATUS), ([, answer]) => answer);
  const hasSmart = value("SMART Available") !== "no";
  return {
    protocol: "ata",
    model: value("Model"),
    serial: value("Serial"),
    firmware: value("Firmware"),
    device: /\/dev\/\S+/.exec(value("Device") ?? "")?.[0],
    status: isGood === "yes" ? "passed" : isGood === "no" ? "failed" : undefined,
    obstacle: hasSmart ? undefined : "smart-unsupported",
    // The size is in whole MiB, which is no capacity.
    figures: { SelfTestByte: FAILED_TEST.test(text) ? 0x40 : NaN },
    attributes: rows.flatMap((row) => row ? attributeOf(row) : []),
    isCut: hasSmart && (rows.length === 0 || rows.includes(null) || stray !== undefined),
  };
}

/** What libatasmart's `skdump` prints. */
export const skdumpText: DumpFormat = {
  name: "skdump-text",
  rank: 4,
  recognises: ({ text }) => HEADER.test(text) || /^SMART Available:\s+(yes|no)/m.test(text),
  begins: /^Device:\s+(n\/a|(\w+:)?\/dev\/\S+)\s*$/,
  signatures: ["SMART Available: ", "Value Worst Thres"],
  read: ({ bytes }) =>
    unmarkedTextOf(bytes).split(/^(?=Device:\s)/m).filter((run) => /^(Model:|ID#)\s/m.test(run)).map((run) => ({
      facts: factsOf(run),
    })),
};
