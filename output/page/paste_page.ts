import type { PasteContent } from "./page_data.ts";
import { pageHtml } from "./page_html.ts";

/** The page that reports are pasted into, in parts. */
export function pastePage(content: PasteContent): Generator<string> {
  return pageHtml([JSON.stringify(content)], { decodes: true });
}
