/** A key in camel case as words: `spareBlocks` is "spare blocks". */
export function keyInWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** What two names of one drive share, since smartd writes `_` for every other character. */
export function lettersAndDigits(text: string | null): string {
  return text?.replace(/[^\p{L}\p{N}]+/gu, "") ?? "";
}

/** Orders text by its code units, which unlike a locale's order is the same on every machine. */
export function compareText(a: string | null, b: string | null): number {
  return a === b ? 0 : (a ?? "") < (b ?? "") ? -1 : 1;
}

/** Text that cannot steer a terminal: controls and direction overrides become `�`. */
export function plain(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, "\ufffd");
}

/** JSON that is safe to print. `JSON.stringify` leaves the controls above ASCII as they are, and terminals obey them. */
export function jsonText(value: unknown, indent: number = 2): string {
  const json = JSON.stringify(value, null, indent);
  if (!/[\x7f-\x9f]/.test(json)) return json;
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

/** Where a drive is, such as `nas1 /dev/sda`; empty if that is not known. */
export function placeText({ host, device }: Record<"host" | "device", string | null>): string {
  return [host, device].filter(Boolean).join(" ");
}

const RUN_LENGTH = 1 << 16;

/** Joins many small texts into runs, so that they are neither held whole nor written one by one. */
export function* inRuns(texts: Iterable<string>): Generator<string> {
  let run = "";
  for (const text of texts) {
    if ((run += text).length < RUN_LENGTH) continue;
    yield run;
    run = "";
  }
  if (run) yield run;
}
