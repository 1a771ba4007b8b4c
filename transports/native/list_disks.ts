import { readdir, readFile, realpath } from "node:fs/promises";
import { basename, join } from "node:path";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import { DESCRIBED_DISK } from "./describe_disk.ts";
import { namesIn, readText } from "./sysfs.ts";

/** What the kernel knows of a disk. */
export interface ListedDisk {
  path: string;
  /** Its lasting names under /dev/disk/by-id. */
  links: string[];
  model: string | null;
  capacityBytes: number | null;
  /** It is made of drives that are listed themselves. */
  isVolume?: boolean;
}

/** Gives the numbers of the drives behind the MegaRAID controller that is a SCSI host; none if it cannot. */
export type MemberLister = (host: number) => Promise<number[]>;

/** A disk, and what every path to it has in common. */
interface Found extends ListedDisk {
  identity: string;
  /** Its serial number, if the kernel has that. Two drives may give one identity, and differ only in this. */
  serial?: string;
  /** This path to it is out of use. */
  isOffline?: boolean;
  /** Its SCSI host, channel and target. */
  address?: number[];
}

/** A name whose unit's part was never set, which every such drive of a maker then shares. */
const PLACEHOLDER_ID = /(0{9}|f{9})$|^\w+\.0*$/i;
/** MegaRAID's first two channels hold the drives that it passes through, and the rest its volumes. */
const DRIVE_CHANNELS = 2, TARGETS_A_CHANNEL = 128;

async function scsiDisk(root: string, name: string, links: Map<string, string[]>): Promise<Found[]> {
  const folder = join(root, "sys/block", name);
  const [vendor, model, wwid, sectors, removable, state] = await Promise.all(
    ["device/vendor", "device/model", "device/wwid", "size", "removable", "device/state"].map((file) =>
      readText(join(folder, file))
    ),
  );
  // An empty card reader.
  if (sectors === "0" && removable === "1") return [];
  const place = await realpath(join(folder, "device")).catch(() => "");
  // A USB enclosure may give all its drives one name.
  const isUnique = /^(naa|eui)\./.test(wwid) && !PLACEHOLDER_ID.test(wwid) && !place.includes("/usb");
  const serialPage = await readFile(join(folder, "device/vpd_pg80"), "latin1").catch(() => "");
  return [{
    path: join(root, "dev", name),
    links: links.get(name) ?? [],
    model: `${vendor === "ATA" ? "" : vendor} ${model}`.trim() || null,
    capacityBytes: Number(sectors) * 512 || null,
    identity: isUnique ? `${wwid} ${vendor} ${model}` : name,
    serial: serialPage.slice(4).trim(),
    isOffline: state !== "" && state !== "running",
    address: basename(place).split(":").map(Number),
  }];
}

async function nvmeController(root: string, name: string, links: Map<string, string[]>): Promise<Found[]> {
  const folder = join(root, "sys/class/nvme", name);
  const [model, serial, subsystem, transport, state] = await Promise.all(
    ["model", "serial", "subsysnqn", "transport", "state"].map((file) => readText(join(folder, file))),
  );
  if (/tcp|rdma|fc|loop/.test(transport)) return [];
  const namespaces = await namesIn(folder, /^nvme\d+(c\d+)?n\d+$/);
  const sizes = await Promise.all(namespaces.map((namespace) => readText(join(folder, namespace, "size"))));
  return [{
    path: join(root, "dev", name),
    links: namespaces.flatMap((namespace) => links.get(namespace.replace(/c\d+/, "")) ?? []),
    model: model || null,
    capacityBytes: sizes.reduce((sum, sectors) => sum + Number(sectors) * 512, 0) || null,
    identity: subsystem ? `${subsystem} ${model} ${serial}` : name,
    isOffline: state !== "" && state !== "live",
  }];
}

async function describedDisk(root: string, name: string, links: Map<string, string[]>): Promise<Found[]> {
  const capacityBytes = Number(await readText(join(root, "sys/block", name, "size"))) * 512 || null;
  return [{ path: join(root, "dev", name), links: links.get(name) ?? [], model: null, capacityBytes, identity: name }];
}

/** One disk for each drive, by a path that is in use if it has any. */
function withoutSecondPaths(found: readonly Found[]): ListedDisk[] {
  const drives: Found[][] = [];
  for (const disk of found) {
    const isSame = ({ identity, serial }: Found): boolean =>
      identity === disk.identity && (!serial || !disk.serial || serial === disk.serial);
    const paths = drives.find((paths) => paths.every(isSame));
    if (paths) paths.push(disk);
    else drives.push([disk]);
  }
  return drives.map((paths) => {
    const { path, model, capacityBytes, isVolume } = paths.find(({ isOffline }) => !isOffline) ?? paths[0];
    return { path, links: paths.flatMap(({ links }) => links), model, capacityBytes, isVolume };
  });
}

/** Adds each MegaRAID controller's drives. Where they cannot be listed, its volumes stay, as disks that cannot be read. */
async function addMembers(root: string, disks: Found[], listMembers: MemberLister): Promise<void> {
  const folder = join(root, "sys/class/scsi_host");
  for (const name of await namesIn(folder, /^host\d+$/)) {
    if (await readText(join(folder, name, "proc_name")) !== "megaraid_sas") continue;
    const host = Number(name.slice("host".length)), members = new Set(await listMembers(host));
    const hasMembers = members.size > 0;
    for (const disk of disks.filter(({ address }) => address?.[0] === host)) {
      const [, channel, target] = disk.address!;
      if (channel < DRIVE_CHANNELS) members.delete(channel * TARGETS_A_CHANNEL + target);
      else disk.isVolume = hasMembers;
    }
    for (const member of members) {
      const path = `/dev/bus/${host}@megaraid,${member}`;
      disks.push({ path, links: [], model: null, capacityBytes: null, identity: path });
    }
  }
}

/** Lists the drives of the Linux system at `root`, each once however many paths it has. */
export async function listDisks(listMembers: MemberLister, root: string = "/"): Promise<ListedDisk[]> {
  const folder = join(root, "sys/block");
  await readdir(folder).catch((cause: unknown) => {
    throw new SmartlensError(`Cannot list drives in ${folder}: ${causeOf(cause)}`, { cause });
  });
  const links = await linksByDisk(join(root, "dev/disk/by-id"));
  const disks = (await Promise.all([
    ...(await namesIn(folder, /^sd[a-z]+$/)).map((name) => scsiDisk(root, name, links)),
    ...(await namesIn(join(root, "sys/class/nvme"), /^nvme\d+$/)).map((name) => nvmeController(root, name, links)),
    ...(await namesIn(folder, DESCRIBED_DISK)).map((name) => describedDisk(root, name, links)),
  ])).flat();
  await addMembers(root, disks, listMembers);
  return withoutSecondPaths(disks);
}

async function linksByDisk(folder: string): Promise<Map<string, string[]>> {
  const links = new Map<string, string[]>();
  for (const name of (await readdir(folder).catch(() => [])).sort()) {
    const disk = basename(await realpath(join(folder, name)).catch(() => ""));
    links.set(disk, [...links.get(disk) ?? [], join(folder, name)]);
  }
  return links;
}
