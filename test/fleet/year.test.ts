// A year of 50 hosts, a day at a time, with an operator who does what `check` says.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkResultOf } from "../../cli/render/check.ts";
import { type FleetSummary, type Policy, retireDrives, summarizeFleet } from "../../mod.ts";
import { DAY, START } from "../support/judging.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { collect, type Disk, type Host, HOST_FROM } from "../support/simulated_fleet.ts";

const SEED = Number(process.env.SMARTLENS_FUZZ_SEED ?? 1), YEAR = 365 * DAY, HOUR = DAY / 24;
const draws = fc.sample(fc.noBias(fc.nat(999_999)), { seed: SEED, numRuns: 100_000 });
const below = (limit: number) => draws.pop()! % limit;
const pick = <T>(items: T[]) => items[below(items.length)];

const folder = scratchFolder();
const collectedAt = new Map<Host, number>(), unmounted = new Set<string>(), movedTo = new Set<Host>();
let serials = 0, night = 0, policy: Policy = {};

function newDisk(device: string, hours: number, serial = `S${++serials}`): Disk {
  return { model: "EXAMPLE HD", serial, device, hours, cycles: 1 + (hours >> 8), pending: 0, reallocated: 0 };
}

// Of every five hosts, one has disks without serial numbers, and one has serial numbers that differ only after 32 bytes.
const hosts: Host[] = Array.from({ length: 50 }, (_, index) => ({
  name: `host${index}`,
  usesSmartctl: index % 10 === 1,
  clockError: 0,
  disks: ["/dev/sda", "/dev/sdb"].map((device, bay) =>
    newDisk(
      device,
      3000 + below(30_000),
      index % 5 === 0 ? "" : index % 10 === 1 ? `datacentre-rack-${index}-enclosure01-bay0${bay}` : undefined,
    )
  ),
}));
// One in ten is an embedded unit, which counts no hours and restarts each night. Three more all call themselves gateway.
for (const host of hosts.filter((_, index) => index % 10 === 2)) for (const disk of host.disks) disk.lacksHours = true;
const gateways = [3, 13, 23].map((index) => Object.assign(hosts[index], { calledItself: "gateway" }));
const names = hosts.map(({ name }) => name);
const freeDevice = ({ disks }: Host) =>
  [..."abcdefghijklmnop"].map((letter) => `/dev/sd${letter}`).find((name) =>
    disks.every(({ device }) => device !== name)
  )!;

/** Something that has happened to a host. */
interface Incident {
  /** The finding that must report it, and within how many captures. */
  code?: string;
  within?: number;
  /** What `check` must say while it is the only incident. */
  advice?: RegExp;
  /** What the operator does once told, before the next capture. */
  mend?(): void;
  /** For how many days the operator leaves it, in all of which it must be reported; and what happens after each. */
  waits?: number;
  afterwards?(): void;
  /** For how many days more it may be reported, if nothing mends it. */
  lingers?: number;
}

const retire = (which: { serial?: string; host?: string }) => void (policy = retireDrives(which, policy));

/** A dump that names no device, or a place that several hosts share, cannot show that a new drive has the old one's place. */
function replace(host: Host, old: Disk) {
  host.disks[host.disks.indexOf(old)] = {
    ...newDisk(old.device, 1, old.serial && undefined),
    lacksHours: old.lacksHours,
  };
  if (host.usesSmartctl || host.calledItself) retire({ serial: old.serial });
}

function wrongClock(host: Host, disk: Disk, error: number): Incident {
  host.clockError = error;
  // Without a serial number or a date, a young disk's last capture is the same as one that its successor will give.
  disk.hasFailed = below(2) === 0 && (disk.serial !== "" || disk.cycles > 1);
  return {
    code: disk.hasFailed ? "self-assessment-failed" : "clock-wrong",
    advice: disk.hasFailed ? /FAILED|fail/ : /cannot be right/,
    mend() {
      host.clockError = 0;
      if (disk.hasFailed) replace(host, disk);
    },
  };
}

/** Each makes something happen, or gives `undefined` if it cannot happen to this host and disk. */
const EVENTS: Record<string, (host: Host, disk: Disk) => Incident | undefined> = {
  fails(host, disk) {
    disk.hasFailed = true;
    return { code: "self-assessment-failed", mend: () => replace(host, disk) };
  },
  "gets pending sectors"(host, disk) {
    disk.pending = 40;
    return { code: "pending-sectors", mend: () => replace(host, disk) };
  },
  "fails, and is then only logged"(host, disk) {
    if (host.usesSmartctl) return;
    disk.hasFailed = true;
    return {
      code: "self-assessment-failed",
      waits: 2,
      afterwards: () => disk.gives = "table",
      mend: () => replace(host, disk),
    };
  },
  "gets pending sectors, and then gives only PASSED"(host, disk) {
    if (host.usesSmartctl) return;
    disk.pending = 24;
    return {
      code: "pending-sectors",
      waits: 2,
      afterwards: () => disk.gives = "status",
      mend: () => replace(host, disk),
    };
  },
  "fails an hour after a report without a zone"(host, disk) {
    if (host.usesSmartctl) return;
    const disks = [{ ...disk, hours: disk.hours + 23 }];
    collect(folder, { ...host, disks, lacksZone: true, clockError: 8 * HOUR }, night - HOUR);
    return EVENTS.fails(host, disk);
  },
  "fails and dies, and a USB module takes its letter"(host, disk) {
    if (host.usesSmartctl || !disk.serial) return;
    const module = { ...newDisk(disk.device, 1), model: "MODULE", isModule: true };
    disk.hasFailed = true;
    const afterwards = () => host.disks = host.disks.map((each) => each === disk ? module : each);
    return { code: "self-assessment-failed", waits: 5, afterwards, mend: () => retire({ serial: disk.serial }) };
  },
  "fails and dies among the gateways"() {
    const [host, other] = [pick(gateways), pick(gateways)], [disk] = host.disks;
    if (host === other || host.disks.length < 2 || gateways.some((each) => open.has(each))) return;
    disk.hasFailed = true;
    // A further unit's new disk then comes under the same name and letter.
    const afterwards = () => {
      if (!host.disks.includes(disk)) return;
      host.disks.shift();
      other.disks.push(newDisk(disk.device, 1));
    };
    const mend = () => retire({ serial: disk.serial });
    open.set(host, { code: "self-assessment-failed", waits: 3, afterwards, mend, name: "a gateway", captures: 0 });
    return {};
  },
  "swaps letters five minutes after a round"(host) {
    const [one, other] = host.disks;
    if (host.usesSmartctl || !other) return;
    [one.device, other.device] = [other.device, one.device];
    for (const disk of host.disks) disk.cycles++;
    collect(folder, host, collectedAt.get(host)! + 300_000);
    return {};
  },
  "has its clock set back two hours"(host) {
    if (host.usesSmartctl) return;
    collect(
      folder,
      { ...host, disks: host.disks.map((disk) => ({ ...disk, hours: disk.hours + 2 })) },
      collectedAt.get(host)!,
    );
    return {};
  },
  "becomes an empty mount point"(host) {
    // A drive that has moved there would be missed where it was before.
    if (host.calledItself || movedTo.has(host)) return;
    unmounted.add(host.name);
    return { code: "damaged", advice: /holds no SMART dump/, mend: () => void unmounted.delete(host.name) };
  },
  dies(host, disk) {
    if (host.disks.length < 2 || !disk.serial) return;
    host.disks.splice(host.disks.indexOf(disk), 1);
    return { code: "not-seen", within: 3, advice: /smartlens retire/, mend: () => retire({ serial: disk.serial }) };
  },
  "loses its host"(host) {
    if (hosts.length <= 44 || host.calledItself) return;
    hosts.splice(hosts.indexOf(host), 1);
    return { code: "not-seen", within: 3, advice: /smartlens retire --host/, mend: () => retire({ host: host.name }) };
  },
  "is dated 2038": (host, disk) => wrongClock(host, disk, 14 * YEAR),
  "is dated 1970": (host, disk) => wrongClock(host, disk, -54 * YEAR),
  "is dated two years back": (host, disk) => wrongClock(host, disk, -2 * YEAR),
  sleeps(host, disk) {
    if (host.usesSmartctl) return;
    disk.isAsleep = true;
    return { code: "too-old", within: 3, advice: /asleep/, mend: () => void (disk.isAsleep = false) };
  },
  moves(host, disk) {
    const to = pick(hosts);
    if (host.disks.length < 2 || !disk.serial || disk.serial.length > 20 || open.has(to) || to === host) return;
    host.disks.splice(host.disks.indexOf(disk), 1);
    movedTo.add(to);
    to.disks.push(Object.assign(disk, { device: freeDevice(to), cycles: disk.cycles + 1 }));
    return {};
  },
  "is joined by a volume"(host) {
    const volume = { ...newDisk(freeDevice(host), 1), model: "DELLBOSS VD" };
    host.disks.push(volume);
    const ignore = { host: host.calledItself ?? host.name, model: volume.model, serial: volume.serial, ignore: true };
    return {
      code: "raid-volume",
      advice: /"ignore"/,
      mend: () => void (policy = { drives: [...policy.drives ?? [], ignore] }),
    };
  },
  "leaves a broken dump"(host) {
    host.breaksDump = true;
    return { code: "damaged", advice: /Cannot read/, mend: () => void (host.breaksDump = false) };
  },
  "reallocates once"(_, disk) {
    if (disk.reallocated > 0 || happened["reallocates once"] >= 2) return;
    disk.reallocated = 8;
    return { code: "errors-growing", lingers: 31 };
  },
};

const open = new Map<Host, Incident & { name: string; captures: number; isTold?: boolean }>();
const happened = Object.fromEntries(Object.keys(EVENTS).map((name) => [name, 0]));

function letSomethingHappen() {
  const host = pick(hosts), disk = pick(host.disks), name = pick(Object.keys(EVENTS));
  // Only its hours tell a new drive from the one before it, or show that a date is wrong, so it needs some.
  if (open.has(host) || disk.model !== "EXAMPLE HD" || host.disks.some(({ hours }) => hours < 200)) return;
  const incident = EVENTS[name](host, disk);
  if (!incident) return;
  happened[name]++;
  if (incident.code) open.set(host, { ...incident, name, captures: 0 });
}

/** The codes of what is reported, by host. */
function reportedIn({ attention, problems }: FleetSummary) {
  const reported: Record<string, string[]> = {};
  for (const { path, findings, state } of attention) {
    if (state !== "asleep") (reported[HOST_FROM.exec(path!)![1]] ??= []).push(...findings.map(({ code }) => code));
  }
  for (const { path, outdated } of problems) {
    if (!outdated) (reported[HOST_FROM.exec(path!)![1]] ??= []).push("damaged");
  }
  return reported;
}

test("each problem is reported in time, and check is OK whenever none is open", async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  const clock = vi.spyOn(Date, "now"), files = new Set<string>();
  let calmDays = 0;
  for (let day = 0; day < 365; day++) {
    night = START + day * DAY + 3 * HOUR;
    if (day > 5 && below(5) < 2) letSomethingHappen();
    for (const host of hosts) {
      for (const disk of host.disks) {
        [disk.hours, disk.cycles] = [disk.hours + 24, disk.cycles + (disk.lacksHours ? 1 : 0)];
      }
      collectedAt.set(host, night + below(600_000));
      for (const file of collect(folder, host, collectedAt.get(host)!)) files.add(file);
    }
    clock.mockReturnValue(night + 5 * HOUR);
    const options = { policy, maxAge: "2d", hostFrom: HOST_FROM, others: true, jobs: 1, onProblem() {} };
    const mounts = names.map((name) => join(folder, unmounted.has(name) ? "empty" : "", name, "/"));
    for (const mount of mounts) mkdirSync(mount, { recursive: true });
    const fleet = await summarizeFleet(mounts, options), reported = reportedIn(fleet);
    const { status, text } = checkResultOf(fleet, fleet.damaged);
    const where = `day ${day}, ${[...open].map(([host, { name }]) => `${host.name} ${name}`)}: ${text}`;

    expect(Object.keys(reported).filter((name) => ![...open.keys()].some((host) => host.name === name)), where).toEqual(
      [],
    );
    if (open.size === 0) {
      expect(status, where).toBe("OK");
      calmDays++;
    }
    for (const [host, incident] of [...open]) {
      const { code, within = 1, advice = /./, mend, lingers = 0, waits = 0, afterwards, isTold } = incident;
      const isReported = reported[host.name]?.includes(code!) ?? false;
      if ((++incident.captures === within && !isTold) || waits > 0) expect(isReported, where).toBe(true);
      if (isReported) expect(status, where).not.toBe("OK");
      if (isReported && open.size === 1) expect(text, where).toMatch(advice);
      incident.isTold ||= isReported;
      if (incident.captures <= waits) {
        afterwards?.();
        continue;
      }
      if (isReported && mend) mend();
      if (mend ? isReported : incident.captures >= lingers) open.delete(host);
    }
  }
  expect(calmDays).toBeGreaterThan(120);
  expect(Object.keys(happened).filter((name) => happened[name] === 0)).toEqual([]);

  const inputs = [...files],
    shuffled = inputs.map((file) => [below(1e6), file] as const).sort().map(([, file]) => file);
  const [first, ...rest] = [[inputs, "1"], [inputs.toReversed(), "4"], [shuffled, "2"]].map(([files, jobs]) => {
    const relative = [...files].map((file) => join("/", file).replace(folder, "."));
    const args = ["fleet", ...relative, "--json", "--all", "--host-from", HOST_FROM.source, "--jobs", jobs as string];
    const { problems, ...fleet } = JSON.parse(run([...NODE_CLI, ...args], { cwd: folder }).stdout);
    return { ...fleet, problems: problems.map((problem: object) => JSON.stringify(problem)).sort() };
  });
  expect(first.drives).toBeGreaterThan(100);
  for (const other of rest) expect(other).toEqual(first);
}, 900_000);
