import { causeOf, SmartlensError } from "../core/errors.ts";
import type { PasteContent } from "../output/page/page_data.ts";
import { writeTexts } from "./writing/write_texts.ts";

/** The package holds the page's decoder ready made. A checkout does not, so there it is bundled from the sources. */
async function loadContent(): Promise<PasteContent> {
  if (!import.meta.url.endsWith(".ts")) {
    const { readFile } = await import("node:fs/promises");
    return JSON.parse(await readFile(new URL("paste.json", import.meta.url), "utf8"));
  }
  try {
    return await (await import(new URL("../scripts/paste_content.mjs", import.meta.url).href)).pasteContent();
  } catch (cause) {
    throw new SmartlensError(
      `Cannot bundle the page's decoder with esbuild: ${
        causeOf(cause).split("\n")[0]
      }. Run \`npm install\`, and then \`npx smartlens paste-page\``,
      { cause },
    );
  }
}

/**
 * Writes one HTML page that works offline, into which anyone can paste a report or drop files to have them judged. It
 * holds the decoder and the built-in plugins, and sends nothing anywhere.
 *
 * @example
 * ```ts
 * import { tmpdir } from "node:os";
 * import { replaceFile, writePastePage } from "smartlens";
 *
 * await replaceFile(`${tmpdir()}/paste.html`, writePastePage);
 * ```
 */
export async function writePastePage(write: (bytes: Uint8Array) => void | Promise<void>): Promise<void> {
  const [{ pastePage }, content] = await Promise.all([import("../output/page/paste_page.ts"), loadContent()]);
  await writeTexts(pastePage(content), write);
}
