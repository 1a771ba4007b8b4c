// The man page, made from the definition of the command line.
import type { Command, Option } from "commander";
import { examplesOf } from "../options.ts";
import { commandsUnder } from "./completion.ts";

/** An option of this many commands is described once, in a section of its own. */
const SHARED = 4;

function roff(text: string): string {
  return `\\&${text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("'", "\\(aq")}`;
}

function item(term: string, { description, argChoices }: Pick<Option, "description" | "argChoices">): string[] {
  return [".TP", `\\fB${roff(term)}\\fR`, roff(description + (argChoices ? `: ${argChoices.join(", ")}` : ""))];
}

/** The page, in roff. */
export function manPage(program: Command): string {
  const commands = commandsUnder(program).filter(([, { commands }]) => commands.length === 0);
  const all = commands.flatMap(([, { options }]) => options);
  const twinsOf = ({ flags, description }: Option): Option[] =>
    all.filter((each) => each.flags === flags && each.description === description);
  const isShared = (option: Option): boolean => twinsOf(option).length >= SHARED;
  const sections = commands.flatMap(([path, command]) => {
    const shared = command.options.filter(isShared).map(({ long }) => long);
    return [
      `.SS ${roff(`${path} ${command.usage()}`)}`,
      roff(`${command.description().replace(/^./, (first) => first.toUpperCase())}.`),
      ...command.registeredArguments.flatMap((argument) => item(argument.name(), argument)),
      ...command.options.flatMap((option) => isShared(option) ? [] : item(option.flags, option)),
      ...shared.length > 0 ? [".PP", roff(`Shared options: ${shared.join(", ")}.`)] : [],
      ...[".PP", ".nf", ...examplesOf(command).map(roff), ".fi"],
    ];
  });
  return [
    `.TH SMARTLENS 1 "" "smartlens ${program.version()}"`,
    ...[".nh", ".ad l", ".SH NAME", `smartlens \\- ${program.description()}`],
    ...[".SH SYNOPSIS", "\\fBsmartlens\\fR \\fIcommand\\fR [\\fIoptions\\fR] [\\fIinput\\fR...]"],
    ...[".SH COMMANDS", ...sections, ".SH SHARED OPTIONS"],
    ...all.flatMap((option) => isShared(option) && twinsOf(option)[0] === option ? item(option.flags, option) : []),
    ".SH EXIT STATUS",
    "0 if the work was done, whatever the drives' health; 1 if an input or the output failed; 2 for a wrong call.",
    "\\fBcheck\\fR has codes of its own, given above.",
    ...[".SH SEE ALSO", "\\fBsmartctl\\fR(8)"],
  ].join("\n");
}
