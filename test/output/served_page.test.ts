import { Buffer } from "node:buffer";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeEach, describe, expect, test } from "vitest";
import { writeSimulatedArchive } from "../../bench/simulated_archive.ts";
import { type FleetPageOptions, summarizeFleet, writeFleetPage } from "../../mod.ts";
import { useBrowser } from "../support/browser.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { lacks, scratchFolder } from "../support/programs.ts";

const scratch = scratchFolder();
const open = useBrowser();

/** A page, the status of an error, or `null` to hang up. */
let answer: string | number | null;
let url: string;
beforeEach(async () => {
  url = await serveOnLoopback(async (_, response) => {
    const given = answer;
    // Slow on purpose: a test that does not wait for the answer then fails on every machine.
    await sleep(200);
    if (given === null) return response.destroy();
    response.writeHead(typeof given === "number" ? given : 200, { "content-type": "text/html" }).end(String(given));
  });
});

async function htmlOf(drives: number, days: number, options: FleetPageOptions = { renews: true }) {
  const archive = join(scratch, "archive"), parts: Uint8Array[] = [];
  writeSimulatedArchive(archive, drives, days);
  await writeFleetPage(await summarizeFleet([archive], { details: true }), (part) => void parts.push(part), options);
  return Buffer.concat(parts).toString();
}

describe.skipIf(lacks("chromium"))("a page that is served", () => {
  test("takes new data, and keeps the filter, order, scroll, open drive and focus", async () => {
    answer = await htmlOf(100, 3);
    const { page, faults } = await open(url, { hasTestClock: true, viewport: { width: 1280, height: 500 } });
    await page.getByLabel("Search drives").fill("p400e");
    await page.getByLabel("Sort by").selectOption("Serial or file");
    await page.getByRole("button", { name: "Show more" }).first().click();
    const row = page.locator("#drives tr", { hasText: "SIM00000089" }), dialog = page.getByRole("dialog");
    await row.click();
    await dialog.evaluate((box) => box.scrollTop = 200);
    const place = async () => [(await row.boundingBox())!.y, await dialog.evaluate((box) => box.scrollTop)];
    const before = await place();

    answer = await htmlOf(120, 5, { renews: true, stale: "The <b>folder</b> cannot be read." });
    await page.clock.fastForward(61_000);
    await expect.poll(() => page.locator("#found").innerText()).toBe("60 of 120 drives");
    expect(await dialog.innerText()).toMatch(/The <b>folder<\/b> cannot be read[^]*SIM00000089[^]*Captures\s+5/);
    expect(await place()).toEqual(before.map((value) => expect.closeTo(value, -0.5)));
    await page.keyboard.press("Escape");
    await expect.poll(() => row.locator(":focus").count()).toBe(1);
    expect([await page.getByRole("alert").innerText(), faults]).toEqual(["The <b>folder</b> cannot be read.", []]);
  });

  test("says when it cannot renew itself, keeps what it has, and recovers", async () => {
    const html = answer = await htmlOf(4, 2);
    const { page } = await open(url, { hasTestClock: true });
    // Each alert differs from the one before, so seeing it means that the page has dealt with the answer.
    const outcomes: [typeof answer, RegExp][] = [
      [503, /^Cannot renew this page: .*503/],
      ["<p>Log in</p>", /is not this page/],
      [null, /does not answer/],
      [html.slice(0, html.indexOf('"texts"')), /is not this page/],
      [html, /^$/],
    ];
    for (const [next, alert] of outcomes) {
      answer = next;
      await page.clock.fastForward(61_000);
      await expect.poll(() => page.getByRole("alert", { includeHidden: true }).innerText()).toMatch(alert);
      expect(await page.locator(".drive-card").count()).toBe(4);
    }
  });

  test.each([true, false])("may fetch from its own server only if it renews: %s", async (renews) => {
    answer = await htmlOf(2, 1, { renews });
    const { page } = await open(url);
    expect(await page.evaluate("fetch('/').then(() => true, () => false)")).toBe(renews);
    await expect(page.addScriptTag({ content: "globalThis.hit = 1" })).rejects.toThrow(/Content Security Policy/);
  });
});
