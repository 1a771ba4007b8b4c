import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { ACTIONS } from "../../core/health/actions.ts";
import { summarizeFleet } from "../../mod.ts";
import { overflows, SCREENS, useBrowser, violationsOf } from "../support/browser.ts";
import { HOSTILE_MODELS, hostileDumps } from "../support/hostile.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { mailWithAttachment } from "../support/pastes.ts";
import { DENO_CLI, lacks, NODE_CLI, ROOT, run, scratchFolder } from "../support/programs.ts";

const scratch = scratchFolder();
const open = useBrowser();
const PAGE = join(scratch, "paste.html");
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const [WORN, FAILING] = ["worn-ssd", "failing-disk"]
  .map((name) => readFileSync(join(ROOT, `examples/dumps/${name}.txt`), "utf8"));

async function paste(page: Page, text: string) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+V");
}

/** Drops files and folders as a file manager does. */
async function drop(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page), data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 300, y: 200, data });
  }
}

/** Serves the page until the test ends, and notes what is asked for. */
async function serve() {
  const requested: string[] = [];
  const url = await serveOnLoopback((request, response) => {
    requested.push(request.url!);
    response.writeHead(200, { "content-type": "text/html" }).end(readFileSync(PAGE));
  });
  return { url, requested };
}

const shown = (page: Page, selector: string) =>
  expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("\n"));

beforeAll(() => expect(run([...NODE_CLI, "paste-page", PAGE])).toMatchObject({ code: 0, stderr: "" }));

describe.skipIf(lacks("chromium"))("the paste page", () => {
  test("judges a pasted report, and the next one in its place", async () => {
    const { page, faults } = await open(PAGE, CLIPBOARD);
    await paste(page, `root@nas:~# smartctl -x /dev/sda\n${WORN}root@nas:~# `);
    await shown(page, ".drive").toMatch(/Worn out: 131%[^]*reads 420,000, writes 120,000/);
    await paste(page, FAILING);
    await shown(page, ".drive").toMatch(/^EXAMPLE HD4000[^]*Replace now/);
    expect([await page.getByLabel("Report", { exact: true }).inputValue(), faults]).toEqual([FAILING, []]);
  });

  test("says that other text is no report, and drops the last verdict", async () => {
    const { page } = await open(PAGE);
    await page.getByLabel("Report", { exact: true }).fill(WORN);
    await shown(page, ".drive").toContain("P400e");
    await page.getByLabel("Report", { exact: true }).fill("my disk clicks");
    await shown(page, "#alert").toContain("not a SMART dump");
    expect(await page.locator(".drive").count()).toBe(0);
  });

  test("shows a dropped folder as fleet --html does", async () => {
    const written = join(scratch, "fleet.html");
    run([...NODE_CLI, "fleet", "examples/fleet", "--html", written]);
    const expected = await (await open(written)).page.locator("#fleet").innerText();
    const { page, faults } = await open(PAGE);
    await drop(page, join(ROOT, "examples/fleet"));
    await shown(page, "#fleet").toBe(expected);
    expect([expected, faults]).toEqual([expect.stringContaining("Replace 1 drive now"), []]);
  });

  test.skipIf(lacks("tar", "xz", "zstd", "bzip2")).each(["gz", "xz", "zst", "bz2"])(
    "opens a dropped tar.%s, and names a damaged file beside it",
    async (ending) => {
      const archive = join(scratch, `dumps.tar.${ending}`), cut = join(scratch, `cut.${ending}`);
      run(["tar", "-caf", archive, "examples/dumps"]);
      writeFileSync(cut, readFileSync(archive).subarray(0, 30));
      const { page } = await open(PAGE);
      await drop(page, archive, cut);
      await shown(page, "#found").toBe("3 drives");
      expect(await page.locator(".notice").textContent()).toMatch(/^1 input could not be read.*cut\./);
    },
  );

  test("reads a dropped mail's attachment, a saved forum page and a pasted quotation", async () => {
    const files = ["question.eml", "thread.html"].map((name) => join(scratch, name));
    writeFileSync(files[0], mailWithAttachment(gzipSync(WORN), "sda.txt.gz"));
    writeFileSync(files[1], `<html><body><pre>${FAILING.replaceAll("\n", "<br>")}</pre></body></html>`);
    const { page, faults } = await open(PAGE, CLIPBOARD);
    await drop(page, ...files);
    await shown(page, ".drive-card").toMatch(/^Replace now[^]*HD4000[^]*3,712[^]*P400e[^]*Worn out: 131%/);
    await paste(page, `You wrote:\n${WORN.replace(/^/gm, "> ")}`);
    await shown(page, ".drive").toContain("Worn out: 131%");
    expect(faults).toEqual([]);
  });

  test("offers its samples by keyboard, and copies a summary without serial numbers", async () => {
    const { page, faults } = await open(PAGE, CLIPBOARD);
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await shown(page, ".drive").toContain("EXAMPLE00002");
    await page.getByRole("button", { name: "A small fleet" }).press("Enter");
    await shown(page, "#found").toBe("4 drives");
    await paste(page, WORN.replace("200MAR", "200MAR EXAMPLE00001") + FAILING);
    await shown(page, "#found").toBe("2 drives");
    await page.getByRole("button", { name: "Copy a summary" }).press("Enter");
    await shown(page, "#progress").toContain("Copied");
    const summary = await page.evaluate(() => navigator.clipboard.readText());
    expect(summary).toMatch(/^Replace now$[^]*Reallocated sectors: 3,712[^]*P400e.*\nWatch$[^]*Worn out: 131%/m);
    expect([summary.includes("EXAMPLE0"), faults]).toEqual([false, []]);
  });

  test.each(["examples/fleet", "examples/dumps"])(
    "gives each drive of %s the action that the fleet's JSON does, in the pages and the summary",
    async (folder) => {
      const { attention, others = [] } = await summarizeFleet([join(ROOT, folder)], { others: true });
      const drives = [...attention, ...others], labels = drives.map(({ action }) => ACTIONS[action].label);
      const json = JSON.parse(run([...NODE_CLI, "fleet", folder, "--json"]).stdout);
      expect(json.attention).toMatchObject(attention.map(({ serial, action }) => ({ serial, action })));
      expect(labels).toEqual(expect.arrayContaining(["Replace now", "Watch", "OK"]));

      const written = join(scratch, "actions.html");
      run([...NODE_CLI, "fleet", folder, "--html", written]);
      const { page: pasted } = await open(PAGE, CLIPBOARD);
      await drop(pasted, join(ROOT, folder));
      await shown(pasted, "#found").toBe(`${drives.length} drives`);
      await pasted.getByRole("button", { name: "Copy a summary" }).click();
      await shown(pasted, "#progress").toContain("Copied");
      // The summary has no serial numbers, and keeps the fleet's order.
      const parts = (await pasted.evaluate(() => navigator.clipboard.readText())).split("\n\n").slice(0, -1);
      expect(parts.map((part) => /^([^,]+).*\n(.+?)(?: \(not checked.*)?$/m.exec(part)!.slice(1)))
        .toEqual(drives.map(({ model }, index) => [model, labels[index]]));

      for (const page of [pasted, (await open(written)).page]) {
        for (const [index, { serial }] of drives.entries()) {
          const card = page.locator(".drive-card", { hasText: serial! });
          await card.click();
          expect(
            [await card.locator(".badge").innerText(), await page.locator("dialog .advice b").innerText()],
            serial!,
          )
            .toEqual([labels[index], `${labels[index]}.`]);
          await page.keyboard.press("Escape");
        }
      }
    },
  );

  test("keeps markup in a report or a file's name as text", async () => {
    const files = ["hostile", "<img src=x onerror=hit=1>"].map((name) => join(scratch, name));
    writeFileSync(files[0], hostileDumps());
    cpSync(join(ROOT, "LICENSE"), files[1]);
    const { page, faults } = await open(PAGE);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Choose files").click()]);
    await chooser.setFiles(files);
    await shown(page, "#drives .link").toContain(HOSTILE_MODELS[0]);
    expect(await page.locator("#overview").textContent()).toContain("<img src=x");
    expect([await page.locator("img").count(), await page.evaluate("globalThis.hit"), faults])
      .toEqual([0, undefined, []]);
  });

  test("reads a dropped folder in the way that browsers other than Chromium offer", async () => {
    const { page } = await open((await serve()).url);
    await page.evaluate("delete DataTransferItem.prototype.getAsFileSystemHandle");
    await drop(page, join(ROOT, "examples/fleet"));
    await shown(page, "footer").toContain("4 drives in 16 captures");
  });

  test("a folder that is slow to list does not replace a report that was given since", async () => {
    const { page } = await open(PAGE);
    await page.evaluate(`DataTransferItem.prototype.getAsFileSystemHandle = () =>
      new Promise((resolve) => globalThis.finishListing = () => resolve({ kind: "file", name: "late", getFile: () => "" })); 0`);
    await drop(page, join(ROOT, "examples/fleet"));
    await page.getByRole("button", { name: "A worn SSD" }).click();
    await shown(page, ".drive").toContain("P400e");
    await page.evaluate("finishListing()");
    expect(await page.locator(".drive").allInnerTexts()).toEqual([expect.stringContaining("P400e")]);
  });

  test("cannot send anything, from the page or a worker, even to the server that it came from", async () => {
    const { url, requested } = await serve();
    const { page } = await open(url);
    const attempt = `fetch("${url}fetch").then(() => "sent", () => "refused")`;
    const outcomes = await page.evaluate(`Promise.all([
      ${attempt},
      new Promise((end) => Object.assign(new Image(), { onerror: () => end("refused"), src: "/image" })),
      new Promise((end) => {
        new Worker(URL.createObjectURL(new Blob(['${attempt}.then(postMessage)']))).onmessage = ({ data }) => end(data);
      }),
    ])`);
    expect([outcomes, requested]).toEqual([Array(3).fill("refused"), ["/"]]);
  });

  test.each(SCREENS)("fits, and passes axe-core: $viewport.width wide, $colorScheme", async (screen) => {
    const { page } = await open(PAGE, screen);
    expect([await overflows(page), await violationsOf(page)]).toEqual([false, []]);
    await page.getByRole("button", { name: "A worn SSD" }).click();
    await page.getByRole("button", { name: "Copy a summary" }).click();
    expect([await overflows(page), await violationsOf(page)]).toEqual([false, []]);
  });

  test("is written from the sources too, on Deno", async () => {
    const file = join(scratch, "deno.html");
    expect(run([...DENO_CLI, "paste-page", file])).toMatchObject({ code: 0, stderr: "" });
    const { page } = await open(file);
    await page.getByRole("button", { name: "A healthy NVMe" }).click();
    await shown(page, ".advice").toMatch(/^OK\. \(not checked: self-tests\)$/m);
  });
});
