// These are promises. A name may be added to a snapshot, and never removed or changed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { expect, test } from "vitest";
import * as browser from "../../browser.ts";
import { createProgram } from "../../cli/program.ts";
import * as mod from "../../mod.ts";
import * as simulator from "../../simulator.ts";
import { DENO, ROOT, run } from "../support/programs.ts";

const commandsOf = (command: Command): Command[] => [command, ...command.commands.flatMap(commandsOf)];

test("the exported values", () => {
  expect({
    mod: Object.keys(mod).sort(),
    browser: Object.keys(browser).sort(),
    simulator: Object.keys(simulator).sort(),
  }).toMatchSnapshot();
});

test("the exported names, types too", () => {
  const { stdout } = run([DENO, "doc", "--json", "mod.ts", "simulator.ts"]);
  const modules: { symbols: { name: string; declarations: { declarationKind: string }[] }[] }[] = Object.values(
    JSON.parse(stdout).nodes,
  );
  const exported = modules.flatMap(({ symbols }) =>
    symbols.filter(({ declarations }) => declarations[0].declarationKind === "export")
  );
  expect(exported.map(({ name }) => name).sort().join(" ")).toMatchSnapshot();
});

test("the commands, their arguments and their flags", () => {
  const usage = (command: Command) =>
    [
      command.name(),
      command.usage(),
      ...command.options.map(({ flags, argChoices }) => `${flags} ${argChoices ?? ""}`.trim()),
    ].join(" | ");
  expect(commandsOf(createProgram()).map(usage)).toMatchSnapshot();
});

test("every command's help has examples and fits 80 columns", () => {
  for (const command of commandsOf(createProgram())) {
    let help = "";
    command.configureOutput({ writeOut: (text) => help += text, getOutHelpWidth: () => 80 }).outputHelp();
    expect(help).toMatch(/Examples:\n {2}.*smartlens/);
    expect(help.split("\n").filter((line) => line.length > 80)).toEqual([]);
  }
});

test("the keys of a Report, at every depth", async () => {
  const { definitions } = JSON.parse(readFileSync(join(ROOT, "docs/report.schema.json"), "utf8"));
  const keys = Object.entries<{ properties?: object; enum?: string[]; anyOf?: { enum?: string[] }[] }>(definitions).map(
    (
      [name, { properties, enum: values, anyOf }],
    ) => `${name}: ${(values ?? anyOf?.[1].enum ?? Object.keys(properties ?? {})).join(" ")}`,
  );
  expect(keys).toMatchSnapshot();
  const { value } = await mod.readReports(["sim:p400e"]).next();
  expect(Object.keys(value)).toEqual(definitions.Report.required);
});

test("the keys of a fleet's summary, the columns of the tables, and the plugins' ids", async () => {
  const summary = await mod.summarizeFleet([join(ROOT, "examples/dumps")], { details: true });
  const header = async (rows: "captures" | "attributes") => {
    const chunks: Uint8Array[] = [];
    await mod.exportReports(["sim:eu500"], { format: "csv", rows, output: (bytes) => void chunks.push(bytes) });
    return Buffer.concat(chunks).toString().split("\n")[0];
  };
  const keys = [summary, summary.attention[0], summary.others![0].forecast!, summary.models[0]].map((object) =>
    Object.keys(object).join(" ")
  );
  expect([
    ...keys,
    await header("captures"),
    await header("attributes"),
    mod.listPlugins().map(({ id }) => id).sort().join(" "),
  ]).toMatchSnapshot();
});
