// Backblaze's files and the drives' histories.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { DuckDBInstance } from "@duckdb/node-api";
import { describe, expect, test } from "vitest";
import { readReports, summarizeFleet } from "../../mod.ts";
import { run, RUNTIMES } from "../support/programs.ts";
import { DATA, lacksData } from "../support/shared_data.ts";

const FOLDER = join(DATA, "backblaze");

describe.skipIf(lacksData)("real fleets", () => {
  test.each(lacksData ? [] : readdirSync(FOLDER))("every cell of %s is in its Report", async (name) => {
    const [header, ...lines] = gunzipSync(readFileSync(join(FOLDER, name))).toString().trimEnd().split(/\r?\n/);
    const columns = header.split(",").map((column) => column.split("_"));
    const wrong: string[] = [];
    let row = 0;
    for await (const { capturedAt, drive, health, attributes } of readReports([join(FOLDER, name)])) {
      const cells = lines[row++].split(",");
      const failure = Number(health.findings.some(({ code }) => code === "marked-failed"));
      const own = {
        date: capturedAt!.slice(0, 10),
        serial: drive.serial,
        model: drive.model,
        capacity: drive.capacityBytes ?? -1,
        failure,
      };
      columns.forEach(([first, id, kind], column) => {
        const attribute = first === "smart" ? attributes.find((attribute) => attribute.id === Number(id)) : undefined;
        const ours = first !== "smart" ? own[first] : (kind === "raw" ? attribute?.raw : attribute?.value) ?? "";
        if (ours !== (typeof ours === "number" && cells[column] ? Number(cells[column]) : cells[column])) {
          wrong.push(`row ${row}, column ${column}: ${cells[column]} read as ${ours}`);
        }
      });
    }
    expect([row, wrong.slice(0, 5)]).toEqual([lines.length, []]);
  });

  test("each model's failure rate is DuckDB's", async () => {
    const file = join(FOLDER, "daily-2018.csv.gz"), duck = await (await DuckDBInstance.create()).connect();
    const query = `select model, count(*)::int driveDays, sum(failure)::int failures,
      round(avg(failure) * 365 * 100, 3) annualPercent from '${file}' group by model order by model`;
    const ours = (await summarizeFleet([file])).models.map(({ model, failureRate }) => ({ model, ...failureRate }));
    expect(ours.sort((a, b) => a.model < b.model ? -1 : 1)).toMatchObject(
      (await duck.runAndReadAll(query)).getRowObjects(),
    );
  });

  // The counts of captures come with the data. A few of its 8,851 ids are each on two drives.
  test.each(RUNTIMES)("fleet runs on them, on %s", (_, cli) => {
    const fleet = (name: string) => JSON.parse(run([...cli, "fleet", "--json", join(DATA, name)]).stdout);
    expect(fleet("backblaze")).toMatchObject({ captures: 510_615 + 19_545 + 8_906 + 21_195, damaged: 0, skipped: 0 });
    expect(fleet("drive-histories.tar.gz")).toMatchObject({ captures: 27_583, drives: 8_862, damaged: 0 });
  });
});
