/** JSON that is also safe to print: `JSON.stringify` leaves the controls above ASCII as they are, and terminals obey them. */
export function toJson(value: unknown, indent?: number): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, indent).replace(/[\x7f-\x9f]/g, escape);
}
