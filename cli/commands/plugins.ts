import type { Command } from "commander";
import { grouped } from "../../core/words/numbers.ts";
import { jsonText } from "../../core/words/text.ts";
import { listPlugins, loadPlugins, type Plugin, readReports, type Report } from "../../mod.ts";
import { withDecodeOptions, withExamples } from "../options.ts";
import { type DecodeFlags, pluginOptionsOf, reading } from "../reading.ts";
import { hanging } from "../render/layout.ts";
import { reportText } from "../render/report.ts";
import { print } from "../terminal.ts";

const MODELS_SHOWN = 10;

function printRow(label: string, text: string): void {
  print(hanging(`${label.padEnd(21)} `, text).join("\n"));
}

async function list(flags: DecodeFlags & { json?: boolean }): Promise<void> {
  const plugins = listPlugins(await pluginOptionsOf(flags));
  if (flags.json) print(jsonText(plugins.map(({ id, name }) => ({ id, name }))));
  else for (const { id, name } of plugins) printRow(id, name);
}

function describe({ id, name, match, attributes, variants = [] }: Plugin): void {
  printRow(id, `${name}: the definition is valid`);
  for (const conditions of [match].flat()) {
    printRow("  matches", Object.entries(conditions).map(([key, value]) => `${key} ${value}`).join(" and "));
  }
  const all = [...attributes, ...variants.flatMap((variant) => variant.attributes)];
  const metrics = all.flatMap(({ fields = {} }) => Object.values(fields).flatMap(({ metric }) => metric ?? []));
  printRow("  attributes", [...new Set(all.map(({ id }) => id))].join(", ") || "none");
  printRow("  feeds", [...new Set(metrics)].join(", ") || "no metric");
}

/** Counts how often each text occurs. */
class Tally extends Map<string | number, number> {
  count(key: string | number): void {
    this.set(key, (this.get(key) ?? 0) + 1);
  }

  print(label: string): void {
    const sorted = [...this].sort(([, a], [, b]) => b - a).map(([key, count]) => `${key} (${grouped(count)})`);
    const more = sorted.length > MODELS_SHOWN ? `, and ${sorted.length - MODELS_SHOWN} more` : "";
    if (sorted.length > 0) printRow(label, sorted.slice(0, MODELS_SHOWN).join(", ") + more);
  }
}

async function check(module: string, inputs: string[]): Promise<void> {
  const plugins = await loadPlugins(module);
  listPlugins({ plugins });
  plugins.forEach(describe);
  if (inputs.length === 0) return;

  const [matched, others, metrics, undecoded, warnings] = Array.from({ length: 5 }, () => new Tally());
  const samples = new Map<string, Report>();
  await reading({}, { showsProgress: true }, async (options) => {
    for await (const report of readReports(inputs, { ...options, plugins })) {
      const isMatched = plugins.some(({ id }) => id === report.plugin.id);
      (isMatched ? matched : others).count(report.drive.model ?? "no model");
      if (!isMatched) continue;
      if (!samples.has(report.plugin.id)) samples.set(report.plugin.id, report);
      for (const name of Object.keys(report.metricSources)) metrics.count(name);
      for (const { id, fields } of report.attributes) if (Object.keys(fields).length === 0) undecoded.count(id);
      for (const warning of report.warnings) warnings.count(warning.replace(/of -?[\d.]+ /, ""));
    }
  });
  print();
  if (matched.size === 0) print("It matches none of the captures.");
  matched.print("Matched");
  others.print("Not matched");
  metrics.print("Metrics given");
  undecoded.print("Ids not decoded");
  warnings.print("Warnings");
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
