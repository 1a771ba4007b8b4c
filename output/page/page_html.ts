import { PAGE, SCRIPT_HASH, STYLE_HASH } from "./page.generated.ts";

/** What a page may do beyond running its own script and style. */
export interface Permissions {
  /** Fetch from the server that it came from. */
  renews?: boolean;
  /** Start a worker that runs WASM. The worker is bound by the page's policy too. */
  decodes?: boolean;
}

function securityPolicy({ renews, decodes }: Permissions): string {
  return [
    "default-src 'none'",
    `script-src '${SCRIPT_HASH}'${decodes ? " 'wasm-unsafe-eval'" : ""}`,
    `style-src '${STYLE_HASH}'`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    ...renews ? ["connect-src 'self'"] : [],
    ...decodes ? ["worker-src blob:"] : [],
  ].join("; ");
}

/** One self-contained HTML page, in parts, around the JSON of its content. */
export function* pageHtml(json: Iterable<string>, permissions: Permissions): Generator<string> {
  const [before, after] = PAGE.split('"{{content}}"');
  yield before.replace("{{policy}}", securityPolicy(permissions));
  // With no < in it, no text from a drive can close the script element.
  for (const part of json) yield part.replaceAll("<", "\\u003c");
  yield after;
}
