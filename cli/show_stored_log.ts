import { jsonText, placeText, plain } from "../core/text/text.ts";
import { type Logs, readReports, SmartlensError } from "../mod.ts";
import { type InputFlags, reading } from "./reading.ts";
import { logLines, nvmeErrorTable } from "./render/logs.ts";
import { complain, print } from "./terminal.ts";

/** The parts of a Report's logs that each address holds. */
const KEYS: Readonly<Record<number, readonly (keyof Logs)[]>> = {
  0x01: ["errorCount", "errors"],
  0x02: ["errorCount", "errors"],
  0x03: ["errorCount", "errors"],
  0x04: ["statistics"],
  0x06: ["selfTests"],
  0x07: ["selfTests"],
  0x09: ["selective"],
  0x11: ["phyEvents"],
  0xe0: ["sctStatus"],
};

/** Prints a log of each capture of an input, or else its errors and self-tests, as its Report has them. */
export function showStoredLog(
  input: string,
  address: number | undefined,
  flags: InputFlags & { json?: boolean },
): Promise<void> {
  const wanted = address === undefined ? [KEYS[0x03], KEYS[0x07]] : [KEYS[address]];
  if (!wanted[0]) {
    throw new SmartlensError(`Cannot read that log of ${input}: only a live ATA drive has it`, { kind: "usage" });
  }
  return reading(flags, { showsProgress: false }, async (options) => {
    let count = 0;
    for await (const { logs, nvme, drive, source, capturedAt } of readReports([input], options)) {
      const parts = wanted.map((keys): Logs =>
        Object.fromEntries(keys.flatMap((key) => key in logs ? [[key, logs[key]]] : []))
      );
      const nvmeErrors = wanted[0].includes("errors") && nvme?.errors?.length ? nvme.errors : undefined;
      const sections = parts.flatMap((part) => logLines(part)?.join("\n") ?? []);
      if (nvmeErrors) sections.splice(1, 0, nvmeErrorTable(nvmeErrors).join("\n"));
      const title = [drive.model, drive.serial, placeText(source), capturedAt].filter(Boolean).join(", ");
      if (sections.length === 0) {
        complain(`${source.path} holds no such log`);
        process.exitCode = 1;
      } else if (flags.json) print(jsonText(Object.assign({ source, capturedAt, nvmeErrors }, ...parts)));
      else print(`${count++ > 0 ? "\n" : ""}${[plain(title), ...sections].join("\n\n")}`);
    }
  });
}
