/** A value as a cell of a CSV file. NaN and `null` are empty. */
export function csvCell(value: string | number | null): string {
  if (typeof value !== "string") return value === null || Number.isNaN(value) ? "" : String(value);
  // A spreadsheet runs text that begins like a formula, also after a ; where that is the separator. An apostrophe stops it.
  const inert = value.replace(/\p{Cc}/gu, "\ufffd").replace(/(^|;)(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
