// Hands a message to a program: on its standard input, and in the variables that smartd gives its own hooks.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import process from "node:process";
import { SmartlensError } from "../core/errors.ts";
import { plain } from "../core/text/text.ts";
import { leadOf, type Target, textOf, titleOf } from "./message.ts";
import type { WatchEvent } from "./types.ts";

const TIME_LIMIT_SECONDS = 60;
/** Windows allows 32,767 characters in all. */
const MAX_VARIABLE = 8000;

/** smartd's word for the trouble, by finding code. */
const FAIL_TYPES: Readonly<Record<string, string>> = {
  "self-test-failed": "SelfTest",
  "pending-sectors": "CurrentPendingSector",
  "uncorrectable-errors": "OfflineUncorrectableSector",
  "logged-read-error": "ErrorCount",
  "too-hot": "Temperature",
};

/** A command's words. Quotes group them, and nothing else is special, so that Windows' paths need no escaping. */
function wordsOf(command: string): string[] {
  if (existsSync(command)) return [command];
  if (/^\W*\w+:\/\//.test(command)) {
    throw new SmartlensError("Cannot run a URL. Give it to --notify, or put a program before it", { kind: "usage" });
  }
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g, words = command.match(word);
  if (!words || command.replace(word, "").trim()) {
    throw new SmartlensError("Cannot use a notify command that is empty, or has a quote that is not closed", {
      kind: "usage",
    });
  }
  return words.map((each) => each.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function failTypeOf({ kind, verdict, findings }: WatchEvent): string {
  if (kind === "test") return "EmailTest";
  if (verdict === "failing") return "Health";
  if (kind === "quiet" || kind === "unreadable") return "FailedOpenDevice";
  if (kind === "fault" || verdict === "unknown") return "FailedReadSmartData";
  return kind === "self-test" ? "SelfTest" : FAIL_TYPES[findings[0]?.code] ?? "Usage";
}

/** The variables, which are about the worst event. */
function variablesOf(events: readonly WatchEvent[], program: string): Record<string, string> {
  const lead = leadOf(events), text = (words: string): string => plain(words).slice(0, MAX_VARIABLE);
  // Hooks pass these to smartctl without quotes.
  const [, device = "", type = "auto"] = /^([\w/][\w/.:,=-]*)(?:@([\w,+/]+))?$/.exec(lead.device ?? "") ?? [];
  return {
    SMARTD_MAILER: program,
    SMARTD_SUBJECT: titleOf(events),
    SMARTD_MESSAGE: text(`${lead.title}: ${lead.text}`),
    SMARTD_FULLMESSAGE: textOf(events, MAX_VARIABLE),
    SMARTD_FAILTYPE: failTypeOf(lead),
    SMARTD_DEVICE: device,
    SMARTD_DEVICETYPE: type,
    SMARTD_DEVICESTRING: type === "auto" ? device : `${device} [${type}]`,
    SMARTD_DEVICEINFO: text([lead.model, lead.serial && `S/N:${lead.serial}`].filter(Boolean).join(", ")),
    SMARTD_TFIRST: new Date(lead.time).toUTCString(),
    SMARTD_TFIRSTEPOCH: String(Math.floor(Date.parse(lead.time) / 1000)),
    SMARTD_PREVCNT: lead.kind === "reminder" ? "1" : "0",
    SMARTD_NEXTDAYS: lead.verdict === "failing" ? "1" : "",
  };
}

/** The target of a command. Its arguments may be secrets, so only its program is ever named. */
export function notifyCommand(command: string): Omit<Target, "id"> {
  const [program, ...args] = wordsOf(command);
  // A slip can leave a secret in the first word: `TOKEN=… curl`, or quotes around the whole command.
  const named = existsSync(program) ? program : program.split(/[\s=]/, 1)[0];
  const withoutArguments = (said: string): string =>
    args.filter((arg) => arg.length > 3).reduce((text, arg) => text.replaceAll(arg, "…"), said).replace(
      /\w+:\/\/\S+/g,
      "…",
    );
  return {
    label: `the command ${basename(named)}`,
    send: (events, stop) =>
      new Promise((resolve, reject) => {
        const { SMARTLENS_NOTIFY: _secret, ...inherited } = process.env;
        const env = { ...inherited, ...variablesOf(events, program) };
        const child = spawn(program, args, { env, stdio: ["pipe", "ignore", "pipe"], windowsHide: true });
        let said = "";
        const end = (why?: string): void => {
          clearTimeout(timer);
          child.kill("SIGKILL");
          // What it has left running, such as sendmail, may hold these open.
          for (const stream of [child.stdin, child.stderr]) stream?.destroy();
          const last = withoutArguments(said).trim().split("\n").at(-1)!.slice(0, 200);
          if (why) reject(new Error(`${why}${last && ` (${last})`}`));
          else resolve();
        };
        const timer = setTimeout(() => end(`it did not finish in ${TIME_LIMIT_SECONDS} s`), TIME_LIMIT_SECONDS * 1000);
        stop.addEventListener("abort", () => end("it was stopped"));
        child.on("error", ({ code }: NodeJS.ErrnoException) =>
          end(code === "ENOENT" ? "it is not installed" : `it did not start: ${code}`));
        child.on("exit", (code, signal) =>
          code === 0 ? end() : setTimeout(() =>
            end(`it ended with ${signal ?? `status ${code}`}`), 50));
        child.stderr?.on("data", (chunk) =>
          said += said.length < MAX_VARIABLE ? chunk : "");
        // A hook that reads only its variables closes this.
        child.stdin?.on("error", () => {}).end(textOf(events));
      }),
  };
}
