/** What a finding means, without its advice: the first sentence of its message. */
export function meaningOf({ message }: { message: string }): string {
  return message.split(/(?<=\.) /, 1)[0];
}

/** Text that cannot steer a terminal: controls and direction overrides become `�`. */
export function plain(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, "\ufffd");
}

/** JSON that is safe to print. `JSON.stringify` leaves the controls above ASCII as they are, and terminals obey them. */
export function jsonText(value: unknown, indent: number = 2): string {
  return JSON.stringify(value, null, indent).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

/** Where a drive is, such as `nas1 /dev/sda`; empty if that is not known. */
export function placeText({ host, device }: Record<"host" | "device", string | null>): string {
  return [host, device].filter(Boolean).join(" ");
}
