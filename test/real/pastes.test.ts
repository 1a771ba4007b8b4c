// Real reports of unwell drives, rewritten as people paste them. SMARTLENS_PASTE_DRIVES and SMARTLENS_FUZZ_SEED make a
// larger or another run.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { nameOfEntry, sizeOfEntry } from "../../transports/files/tar_header.ts";
import { REPAIRED, type Rewrite, UNREPAIRED } from "../support/pastes.ts";
import { decodeAll, one } from "../support/reports.ts";
import { lacksData, REAL_REPORTS } from "../support/shared_data.ts";

const DRIVES = Number(process.env.SMARTLENS_PASTE_DRIVES ?? 200), seed = Number(process.env.SMARTLENS_FUZZ_SEED ?? 1);

const texts = new Map<string, Buffer>();
const unwell: { id: string; text: string; verdict: string }[] = [];
const report = (id: string): string => texts.get(id)!.toString();

describe.skipIf(lacksData)("real reports", () => {
  beforeAll(async () => {
    const tar = gunzipSync(readFileSync(REAL_REPORTS));
    for (let at = 0, size = 0; tar[at]; at += 512 + Math.ceil(size / 512) * 512) {
      size = sizeOfEntry(tar, at);
      if (tar[at + 156] === 0x30) texts.set(nameOfEntry(tar, at).slice(-12), tar.subarray(at + 512, at + 512 + size));
    }
    const ids = [...texts.keys()];
    for (
      const id of new Set(
        fc.sample(fc.nat({ max: 2 ** 30 }), { seed, numRuns: 30 * DRIVES, unbiased: true }).map((n) =>
          ids[n % ids.length]
        ),
      )
    ) {
      const { reports } = await decodeAll(texts.get(id)!), verdict = reports[0]?.health.verdict;
      if (verdict === "warning" || verdict === "failing") unwell.push({ id, text: report(id), verdict });
      if (unwell.length === DRIVES) break;
    }
    expect(unwell).toHaveLength(DRIVES);
  });

  /** The drives that a monitor would now call well, and those whose verdict has changed. */
  async function outcomesOf(rewrite: Rewrite): Promise<{ missed: string[]; changed: string[] }> {
    const numbers = fc.sample(fc.nat(), { seed, numRuns: 997, unbiased: true }),
      missed: string[] = [],
      changed: string[] = [];
    let next = 0;
    for (const { id, text, verdict } of unwell) {
      const { reports, problems } = await decodeAll(rewrite(text, (count) => numbers[next++ % numbers.length] % count));
      const verdicts = reports.map(({ health }) => health.verdict);
      if (verdicts.includes("ok") || (verdicts.length === 0 && !problems.some(({ kind }) => kind === "damaged"))) {
        missed.push(id);
      }
      if (verdicts.join() !== verdict || problems.length > 0) changed.push(id);
    }
    return { missed, changed };
  }

  test.each(Object.entries(REPAIRED))("%s: none is ok, and 19 in 20 keep their verdict", async (_, rewrite) => {
    const { missed, changed } = await outcomesOf(rewrite);
    expect(missed).toEqual([]);
    expect(changed.length, changed.join()).toBeLessThanOrEqual(0.05 * DRIVES);
  });

  test.each(Object.entries(UNREPAIRED))("%s: none is ok", async (_, rewrite) => {
    expect((await outcomesOf(rewrite)).missed).toEqual([]);
  });

  test.each([/^.*not supported.*\n\n?/gm, /^.*(not supported|failed(:.*)?)\n\n?/gm])(
    "a SATADOM's report is whole without %s",
    async (lines) => expect((await one(report("0745C87F50A2").replace(lines, ""))).health.verdict).toBe("ok"),
  );
});
