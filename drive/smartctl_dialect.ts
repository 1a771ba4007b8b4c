import type { Capture } from "../core/capture.ts";
import { OBSTACLES } from "../core/decoder/encode_capture.ts";
import { causeOf } from "../core/errors.ts";
import type { DeviceOptions, Dialect, Examiner, SelfTestOptions, StartableTest } from "./dialect.ts";
import { DriveProblem, NoAnswer } from "./drive_problem.ts";

/** Runs the installed smartctl on one device. */
export interface SmartctlRunner {
  /** The device's type, as smartctl's `-d` takes it, if one was given. */
  deviceType: string | undefined;
  /** Gives its JSON. `type` stands in for the device's own. */
  smartctl(args: readonly string[], type?: string): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** The keys of smartctl's JSON that say how a run went. */
interface Run {
  smartctl?: { exit_status?: number; messages?: { string?: string }[]; output?: string[] };
  rotation_rate?: number;
}

/** The bits of its exit status for a wrong call, a device that did not open, and a command that failed. */
const RUN_FAILED = 0x07;
const TEST_NAMES: Readonly<Partial<Record<StartableTest, string>>> = {
  offline: "offline",
  short: "short",
  extended: "long",
  conveyance: "conveyance",
};

function parse(json: Uint8Array): Run {
  try {
    return JSON.parse(new TextDecoder().decode(json));
  } catch (cause) {
    throw new DriveProblem("smartctl's JSON is cut short or not valid", { cause });
  }
}

function messagesOf({ smartctl }: Run): string {
  return (smartctl?.messages ?? []).map((message) => message.string).join(". ");
}

/** Talks to any drive through smartctl. A capture holds its JSON in place of the drive's replies. */
export class SmartctlDialect implements Dialect {
  readonly #runner: SmartctlRunner;
  readonly #options: DeviceOptions;
  readonly #examiner: Examiner;

  constructor(runner: SmartctlRunner, options: DeviceOptions, examiner: Examiner) {
    this.#runner = runner;
    this.#options = options;
    this.#examiner = examiner;
  }

  identify(): Promise<Capture> {
    return this.#read("-i");
  }

  capture(): Promise<Capture> {
    return this.#read("-x");
  }

  selfTestState(): Promise<Capture> {
    return this.#read("-x");
  }

  async startSelfTest(kind: StartableTest, { captive, spans = [] }: SelfTestOptions): Promise<void> {
    if (captive) throw new DriveProblem("through smartctl, a test runs only in the background");
    const tests = kind === "selective" ? spans.map(({ first, last }) => `select,${first}-${last}`) : [TEST_NAMES[kind]];
    const printed = await this.#change(["--test=force", ...tests.map((test) => `--test=${test}`)]);
    // Before 7.4, smartctl ignores the request for an NVMe drive, and exits as if all were well.
    if (!/has begun|successful/i.test(printed)) throw new DriveProblem(`smartctl did not start it: "${printed}"`);
  }

  async abortSelfTest(): Promise<void> {
    await this.#change(["--abort"]);
  }

  /** Gives the last lines that smartctl printed, which alone say what it did. */
  async #change(args: readonly string[]): Promise<string> {
    const run = parse(await this.#run([...args, "--json=co"]));
    const lines = (run.smartctl?.output ?? []).filter((line) => !/^(smartctl \d|Copyright|===|$)/.test(line));
    const printed = lines.join(" ").slice(0, 600) || messagesOf(run);
    if ((run.smartctl?.exit_status ?? 0) & RUN_FAILED) throw new DriveProblem(`smartctl says "${printed}"`);
    return printed;
  }

  async #read(what: "-i" | "-x"): Promise<Capture> {
    const { wake, skipIdle } = this.#options;
    const read = (spared: string): Promise<Uint8Array> => this.#run([what, "--json=c", `--nocheck=${spared}`]);
    let smartctlJson = await read(wake ? "never" : skipIdle ? "idle" : "standby");
    const mode = /Device is in (\w+)/.exec(messagesOf(parse(smartctlJson)))?.[1];
    // smartctl says SLEEP of any drive that fails CHECK POWER MODE, and would never read it.
    if (mode === "SLEEP" || (mode && await this.#isSolidState())) smartctlJson = await read("never");
    return { smartctlJson, ...this.#obstacleIn(smartctlJson) };
  }

  /** Asks as of a SCSI device, which the system or the bridge answers from memory. IDENTIFY makes some disks spin up. */
  async #isSolidState(): Promise<boolean> {
    // Under any other type, the device's name alone would reach a controller or an array, and not the drive.
    if (!/^(|ata|scsi|sat(,\w+)*)$/.test(this.#runner.deviceType ?? "")) return false;
    return parse(await this.#run(["-i", "--json=c", "--nocheck=never"], "scsi")).rotation_rate === 0;
  }

  /** Throws for a run that says nothing of a drive. */
  #obstacleIn(smartctlJson: Uint8Array): Pick<Capture, "obstacle"> {
    let codes: string[];
    try {
      codes = this.#examiner.reportOf({ smartctlJson }).health.findings.map(({ code }) => code);
    } catch (cause) {
      const said = messagesOf(parse(smartctlJson));
      throw new DriveProblem(`smartctl printed no drive data${said && `, only "${said.slice(0, 200)}"`}`, { cause });
    }
    const obstacle = OBSTACLES.find((obstacle) => obstacle && codes.includes(obstacle));
    return obstacle ? { obstacle } : {};
  }

  #run(args: readonly string[], type?: string): Promise<Uint8Array> {
    return this.#runner.smartctl(args, type).catch((cause: unknown) => {
      throw new NoAnswer(causeOf(cause), { cause });
    });
  }
}
