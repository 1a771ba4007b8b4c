import { statSync } from "node:fs";
import type { Command } from "commander";
import { jsonText } from "../../core/text/text.ts";
import { definePlugin, listPlugins, loadPlugins, type Plugin, readReports, type Report } from "../../mod.ts";
import { withDecodeOptions, withExamples } from "../options.ts";
import { PluginTrial } from "../plugin_trial.ts";
import { type DecodeFlags, pluginOptionsOf, reading } from "../reading.ts";
import { hanging } from "../render/layout.ts";
import { reportText } from "../render/report.ts";
import { complain, print } from "../terminal.ts";

function printRow(label: string, text: string): void {
  print(hanging(`${label.padEnd(21)} `, text).join("\n"));
}

async function list(flags: DecodeFlags & { json?: boolean }): Promise<void> {
  const plugins = listPlugins(await pluginOptionsOf(flags));
  if (flags.json) print(jsonText(plugins.map(({ id, name }) => ({ id, name }))));
  else for (const { id, name } of plugins) printRow(id, name);
}

function describe({ id, name, match, attributes, variants = [], rules = [], formats = [] }: Plugin): void {
  printRow(id, `${name}: the definition is valid`);
  for (const conditions of [match].flat()) {
    printRow("  matches", Object.entries(conditions).map(([key, value]) => `${key} ${value}`).join(" and "));
  }
  if (rules.length > 0) printRow("  rules", rules.map(({ code }) => code).join(", "));
  if (formats.length > 0) printRow("  formats", formats.map(({ name }) => name).join(", "));
  const all = [...attributes, ...variants.flatMap((variant) => variant.attributes)];
  const metrics = all.flatMap(({ fields = {} }) => Object.values(fields).flatMap(({ metric }) => metric ?? []));
  printRow("  attributes", [...new Set(all.map(({ id }) => id))].join(", ") || "none");
  printRow("  feeds", [...new Set(metrics)].join(", ") || "no metric");
}

/** The Reports with nothing of the plugins but their formats, in the same order; none if an input cannot be read twice. */
function reportsWithout(own: Plugin[], inputs: string[]): AsyncGenerator<Report> | undefined {
  const isLasting = (input: string): boolean => {
    const stats = statSync(input, { throwIfNoEntry: false });
    return stats ? stats.isFile() || stats.isDirectory() : input !== "-";
  };
  const plugins = [
    definePlugin({ id: "formats-alone", name: "Formats", formats: own.flatMap(({ formats = [] }) => formats) }),
  ];
  return inputs.every(isLasting) ? readReports(inputs, { plugins, onProblem(): void {} }) : undefined;
}

async function check(module: string, inputs: string[]): Promise<void> {
  const plugins = await loadPlugins(module),
    isOwn = (id: string): boolean => plugins.some((plugin) => plugin.id === id);
  listPlugins({ plugins }).filter(({ id }) => isOwn(id)).forEach(describe);
  if (inputs.length === 0) return print("\nGive it some dumps, to see what it decodes and what it takes over.");

  const trial = new PluginTrial(), samples = new Map<string, Report>(), others = reportsWithout(plugins, inputs);
  const uses = new Map(
    plugins.flatMap(({ rules = [], formats = [] }) => [
      ...rules.map(({ code }) => code),
      ...formats.map(({ name }) => name),
    ]).map((name) => [name, 0]),
  );
  let hasFailed = false;
  await reading({}, { showsProgress: true }, async (options) => {
    for await (const report of readReports(inputs, { ...options, plugins })) {
      const without: Report | undefined = (await others?.next())?.value;
      const codes = report.health.findings.map(({ code }) => code);
      hasFailed ||= codes.includes("plugin-failed");
      for (const name of [report.source.format, ...codes]) if (uses.has(name)) uses.set(name, uses.get(name)! + 1);
      if (!isOwn(report.plugin.id)) {
        trial.addOther(report);
        continue;
      }
      trial.add(report, without);
      if (!samples.has(report.plugin.id)) samples.set(report.plugin.id, report);
    }
  });
  const rows = trial.rows();
  print();
  if (samples.size === 0) print("It matches none of the captures.");
  for (const row of rows) printRow(...row);
  if (uses.size > 0) printRow("Rules and formats", [...uses].map(([name, count]) => `${name} (${count})`).join(", "));
  if (rows.some(([label]) => label === "Metrics lost")) {
    print("To keep what another plugin decodes, name it in `extends`.");
  }
  if (hasFailed) {
    complain(`The plugin ${module} failed on a capture`);
    process.exitCode = 1;
  }
  for (const report of samples.values()) {
    print(`\nThe first capture that ${report.plugin.id} decodes:\n\n${reportText(report)}`);
  }
}

/** Adds `plugins list` and `plugins check`. */
export function registerPlugins(program: Command): void {
  const plugins = program.command("plugins").description("list the known drive families, or check your own plugin");
  withExamples(plugins, "smartlens plugins list", "smartlens plugins check ./acme.js dumps/");

  const listing = plugins.command("list").description("list the plugins, in order of precedence").option(
    "--json",
    "print JSON",
  );
  withExamples(withDecodeOptions(listing), "smartlens plugins list", "smartlens plugins list --plugin ./acme.js")
    .action(list);

  const checking = plugins.command("check").description("validate a plugin, and show what it matches and decodes")
    .argument("<module>", "a path or a package").argument("[input...]", "dumps to try it on");
  withExamples(checking, "smartlens plugins check ./acme.js", "smartlens plugins check smartlens-acme dumps/").action(
    check,
  );
}
