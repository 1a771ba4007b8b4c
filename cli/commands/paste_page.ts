import type { Command } from "commander";
import { replaceFile, writePastePage } from "../../mod.ts";
import { withExamples } from "../options.ts";
import { write } from "../terminal.ts";

/** Adds `paste-page`. */
export function registerPastePage(program: Command): void {
  const command = program.command("paste-page").description("write a page that explains any report pasted into it")
    .argument("<file>", "the HTML file to write, or - for standard output");
  withExamples(command, "smartlens paste-page paste.html")
    .action((file: string) =>
      file === "-" ? writePastePage(write) : replaceFile(file, writePastePage, { keepsData: true })
    );
}
