import { hasStraySignature, type Signature } from "../../core/decoder/byte_tools.ts";
import type { DumpFormat } from "../format.ts";
import { FORMATS } from "../format_of.ts";
import { PASTE_SIGNATURES } from "../pasted.ts";
import { smartctlText } from "../smartctl_text.ts";
import { EMBEDDED_SIGNATURES } from "./embedded.ts";
import { FAILURE_SIGNATURES } from "./failed_runs.ts";
import { OTHER_TOOL_SIGNATURES } from "./other_tools.ts";
import { UNREAD_FORM_SIGNATURES } from "./unread_forms.ts";

/** The owner of a signature is its format's index. This is not -1, since that is the index of unknown text. */
const NO_FORMAT = -2;
/** Ansible's, and the rules around a host's name in the output of `dshbak` and `clush -b`. */
const HOST_SIGNATURES: readonly string[] = [
  " | CHANGED |",
  " | SUCCESS |",
  " | FAILED |",
  "---------------\nsmartctl",
];
/** In smartctl's text, which is full of dashes, the JSON after such a rule is found by its own signatures. */
const RULE_BEFORE_JSON = "---------------\n{";

/**
 * The quick look: WASM searches clean bulk input for these texts, and only input that has one of another owner is taken
 * apart line by line.
 */
function signatures(): Signature[] {
  return [
    ...FORMATS.flatMap((format, owner) =>
      (format.signatures ?? []).map((signature): Signature => [signature, owner, format === smartctlText])
    ),
    ...[
      ...EMBEDDED_SIGNATURES,
      ...FAILURE_SIGNATURES,
      ...HOST_SIGNATURES,
      ...OTHER_TOOL_SIGNATURES,
      ...PASTE_SIGNATURES,
      ...UNREAD_FORM_SIGNATURES,
    ].map((
      signature,
    ): Signature => [signature, NO_FORMAT, false]),
    [RULE_BEFORE_JSON, FORMATS.indexOf(smartctlText), false],
  ];
}

/** For each range of a bulk format's bytes: whether it may hold something that the format's scanner would pass over. */
export function areMixed(format: DumpFormat, bytes: Uint8Array, ranges: ArrayLike<number>): boolean[] {
  return hasStraySignature(bytes, ranges, {
    signatures,
    owner: FORMATS.indexOf(format),
    takesSemicolons: format.lastHeading !== undefined,
  });
}

/** Whether some bytes may hold something that a format's reader would pass over. */
export function isMixed(format: DumpFormat, bytes: Uint8Array): boolean {
  return areMixed(format, bytes, [0, bytes.length])[0];
}
