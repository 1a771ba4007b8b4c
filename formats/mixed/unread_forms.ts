// Forms of a dump that are not read. They may tell of a failing drive, so they are reported and not skipped.

/** Texts of which any such form has one, for the quick look. The last is "smartctl " in base64. */
export const UNREAD_FORM_SIGNATURES: readonly string[] = [
  "json.json_format_version",
  "json_format_version:",
  "ncoding: base64",
  "ncoding: BASE64",
  "c21hcnRjdGwg",
];

const BASE64_LINE = /^[A-Za-z0-9+/]{60,}={0,2}\s*$/;
/** A dump has many of these, so it matters little that some are split between two lines. */
const DUMP_WORDS =
  /smartctl \d|smartd|=== START OF|SMART |Pre-fail|Old_age|smart_status|ritical[ _][Ww]arning|Error Count|Failure Count/;
const PACKED_ATTACHMENT =
  /^Content-(Type: application\/(x-)?(g?zip|xz|zstd|bzip2)|Disposition: attachment;.{0,200}\.(t?gz|xz|zst|bz2|zip)\b)/i;

function isDumpInBase64(line: string): boolean {
  if (!BASE64_LINE.test(line)) return false;
  const digits = line.replace(/[=\s]+$/, "");
  return DUMP_WORDS.test(atob(digits.slice(0, digits.length & ~3)));
}

/** What to say of a line that shows such a form. */
export function unreadFormIn(line: string): string | undefined {
  if (isDumpInBase64(line)) return "it holds a dump in base64: decode that, or give its mail as a file of its own";
  if (PACKED_ATTACHMENT.test(line)) return "it holds a mail with a packed attachment: give that as a file of its own";
  const flag = /^json\.json_format_version = /.test(line)
    ? "g"
    : /^json_format_version:\s*$/.test(line)
    ? "y"
    : undefined;
  return flag && `it is the output of smartctl --json=${flag}, which is not read: run smartctl with plain --json`;
}
