import { Buffer } from "node:buffer";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { writeSimulatedArchive } from "../../bench/simulated_archive.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { DAY } from "../../core/text/times.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { overflows, SCREENS, useBrowser, violationsOf } from "../support/browser.ts";
import { HOSTILE_MODELS, hostileDumps } from "../support/hostile.ts";
import { DENO_CLI, lacks, NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";
import { lacksData, REAL_REPORTS } from "../support/shared_data.ts";
import { writeHomeFleet } from "./home_fleet.ts";

const scratch = scratchFolder();
const open = useBrowser();
const [HOME, SIXTY] = ["home", "sixty"].map((name) => join(scratch, name));
const VENDOR_ROUTINE = "# 1  Vendor (0x50)       Completed without error       00%         1         -";

function pageOf(args: string[], cli = NODE_CLI) {
  const file = join(scratch, `${crypto.randomUUID()}.html`);
  const { stderr } = run([...cli, "fleet", ...args, "--html", file]);
  expect(readFileSync(file, "utf8"), stderr).toContain("</html>");
  return file;
}

const textsOf = async (page: Page, selector: string) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first().press("Enter");
const column = (page: Page, title: string) => textsOf(page, `#drives td[data-title="${title}"]`);

let lastCapturedAt: number;
beforeAll(async () => {
  lastCapturedAt = await writeHomeFleet(HOME, 100);
  writeSimulatedArchive(SIXTY, 60, 30);
});

describe.skipIf(lacks("chromium"))("the fleet page", () => {
  describe("at a glance", () => {
    test("a phone's first screen says what to do, and how old the page and its data are", async () => {
      const { page, faults } = await open(pageOf([HOME]), SCREENS[0]);
      expect(await textsOf(page, ".headline, .tiles button"))
        .toEqual(["Replace 1 drive now", "1 Replace now", "1 Watch", "4 OK"]);
      expect(await page.locator("#times").innerText()).toMatch(/Page made: just now.*Newest capture: 6\d min ago/s);
      expect((await page.locator(".reason").first().boundingBox())!.y).toBeLessThan(600);
      await press(page, "1 Watch");
      expect([await textsOf(page, ".drive-card h3"), faults]).toEqual([[expect.stringContaining("P400e")], []]);
    });

    test("it stops saying that all is well once its captures are old", async () => {
      const { page } = await open(pageOf([HOME, "--model", "*(simulated)"]), { hasTestClock: true });
      expect(await textsOf(page, ".headline")).toEqual(["Nothing to do: 2 drives are OK"]);
      await page.clock.fastForward(10 * DAY);
      expect(await textsOf(page, ".headline")).toEqual(["2 drives were OK when last captured"]);
      expect(await page.locator("#times").innerText()).toContain("Newest capture: 10 days ago");
    });

    test("one drive's fresh capture does not vouch for another's old one", async () => {
      const { page } = await open(pageOf(["sim:hard-disk", "examples/dumps/healthy-nvme.json"]));
      expect(await textsOf(page, ".headline")).toEqual(["2 drives were OK when last captured"]);
    });

    test("what could not be read, or was left out, is said", async () => {
      const folder = join(scratch, "damaged");
      cpSync(join(ROOT, "examples/dumps"), folder, { recursive: true });
      writeFileSync(join(folder, "cut.gz"), new Uint8Array([0x1f, 0x8b, 8, 0, 0, 0]));
      const { page } = await open(pageOf([folder, "--exclude", "**/*.txt"]));
      expect(await textsOf(page, ".headline")).toEqual(["1 input could not be read"]);
      await page.locator(".notice summary").click();
      expect(await page.locator(".notice").innerText()).toMatch(/2 paths were excluded[^]*cut\.gz/);
    });

    test("a drive that the policy ignores is counted apart", async () => {
      const policy = join(scratch, "policy.json");
      writeFileSync(policy, JSON.stringify({ drives: [{ serial: "SIM000000002", ignore: true }] }));
      const { page } = await open(pageOf([HOME, "--policy", policy]));
      expect(await textsOf(page, ".tiles button")).toEqual(["0 Replace now", "1 Watch", "4 OK", "1 Ignored"]);
    });
  });

  test("a host that has gone quiet is named, and damage that later captures outdate raises no alarm", async () => {
    const folder = join(scratch, "quiet"), drives = [1, 2, 3].map((seed) => new SimulatedDrive("hard-disk", { seed }));
    mkdirSync(folder);
    for (let daysAgo = 9; daysAgo >= 0; daysAgo--) {
      const time = Date.now() - daysAgo * DAY - DAY / 24;
      const records = drives.slice(0, daysAgo < 4 ? 2 : 3).map((drive, index) => {
        drive.advance({ hours: 24 });
        return encodeCapture({ ...drive.snapshot(), host: index < 2 ? "nas" : "<b>web", device: `sd${index}`, time });
      });
      const bytes = Buffer.concat(records), day = new Date(time).toISOString().slice(0, 10);
      writeFileSync(join(folder, `${day}.smart`), daysAgo === 7 ? bytes.subarray(0, -100) : bytes);
    }
    const { page } = await open(pageOf([folder]));
    expect(await textsOf(page, ".headline, .notice, .omissions")).toEqual([
      "1 drive not seen lately",
      expect.stringMatching(/^Host <b>web, with 1 drive, has sent nothing since/),
      "1 old input is damaged, but later captures were read.",
    ]);
  });

  describe("a small fleet", () => {
    test("is cards by host, and one chart of temperatures", async () => {
      const { page, faults } = await open(pageOf([HOME], DENO_CLI));
      expect(await textsOf(page, ".hosts h2")).toEqual(["nas 4 drives", "web 2 drives"]);
      expect((await textsOf(page, ".drive-card"))[0]).toMatch(
        /^Replace now.*sdb.*grew from 0 to 147.*4 TB.*years.*°C Reallocated 147.*0 → 147.*Self-test: short, passed/,
      );
      const plot = page.locator(".temperatures .u-over");
      await plot.hover({ position: { x: 1, y: 50 } });
      const firstDay = new Date(lastCapturedAt - 99 * DAY).toISOString().slice(0, 10);
      await expect.poll(() => textsOf(page, ".legend li"))
        .toEqual([firstDay, ...Array(5).fill(expect.stringMatching(/^(nas|web) \/dev\/sd. \d\d °C$/))]);
      expect(faults).toEqual([]);
    });

    test("tells drives of one model apart in its legend, where they have no host", async () => {
      const { page } = await open(pageOf(["examples/fleet"]));
      expect((await textsOf(page, ".legend span")).map((name) => name.split(" ")[0]))
        .toEqual(["EXAMPLE00011", "EXAMPLE00012", "EXAMPLE00021", "EXAMPLE00022"]);
    });

    test("gives the last real self-test, and not a maker's routine that came after it", async () => {
      const folder = join(scratch, "routine"), dump = join(folder, "failing-disk.txt");
      cpSync(join(ROOT, "examples/dumps"), folder, { recursive: true });
      writeFileSync(dump, readFileSync(dump, "utf8").replace(/^# 1 /m, `${VENDOR_ROUTINE}\n# 2 `));
      const { page } = await open(pageOf([folder]));
      expect((await textsOf(page, ".drive-card"))[0]).toMatch(/Self-test: \w+, failed/);
    });

    test("opens a drive from its card and its address, and downloads what the filter shows", async () => {
      const { page, faults } = await open(pageOf(["examples/fleet"]));
      await page.locator(".drive-card", { hasText: "EXAMPLE00012" }).click();
      expect(await page.getByRole("dialog").innerText()).toContain("EXAMPLE00012");
      await page.reload();
      expect([page.url(), await page.getByRole("dialog").innerText()])
        .toEqual(Array(2).fill(expect.stringContaining("EXAMPLE00012")));
      await page.keyboard.press("Escape");
      await press(page, "Replace now");
      const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
      const listed = run([...NODE_CLI, "fleet", "examples/fleet", "--csv", "-"]).stdout.split(/(?<=\n)/);
      expect([readFileSync(await download.path(), "utf8"), faults]).toEqual([listed[0] + listed[1], []]);
    });
  });

  describe("a large fleet", () => {
    test("sorts, filters, groups and opens drives by keyboard, and keeps the focus", async () => {
      const { page, faults } = await open(pageOf([SIXTY, HOME]));
      const focused = () => page.locator(":focus").innerText();
      await press(page, /^Life left/);
      const life = (await column(page, "Life left")).map(parseFloat);
      expect([life.length, life]).toEqual([40, life.toSorted((a, b) => a - b)]);
      await page.keyboard.press("Enter");
      expect((await column(page, "Life left")).map(parseFloat)[0]).toBeGreaterThan(life.at(-1)!);
      await press(page, "Show more (26 left)");
      expect(await page.locator("#drives tbody tr").nth(40).locator(":focus").count()).toBe(1);

      await page.getByLabel("Group by").selectOption("host");
      await press(page, /^nas$/);
      expect([await focused(), await column(page, "Place")])
        .toEqual(["nas", Array(4).fill(expect.stringMatching(/^nas/))]);
      await page.keyboard.press("Tab");
      const model = await focused();
      await page.keyboard.press("Enter");
      expect(await page.locator("#details-title").innerText()).toBe(model);
      await page.keyboard.press("Escape");
      expect([await page.getByRole("dialog").isVisible(), await focused()]).toEqual([false, model]);

      await press(page, "1 Replace now");
      expect([await page.locator("#found").innerText(), await focused(), faults])
        .toEqual(["1 of 66 drives", expect.stringContaining("Replace now"), []]);
    });

    test("has the counts and their growth, and no empty column", async () => {
      const { page } = await open(pageOf([SIXTY, HOME]));
      await press(page, "Reallocated growth");
      expect([(await column(page, "Reallocated"))[0], (await column(page, "Reallocated growth"))[0]])
        .toEqual(["147", "+147"]);
      expect(await column(page, "Pending growth")).toEqual([]);
      await page.getByLabel("Search drives").fill("simulated disk");
      expect([await column(page, "Reallocated"), await column(page, "Life left")]).toEqual([["147", "0", "0"], []]);
    });

    test.skipIf(lacksData)("of real drives is all in its tiles, and a search finds the worn-out P400e", async () => {
      const { page, faults } = await open(pageOf([REAL_REPORTS]));
      const counts = (await textsOf(page, ".tiles b")).map((text) => Number(text.replace(",", "")));
      expect(`${counts.reduce((a, b) => a + b).toLocaleString("en")} drives`).toBe(
        await page.locator("#found").innerText(),
      );
      await page.getByLabel("Search drives").fill("p400e");
      expect(await textsOf(page, "#drives tbody tr")).toEqual([
        expect.stringMatching(/85454543B108.*Life is low/),
        ...Array(3).fill(expect.stringMatching(/^OK/)),
      ]);
      await page.locator("#drives .link").first().click();
      expect(await page.getByRole("dialog").innerText()).toMatch(/Worn out: 172%[^]*Unaligned accesses[^]*False alarm/);
      expect([await page.locator("footer").innerText(), faults])
        .toEqual([expect.stringContaining("only the 6,000 drives"), []]);
    });
  });

  describe("one drive", () => {
    test("says what to do once, and then what changed, its logs and its attributes", async () => {
      const { page } = await open(pageOf([HOME, "--serial", "SIM000000002"]));
      expect((await page.locator("main").innerText()).match(/^.*\breplace\b.*$/gim))
        .toEqual(["Replace now. Copy its data off and replace it now."]);
      expect(await textsOf(page, ".drive section > h3")).toEqual([
        "What changed",
        "Self-tests",
        "Errors",
        "Attributes",
      ]);
      expect((await textsOf(page, ".timeline li"))[0])
        .toMatch(/^[\d-]{10} Reallocated sectors 117 → 147 · Uncorrectable errors 2 → 3$/);
    });

    test.each([
      ["p400e,wear=131", /^Watch\. Back up, and plan to replace it\.\s+Worn out[^]*Unaligned accesses/m],
      ["eu500,wear=40", /Life left\s+60%[^]*Spare blocks, worst/],
      ["xceedlite", /Life left[^]*Good block rate/],
      ["realssd-eusb", /Spare blocks\s+\d+[^]*Erase counts\s+min/],
      ["nvme", /Unsafe shutdowns\s+\d/],
    ])("shows what a simulated %s reports", async (drive, text) => {
      const { page } = await open(pageOf([`sim:${drive}`]));
      expect(await page.locator(".drive").innerText()).toMatch(text);
    });

    test("charts the range of its forecast, with the values under the pointer", async () => {
      const { page } = await open(pageOf([HOME, "--model", "*P400e*"]));
      const figure = page.locator("figure", { hasText: "forecast" }), plot = figure.locator(".u-over");
      const caption = () => figure.locator("figcaption").innerText();
      expect(await caption()).toMatch(/^Runs out between/);
      await plot.hover({ position: { x: 0.5, y: 20 } });
      await expect.poll(caption).toMatch(/^[\d-]{10}: 70%$/);
      await plot.hover();
      await expect.poll(caption).toMatch(/: about \d+% \(\d+% to \d+%\)$/);
    });
  });

  test.each(SCREENS)("every view fits, and passes axe-core: $viewport.width wide, $colorScheme", async (screen) => {
    for (const inputs of [["examples/dumps/failing-disk.txt"], ["examples/dumps"], [HOME], [SIXTY, HOME]]) {
      const { page, faults } = await open(pageOf(inputs), screen);
      expect([await overflows(page), await violationsOf(page)], String(inputs)).toEqual([false, []]);
      if (inputs[0] === HOME) {
        await page.locator("#drives .link").first().click();
        expect([await overflows(page), await violationsOf(page)]).toEqual([false, []]);
      }
      expect([await page.evaluate("getComputedStyle(document.body).backgroundColor"), faults])
        .toEqual([screen.colorScheme === "dark" ? "rgb(16, 20, 24)" : "rgb(244, 245, 247)", []]);
      await page.close();
    }
  });

  test.each([["cards", []], ["the table", [SIXTY]]])("markup from a drive stays text in %s", async (_, others) => {
    writeFileSync(join(scratch, "hostile"), hostileDumps());
    const { page, faults } = await open(pageOf([join(scratch, "hostile"), ...others]));
    expect(await page.locator("#drives .link").allInnerTexts())
      .toEqual(expect.arrayContaining(HOSTILE_MODELS.slice(0, 3)));
    await press(page, HOSTILE_MODELS[0]);
    expect(await page.locator("#details-title").innerText()).toBe(HOSTILE_MODELS[0]);
    expect([await page.locator("img").count(), await page.evaluate("globalThis.hit"), faults])
      .toEqual([0, undefined, []]);
  });
});
