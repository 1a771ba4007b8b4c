// A file as people save or paste it gives the clean file's result.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadPolicy } from "../../mod.ts";
import { REPAIRED } from "../support/pastes.ts";
import { scratchFolder } from "../support/programs.ts";
import { decodeAll } from "../support/reports.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport } from "../support/whole_reports.ts";

const eachLine = (change: (line: string) => string) => (text: string) => text.replace(/^.+$/gm, change);
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const FORMS: Record<string, (text: string) => string | Uint8Array> = {
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
  "CR CR LF": (text) => text.replaceAll("\n", "\r\r\n"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 from PowerShell": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "a shell prompt": (text) => `root@nas:~# smartctl -x /dev/sda\n${text}root@nas:~# `,
  "quoted in a mail": (text) => `You wrote:\n${text.replace(/^/gm, "> ")}`,
  "quoted twice": (text) => text.replace(/^/gm, ">> "),
  "a Markdown fence": (text) => `Here it is:\n\n\`\`\`text\n${text}\`\`\`\n`,
  "indented": eachLine((line) => `    ${line}`),
  "colour codes": eachLine((line) => `\x1b[1;32m${line.replace(/\d+$/, "\x1b[31m$&")}\x1b[0m\x1b[K`),
  "spaces collapsed": (text) => text.replace(/[ \t]+/g, " ").replace(/^ /gm, ""),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "no-break spaces in Latin-1": (text) => Buffer.from(text.replaceAll("  ", "\u00a0\u00a0"), "latin1"),
  "tabs for spaces": (text) => text.replace(/ {2,}/g, "\t"),
  "trailing spaces": eachLine((line) => `${line}  `),
  "double spacing": (text) => text.replaceAll("\n", "\n\n"),
  "trimmed": (text) => text.trim(),
};

describe.each(Object.entries(TEXT_SAMPLES))("%s", (_, text) => {
  test.each(Object.entries(FORMS))("%s", async (_, change) => {
    const clean = await decodeAll(text);
    expect([clean.reports.length > 0, clean.problems]).toEqual([true, []]);
    expect(await decodeAll(change(text))).toEqual(clean);
  });
});

test.each([
  ["nvme smart-log", "7%", "**120%**", "warning"],
  ["nvme smart-log", "7%", "120% after 2 years", "unknown"],
  ["nvme smart-log", "percentage_used", "--> $&", "unknown"],
  ["nvme smart-log", "critical_warning\t: 0", "$&xc <-- bad", "failing"],
  ["nvme smart-log", "media_errors\t: 0", "media_errors : 12k", "unknown"],
  ["skdump", /^197.*/m, "**$&**", "warning"],
  ["skdump", /^197.*/m, "--> $&", "unknown"],
  ["skdump", "Good: yes", "Good: *no* <-- look", "failing"],
  ["skdump", /^197.*/m, "Model: [OTHER]\nSMART Disk Health Good: no", "unknown"],
  ["CrystalDiskInfo without hex", /^C5.*/m, "[b]$&[/b]", "warning"],
  ["CrystalDiskInfo without hex", /^C5.*/m, "--> $&", "unknown"],
  ["attrlog", "2026-03-02", "*$&", "ok,damaged"],
])("%s with %s marked as %j is %s", async (name, plain, marked, outcome) => {
  const { reports, problems } = await decodeAll(TEXT_SAMPLES[name].replace(plain, marked));
  expect([...reports.map(({ health }) => health.verdict), ...problems.map(({ kind }) => kind)].join()).toBe(outcome);
});

const scratch = scratchFolder();
const REPORT = ataReport({ pending: 5 });
const utf32 = (text: string) => new Uint8Array(Uint32Array.from(text, (letter) => letter.charCodeAt(0)).buffer);

test.each([
  ["UTF-16 without a mark", utf16(REPORT), "without a byte-order mark"],
  ["big-endian UTF-16 without a mark", utf16(REPORT).swap16(), "without a byte-order mark"],
  ["UTF-32", utf32(`\ufeff${REPORT}`), "UTF-32"],
  ["plain text after UTF-16", Buffer.concat([utf16(`\ufeff${ataReport()}`), Buffer.from(REPORT)]), "another encoding"],
])("%s is damage, with its cause", async (_, bytes, cause) => {
  expect(await decodeAll(bytes))
    .toMatchObject({ reports: [], problems: [{ kind: "damaged", message: expect.stringContaining(cause) }] });
});

test("HTML just after a clean report is read", async () => {
  const { reports, problems } = await decodeAll(ataReport() + REPAIRED["HTML with br"](REPORT, () => 0));
  expect([reports.map(({ metrics }) => metrics.pendingSectors), problems]).toEqual([[0, 5], []]);
});

test.each([["HTML with br", 3000], ["quoted-printable without its headers", 1]])(
  "%s after %i clean reports is reported",
  async (form, count) => {
    expect((await decodeAll(ataReport().repeat(count) + REPAIRED[form](REPORT, () => 0))).problems)
      .toContainEqual(expect.objectContaining({ message: expect.stringContaining("after plain text") }));
  },
);

test("a policy in Latin-1 is read, unless a name in it has lost a letter", async () => {
  const path = join(scratch, "policy.json");
  const load = (rule: object) => (writeFileSync(path, JSON.stringify({ drives: [rule] }), "latin1"), loadPolicy(path));
  expect(await load({ host: "nas", comment: "geprüft" })).toMatchObject({ drives: [{ host: "nas" }] });
  await expect(load({ host: "büro" })).rejects.toThrow(/policy.json: its host .* is not in UTF-8/);
});
