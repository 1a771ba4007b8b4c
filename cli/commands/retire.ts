import type { Command } from "commander";
import { retireDrives, type Retirement } from "../../mod.ts";
import { withExamples } from "../options.ts";
import { policyIn, savePolicy } from "../policy_file.ts";
import { print } from "../terminal.ts";

async function retire({ policy: path, ...retirement }: Retirement & { policy: string }): Promise<void> {
  const result = retireDrives(retirement, await policyIn(path));
  await savePolicy(path, result);
  print(`Retired as of ${result.drives!.at(-1)!.retired}. Judge by that with --policy ${path}`);
}

/** Adds `retire`. */
export function registerRetire(program: Command): void {
  const command = program.command("retire").description("note in a policy that a drive or a host has left for good")
    .requiredOption("--policy <file>", "the policy to add to, which is made if need be")
    .option("--serial <pattern>", "the drive")
    .option("--host <pattern>", "the host, with all its drives")
    .option("--device <pattern>", "with --host: only the drive that was there")
    .option("--on <date>", "the day on which it left (default: today)");
  withExamples(
    command,
    "smartlens retire --serial Z300ABCD --policy policy.json",
    "smartlens retire --host web7 --on 2026-10-18 --policy policy.json",
  ).action(retire);
}
