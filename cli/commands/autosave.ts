import { Argument, type Command } from "commander";
import { plain } from "../../core/text/text.ts";
import { withDecodeOptions, withDeviceOptions, withExamples } from "../options.ts";
import { print } from "../terminal.ts";
import { type DriveFlags, withDrive } from "../with_drive.ts";

function autosave(device: string, state: "on" | "off", flags: DriveFlags): Promise<void> {
  return withDrive(device, flags, async (drive) => {
    await drive.setAutosave(state === "on");
    print(`Attribute autosave is ${state} for ${plain(device)}.`);
  });
}

/** Adds `autosave`. */
export function registerAutosave(program: Command): void {
  const command = program.command("autosave")
    .description("turn a drive's saving of its attributes on or off")
    .argument("<device>", "the drive")
    .addArgument(new Argument("<state>", "it lasts across power cycles").choices(["on", "off"]))
    .action(autosave);
  withExamples(
    withDeviceOptions(withDecodeOptions(command)),
    "sudo smartlens autosave /dev/sda on",
    "smartlens autosave sim:p400e off",
  );
}
