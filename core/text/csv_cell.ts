/** A value as a cell of a CSV file. NaN and `null` are empty. */
export function csvCell(value: string | number | null): string {
  if (typeof value !== "string") return value === null || Number.isNaN(value) ? "" : String(value);
  // A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. Some take ; for the
  // separator, so what follows one may begin a cell too.
  const inert = value.replace(/\p{Cc}/gu, "\ufffd").replace(/(^|;)(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
