import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeSimulatedArchive } from "../../bench/simulated_archive.ts";
import { useBrowser } from "../support/browser.ts";
import { HOSTILE_MODELS, hostileDumps } from "../support/hostile.ts";
import { DENO_CLI, lacks, NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { lacksData, REAL_REPORTS } from "../support/shared_data.ts";

const scratch = scratchFolder();
const open = useBrowser();

function pageOf(input: string, cli = NODE_CLI) {
  const file = join(scratch, `${crypto.randomUUID()}.html`);
  expect(run([...cli, "fleet", input, "--html", file])).toMatchObject({ code: 0, stderr: "" });
  return file;
}

describe.skipIf(lacks("chromium"))("the fleet page", () => {
  test.skipIf(lacksData)(
    "among 32,474 real drives, a search for P400e shows the worn-out one first, and why",
    async () => {
      const { page, faults } = await open(pageOf(REAL_REPORTS));
      await page.getByLabel("Search drives").fill("p400e");
      expect(await page.locator("#drives tbody tr").allInnerTexts()).toEqual([
        expect.stringMatching(/warning[^]*85454543B108[^]*Worn out: 172%/),
        ...Array(3).fill(expect.stringMatching(/^ok/)),
      ]);
      await page.locator("#drives .link").first().click();
      expect(await page.getByRole("dialog").innerText()).toMatch(/False alarm[^]*Unaligned accesses/);
      expect([await page.locator("#omitted").innerText(), faults]).toEqual([
        expect.stringContaining("only the 6,000 drives"),
        [],
      ]);
    },
  );

  test("filters, sorts and opens trend charts by keyboard", async () => {
    writeSimulatedArchive(join(scratch, "archive"), 60, 90);
    const { page, faults } = await open(pageOf(join(scratch, "archive"), DENO_CLI));
    const press = async (name: string | RegExp) => await page.getByRole("button", { name }).first().press("Enter");
    await expect.poll(() => page.locator("#distributions canvas").count()).toBe(3);
    await press("Life left");
    const life = (await page.locator("#drives tbody td:nth-child(4)").allInnerTexts()).map(parseFloat);
    expect([life.length, life]).toEqual([25, life.toSorted((a, b) => b - a)]);
    await press(/^3\s*warning/);
    expect(await page.getByRole("status").innerText()).toBe("3 of 60 drives");
    await page.locator("#drives .link").first().press("Enter");
    await expect.poll(() => page.locator("dialog canvas").count()).toBeGreaterThan(1);
    await page.keyboard.press("Escape");
    expect([await page.getByRole("dialog").isVisible(), faults]).toEqual([false, []]);
  });

  test("opens a drive from its row and its address, and downloads what the filter shows", async () => {
    const { page, faults } = await open(pageOf("examples/fleet"));
    await page.locator("#drives tbody td:nth-child(3)").nth(1).click();
    expect(await page.getByRole("dialog").innerText()).toContain("EXAMPLE00012");
    await page.reload();
    expect([page.url(), await page.getByRole("dialog").innerText()])
      .toEqual(Array(2).fill(expect.stringContaining("EXAMPLE00012")));
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "to replace now" }).click();
    const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
    const listed = run([...NODE_CLI, "fleet", "examples/fleet", "--csv", "-"]).stdout.split(/(?<=\n)/);
    expect([readFileSync(await download.path(), "utf8"), faults]).toEqual([listed[0] + listed[1], []]);
  });

  test("fits a narrow screen, and follows the dark setting", async () => {
    const { page } = await open(pageOf("examples/dumps"), {
      viewport: { width: 360, height: 700 },
      colorScheme: "dark",
    });
    await page.locator("#drives .link").first().click();
    expect(
      await page.evaluate(
        "[document.documentElement, document.querySelector('dialog')].every((box) => box.scrollWidth <= box.clientWidth)",
      ),
    ).toBe(true);
    expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(16, 20, 24)");
  });

  test("markup in a model stays text", async () => {
    writeFileSync(join(scratch, "hostile"), hostileDumps());
    const { page, faults } = await open(pageOf(join(scratch, "hostile")));
    await page.getByRole("button", { name: HOSTILE_MODELS[0] }).first().click();
    expect(await page.locator("#drives .link").allInnerTexts()).toEqual(
      expect.arrayContaining(HOSTILE_MODELS.slice(0, 3)),
    );
    expect([await page.locator("img").count(), await page.evaluate("globalThis.hit"), faults]).toEqual([
      0,
      undefined,
      [],
    ]);
  });
});
