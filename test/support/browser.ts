import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll } from "vitest";
import { run } from "./programs.ts";

type Options = Parameters<Browser["newPage"]>[0] & {
  /** The page's clock is one that the test can move, through `page.clock`. */
  hasTestClock?: boolean;
};

/** Opens a file, or the URL of a test's own server, in headless Chromium. It notes every error and other request. */
export function useBrowser() {
  let browser: Browser | undefined;
  afterAll(() => browser?.close());
  return async (target: string, { hasTestClock, ...options }: Options = {}) => {
    browser ??= await chromium.launch({ executablePath: run(["sh", "-c", "command -v chromium"]).stdout.trim() });
    const isServed = target.startsWith("http:");
    const page = await browser.newPage({ offline: !isServed, ...options });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (!/^(file|blob):/.test(request.url()) && request.url() !== target) faults.push(request.url());
    });
    if (hasTestClock) await page.clock.install();
    await page.goto(isServed ? target : `file://${target}`);
    return { page, faults };
  };
}

/** What axe-core finds wrong with a page's accessibility, however slight. */
export async function violationsOf(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  return await page.evaluate(
    "axe.run({ preload: false }).then(({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))",
  );
}

/** Whether the page, its dialog or one of its tables has to be scrolled sideways. */
export function overflows(page: Page): Promise<boolean> {
  return page.locator("html, dialog, .scroller").evaluateAll((boxes) =>
    boxes.some((box) => box.scrollWidth > box.clientWidth)
  );
}

/** Each width and colour scheme that a page must look right in. */
export const SCREENS = [360, 1280].flatMap((width) =>
  (["light", "dark"] as const).map((colorScheme) => ({ viewport: { width, height: 720 }, colorScheme }))
);
