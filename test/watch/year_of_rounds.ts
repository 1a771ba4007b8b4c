// A year of a NAS under `watch`, four rounds a day, by a clock of its own. Run it with a folder and a hook's URL.
// It prints the self-tests that were started, and how often the sleeping disk was woken.
import { appendFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { openDrive, type Policy, retireDrives, SmartlensError } from "../../mod.ts";
import { SimulatedDrive, SimulatedNvmeDrive } from "../../simulator.ts";
import { Watcher } from "../../watch/watcher.ts";

const [folder, notify] = process.argv.slice(2), START = Date.UTC(2025, 0, 1);
let day = 0, clockError = 0, policy: Policy = { limits: { maxTemperatureCelsius: 55 } }, unplugged = "";
Date.now = () => START + day * 86_400_000 + clockError;

const disk = (serial: string, hours = 9000) =>
  new SimulatedDrive("hard-disk", { serial, hours, wear: 0, wearPerYear: 0 });
const drives: Record<string, SimulatedDrive | SimulatedNvmeDrive> = {
  "sim:a": disk("GROWS"),
  "sim:b": new SimulatedDrive("p400e", { serial: "WORN", wear: 120, wearPerYear: 0 }),
  "sim:c": new SimulatedNvmeDrive({ serial: "HOT", wear: 1, wearPerYear: 0, temperature: 40 }),
  "sim:d": disk("SLEEPS"),
  "sim:e": new SimulatedDrive("eu500", { serial: "FAILS", wear: 1, wearPerYear: 0 }),
  "sim:f": disk("TESTED"),
};
const set = (device: string, state: object) => Object.assign(drives[device].state, state);
const STORY: Record<number, () => unknown> = {
  30: () => set("sim:c", { temperature: 40 }),
  50: () => set("sim:a", { badBlocks: 8 }),
  55: () => set("sim:a", { badBlocks: 12 }),
  60: () => set("sim:a", { uncorrectableErrors: 3 }),
  62: () => drives["sim:a"] = disk("NEW", 1),
  100: () => set("sim:e", { wear: 120 }),
  102.5: () => delete drives["sim:e"],
  104: () => policy = retireDrives({ serial: "FAILS" }, policy),
  200: () => unplugged = "sim:c",
  201: () => unplugged = "",
  250: () => set("sim:f", { failingLba: 1234 }),
  262: () => drives["sim:f"] = disk("NEWER", 1),
};

/** A new watcher does each, so that nothing is remembered but through the folder. */
function doRound(selfTest = {}) {
  return new Watcher(
    [...Object.keys(drives), join(folder, "dumps")],
    {
      dir: join(folder, "dir"),
      once: true,
      jobs: 1,
      notify,
      policy,
      wakeAfter: "7d",
      selfTest,
    },
    (device, options) =>
      device === unplugged
        ? Promise.reject(new SmartlensError(`Cannot read ${device}: no answer within 60 s`))
        : openDrive(drives[device], options),
  ).run();
}

const remote = disk("REMOTE"), tests: [day: number, device: string, kind: string][] = [];
let wakes = 0;
mkdirSync(join(folder, "dumps"));
for (; day < 365; day += 0.25) {
  STORY[day]?.();
  if (day >= 20 && day < 30) set("sim:c", { temperature: [56, 54, 55, 57, 53][day * 4 % 5] });
  set("sim:d", { asleep: true });
  if (day % 1 === 0 && !(day >= 150 && day < 160)) {
    const capture = await (await openDrive(remote)).capture();
    appendFileSync(join(folder, "dumps/web.cap"), encodeCapture({ ...capture, host: "web", device: "/dev/sda" }));
  }
  const round = await doRound({ short: "7d", extended: "30d" });
  if (day === 80) {
    // A restart swaps two disks' names five minutes after the round, and the next restart swaps them back.
    const swap = () => [drives["sim:a"], drives["sim:f"]] = [drives["sim:f"], drives["sim:a"]];
    swap();
    clockError = 300_000;
    await doRound();
    swap();
  }
  if (day === 90) {
    for (const drive of Object.values(drives)) drive.advance({ hours: 2 });
    // Two hours later, the clock is set back by as much.
    await doRound();
  }
  clockError = 0;
  for (const { device, kind } of round!.selfTests) tests.push([day, device, kind]);
  if (!drives["sim:d"].state.asleep) wakes++;
  for (const drive of [...Object.values(drives), remote]) drive.advance({ hours: 6 });
}
console.log(JSON.stringify({ tests, wakes }));
