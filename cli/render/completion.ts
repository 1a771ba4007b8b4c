// Shell completion, made from the definition of the command line.
import type { Command, Option } from "commander";

/** A command that takes arguments or subcommands, with the words that lead to it. */
export type Named = [path: string, command: Command];

/** Every command under one, each before its own subcommands. */
export function commandsUnder(parent: Command, prefix: string = ""): Named[] {
  return parent.commands.flatMap((command): Named[] => {
    const path = `${prefix}${command.name()}`;
    return [[path, command], ...commandsUnder(command, `${path} `)];
  });
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function flagsOf({ short, long }: Option): string[] {
  return [short, long].filter((flag) => flag !== undefined);
}

/** The subcommands and fixed arguments that may follow a command. */
function wordsOf({ commands, registeredArguments }: Command): string[] {
  return [...commands.map((each) => each.name()), ...registeredArguments.flatMap(({ argChoices }) => argChoices ?? [])];
}

/** Sets `offered` from `line`, `previous` and `current`. It is the same in bash and zsh. */
function choosing(program: Command): string {
  const arms = [...commandsUnder(program).reverse(), ["", program] as Named].map(([path, command]) => {
    const values = command.options.filter(({ required }) => required)
      .map((option) =>
        `        ${flagsOf(option).join("|")}) offered=${quoted(option.argChoices?.join(" ") ?? "")} ;;\n`
      );
    const flags = [...command.options.flatMap(flagsOf), "--help"].join(" ");
    return `    ${quoted(path && `${path} `)}*)
      case $current in -*) offered=${quoted(flags)} ;; *) offered=${quoted(wordsOf(command).join(" "))} ;; esac
      case $previous in\n${values.join("")}      esac ;;\n`;
  });
  return `  case $line in\n${arms.join("")}  esac`;
}

function bash(program: Command): string {
  return `_smartlens() {
  local line="\${COMP_WORDS[*]:1:COMP_CWORD-1} " previous=\${COMP_WORDS[COMP_CWORD-1]} current=\${COMP_WORDS[COMP_CWORD]} offered
${choosing(program)}
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _smartlens smartlens`;
}

function zsh(program: Command): string {
  return `#compdef smartlens
_smartlens() {
  local line="\${words[2,CURRENT-1]} " previous=\${words[CURRENT-1]} current=\${words[CURRENT]} offered
${choosing(program)}
  compadd -- \${=offered} || _files
}
if [[ $funcstack[1] == _smartlens ]]; then _smartlens; else compdef _smartlens smartlens; fi`;
}

function fish(program: Command): string {
  const line = (condition: string, rest: string, description: string): string =>
    `complete -c smartlens -n ${quoted(condition)} ${rest} -d ${quoted(description)}`;
  const within = (path: string): string =>
    path ? `string match -qr '^\\S+ +${path} ' -- (commandline -pc)` : "__fish_use_subcommand";
  return commandsUnder(program).flatMap(([path, command]) => [
    line(within(path.split(" ").slice(0, -1).join(" ")), `-f -a ${command.name()}`, command.description()),
    ...command.registeredArguments.flatMap(({ argChoices, description }) =>
      argChoices ? line(within(path), `-a ${quoted(argChoices.join(" "))}`, description) : []
    ),
    ...command.options.map(({ short, long, required, argChoices, description }) => {
      const value = argChoices ? ` -x -a ${quoted(argChoices.join(" "))}` : required ? " -r" : "";
      return line(within(path), `${short ? `-s ${short.slice(1)} ` : ""}-l ${long!.slice(2)}${value}`, description);
    }),
  ]).join("\n");
}

/** For each shell, its completion script. */
export const COMPLETIONS: Record<"bash" | "zsh" | "fish", (program: Command) => string> = { bash, zsh, fish };
