import { Argument, type Command } from "commander";
import { withExamples } from "../options.ts";
import { COMPLETIONS } from "../render/completion.ts";
import { manPage } from "../render/man_page.ts";
import { print } from "../terminal.ts";

/** Adds `completion` and `man`. */
export function registerShellHelp(program: Command): void {
  const completion = program.command("completion").description("print a script that completes commands and options")
    .addArgument(new Argument("<shell>", "your shell").choices(Object.keys(COMPLETIONS)));
  withExamples(completion, 'eval "$(smartlens completion bash)"', "smartlens completion fish | source")
    .action((shell: keyof typeof COMPLETIONS) => print(COMPLETIONS[shell](program)));

  const man = program.command("man").description("print the man page");
  withExamples(man, "smartlens man | man -l -").action(() => print(manPage(program)));
}
