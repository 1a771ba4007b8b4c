import type { Command } from "commander";
import { counted } from "../../core/words/numbers.ts";
import { jsonText } from "../../core/words/text.ts";
import { acknowledgeCounts, listFleet, replaceFile } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, reading } from "../reading.ts";
import { print } from "../terminal.ts";

function acknowledge(inputs: string[], flags: InputFlags & { output?: string }): Promise<void> {
  return reading(flags, { showsProgress: true }, async (options) => {
    const fleet = await listFleet(inputs, options), { output = "-" } = flags;
    if (fleet.drives === 0) return;
    const policy = acknowledgeCounts(fleet, options.policy);
    if (output === "-") return print(jsonText(policy));
    const bytes = new TextEncoder().encode(`${jsonText(policy)}\n`);
    await replaceFile(output, async (write) => await write(bytes), { inputs });
    const added = policy.drives!.length - (options.policy?.drives?.length ?? 0);
    print(`Acknowledged the steady counts of ${counted(added, "drive")}. Judge by them with --policy ${output}`);
  });
}

/** Adds `acknowledge`. */
export function registerAcknowledge(program: Command): void {
  const command = program.command("acknowledge")
    .description("write a policy that accepts today's steady error counts, so that only growth warns")
    .option("-o, --output <file>", "replace this file; with --policy too, that policy is added to");
  withExamples(
    withInputs(withPolicy(command)),
    "smartlens acknowledge dumps/ -o policy.json",
    "smartlens acknowledge dumps/ --policy policy.json -o policy.json",
  ).action(acknowledge);
}
