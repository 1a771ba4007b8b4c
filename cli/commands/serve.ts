import { readFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { serveFleet, type ServeOptions, SmartlensError } from "../../mod.ts";
import { withDecodeOptions, withExamples, withJobs, withJudging, withPolicy, withSelection } from "../options.ts";
import { type DecodeFlags, pluginOptionsOf } from "../reading.ts";
import { complain, print } from "../terminal.ts";

interface ServeFlags extends DecodeFlags, Omit<ServeOptions, "password"> {
  passwordFile?: string;
  /** False with `--no-password`. */
  password: boolean;
}

/** A file's first line, without the byte order mark or line ending that an editor may have added. */
function passwordIn(path: string): string {
  try {
    const [line] = readFileSync(path, "utf8").replace(/^\ufeff/, "").split(/\r?\n/, 1);
    if (!/^\P{Cc}+$/u.test(line)) throw new Error(line ? "it is not plain UTF-8 text" : "its first line is empty");
    return line;
  } catch (cause) {
    const why = (cause as Error).message.replace(/^E[A-Z]+: ([^,]+),.*/s, "$1");
    throw new SmartlensError(`Cannot read the password in ${path}: ${why}`, { kind: "usage", cause });
  }
}

async function serve(inputs: string[], { plugin, passwordFile, ...flags }: ServeFlags): Promise<void> {
  const server = await serveFleet(inputs, {
    ...flags,
    ...await pluginOptionsOf({ plugin, as: flags.as }),
    password: passwordFile !== undefined ? passwordIn(passwordFile) : flags.password && undefined,
    onLog: complain,
  });
  const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  try {
    print(`Serving ${server.url}`);
    await stopped;
  } finally {
    await server.close();
  }
}

/** Adds `serve`. */
export function registerServe(program: Command): void {
  const command = program.command("serve").description("serve the fleet's page, metrics and JSON over HTTP")
    .argument("[input...]", "a file, a folder or an archive, which is read again when it changes")
    .option("--listen <host:port>", "where to listen (default: 127.0.0.1:9633)")
    .option("--password-file <file>", "ask for the password on this file's first line, under any user name")
    .addOption(new Option("--no-password", "let other machines read it without one").conflicts("passwordFile"))
    .option("--exporter-names", "in /metrics: what dashboards for smartctl_exporter need")
    // Known only so that it can be refused with a pointer to `watch`.
    .addOption(new Option("--local").hideHelp());
  withExamples(
    withSelection(withJobs(withDecodeOptions(withPolicy(withJudging(command, "auto"))))),
    "smartlens serve /var/lib/smartlens",
    "smartlens serve dumps/ --listen :9633 --password-file /etc/smartlens/password",
  ).action(serve);
}
