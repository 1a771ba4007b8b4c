import type { Command } from "commander";
import { counted } from "../../core/text/numbers.ts";
import { jsonText } from "../../core/text/text.ts";
import { acknowledgeCounts, listFleet } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { combined, policyIn, savePolicy } from "../policy_file.ts";
import { type InputFlags, reading } from "../reading.ts";
import { print } from "../terminal.ts";

function acknowledge(inputs: string[], flags: InputFlags & { output?: string }): Promise<void> {
  return reading(flags, { showsProgress: true }, async (options) => {
    const { output = "-" } = flags, old = combined(output === "-" ? undefined : await policyIn(output), options.policy);
    const fleet = await listFleet(inputs, { ...options, policy: old });
    if (fleet.drives === 0) return;
    const policy = acknowledgeCounts(fleet, old);
    if (output === "-") return print(jsonText(policy));
    await savePolicy(output, policy);
    const added = policy.drives!.length - (old?.drives?.length ?? 0);
    print(`Acknowledged the steady counts of ${counted(added, "drive")}. Judge by them with --policy ${output}`);
  });
}

/** Adds `acknowledge`. */
export function registerAcknowledge(program: Command): void {
  const command = program.command("acknowledge")
    .description("write a policy that accepts today's steady error counts, so that only growth warns")
    .option("-o, --output <file>", "the policy to add to, which is made if need be");
  withExamples(
    withInputs(withPolicy(command)),
    "smartlens acknowledge dumps/ -o policy.json",
    "smartlens acknowledge dumps/ --serial Z300ABCD -o policy.json",
  ).action(acknowledge);
}
