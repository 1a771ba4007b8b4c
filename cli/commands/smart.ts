import { Argument, type Command } from "commander";
import { plain } from "../../core/text/text.ts";
import { confirm } from "../confirm.ts";
import { withDecodeOptions, withDeviceOptions, withExamples } from "../options.ts";
import { print } from "../terminal.ts";
import { type DriveFlags, withDrive } from "../with_drive.ts";

function smart(device: string, state: "on" | "off", flags: DriveFlags & { yes?: boolean }): Promise<void> {
  return withDrive(device, flags, async (drive) => {
    if (state === "off") {
      await confirm(`turn SMART off for ${device}`, "nothing can watch its health until it is on again", flags);
    }
    await drive.setSmart(state === "on");
    print(`SMART is ${state} for ${plain(device)}.`);
  });
}

/** Adds `smart`. */
export function registerSmart(program: Command): void {
  const command = program.command("smart")
    .description("turn a drive's SMART on or off")
    .argument("<device>", "the drive")
    .addArgument(new Argument("<state>", "it lasts across power cycles").choices(["on", "off"]))
    .option("-y, --yes", "do not ask before turning it off")
    .action(smart);
  withExamples(
    withDeviceOptions(withDecodeOptions(command)),
    "sudo smartlens smart /dev/sda on",
    "smartlens smart sim:eu500 off --yes",
  );
}
