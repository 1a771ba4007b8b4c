// A monitoring plugin, by the conventions of monitoring-plugins.org.
import { type Command, InvalidArgumentError } from "commander";
import { standingErrors } from "../../output/fleet/items.ts";
import { counted } from "../../core/text/numbers.ts";
import { listFleet } from "../../mod.ts";
import { giveUp, printCheckLine } from "../check_line.ts";
import { withExamples, withInputs, withJudging, withPolicy } from "../options.ts";
import { type InputFlags, nothingFound, readOptionsOf } from "../reading.ts";
import { checkResultOf } from "../render/check.ts";
import { complain } from "../terminal.ts";

async function judge(inputs: string[], flags: InputFlags): Promise<void> {
  const options = { ...await readOptionsOf(flags), maxAge: flags.maxAge ?? "auto", onProblem(): void {}, others: true };
  const fleet = await listFleet(inputs, options);
  const problems = standingErrors(fleet);
  problems.forEach(({ message }) => complain(message));
  if (fleet.drives === 0) return printCheckLine("UNKNOWN", problems[0]?.message ?? nothingFound(flags));
  const { status, text, perfdata } = checkResultOf(fleet);
  printCheckLine(status, text, perfdata);
}

function check(inputs: string[], flags: InputFlags & { timeout?: number }): Promise<void> {
  const { timeout } = flags;
  const timer = timeout && setTimeout(() => giveUp(`Timed out after ${counted(timeout, "second")}`), timeout * 1000);
  return judge(inputs, flags).finally(() => clearTimeout(timer));
}

function parseSeconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0.");
}

/** Adds `check`. */
export function registerCheck(program: Command): void {
  const command = program.command("check").description(
    "one line for Nagios or Icinga; exit 0 ok, 1 warning, 2 failing, 3 unknown",
  ).option("-t, --timeout <seconds>", "give up as UNKNOWN after this long", parseSeconds);
  withExamples(
    withInputs(withPolicy(withJudging(command, "auto"))),
    "sudo smartlens check --local",
    "smartlens check /dev/sda --policy /etc/smartlens/policy.json",
    "smartlens check /dev/sda --via smartctl --device-type cciss,0",
  ).action(check);
}
