import { readdir, readFile, realpath } from "node:fs/promises";
import { basename, join } from "node:path";
import { causeOf, SmartlensError } from "../../core/errors.ts";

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
  /** Its SCSI host, channel and target. */
  address?: number[];
}

/** MegaRAID's first two channels hold the drives that it passes through, and the rest its volumes. */
const DRIVE_CHANNELS = 2, TARGETS_A_CHANNEL = 128;

function readText(path: string): Promise<string> {
  return readFile(path, "utf8").then((text) => text.trim(), () => "");
}

async function namesIn(folder: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => pattern.test(name)).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}

async function scsiDisk(root: string, name: string, links: Map<string, string[]>): Promise<Found[]> {
  const folder = join(root, "sys/block", name);
  const [vendor, model, wwid, sectors, removable] = await Promise.all(
    ["device/vendor", "device/model", "device/wwid", "size", "removable"].map((file) => readText(join(folder, file))),
  );
  // An empty card reader.
  if (sectors === "0" && removable === "1") return [];
  const place = await realpath(join(folder, "device")).catch(() => "");
  // A USB enclosure may give all its drives one name.
  const isUnique = /^(naa|eui)\.0*[1-9a-f]/.test(wwid) && !place.includes("/usb");
  return [{
    path: join(root, "dev", name),
    links: links.get(name) ?? [],
    model: `${vendor === "ATA" ? "" : vendor} ${model}`.trim() || null,
    capacityBytes: Number(sectors) * 512 || null,
    identity: isUnique ? wwid : name,
    address: basename(place).split(":").map(Number),
  }];
}

async function nvmeController(root: string, name: string, links: Map<string, string[]>): Promise<Found[]> {
  const folder = join(root, "sys/class/nvme", name);
  const [model, serial, subsystem, transport] = await Promise.all(
    ["model", "serial", "subsysnqn", "transport"].map((file) => readText(join(folder, file))),
  );
  if (/tcp|rdma|fc|loop/.test(transport)) return [];
  const namespaces = await namesIn(folder, /^nvme\d+(c\d+)?n\d+$/);
  const sizes = await Promise.all(namespaces.map((namespace) => readText(join(folder, namespace, "size"))));
  return [{
    path: join(root, "dev", name),
    links: namespaces.flatMap((namespace) => links.get(namespace.replace(/c\d+/, "")) ?? []),
    model: model || null,
    capacityBytes: sizes.reduce((sum, sectors) => sum + Number(sectors) * 512, 0) || null,
    identity: subsystem ? `${subsystem} ${serial}` : name,
  }];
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

/** Lists the SCSI-attached and NVMe drives of the Linux system at `root`, each once however many paths it has. */
export async function listDisks(listMembers: MemberLister, root: string = "/"): Promise<ListedDisk[]> {
  const folder = join(root, "sys/block");
  await readdir(folder).catch((cause: unknown) => {
    throw new SmartlensError(`Cannot list drives in ${folder}: ${causeOf(cause)}`, { cause });
  });
  const links = await linksByDisk(join(root, "dev/disk/by-id"));
  const disks = (await Promise.all([
    ...(await namesIn(folder, /^sd[a-z]+$/)).map((name) => scsiDisk(root, name, links)),
    ...(await namesIn(join(root, "sys/class/nvme"), /^nvme\d+$/)).map((name) => nvmeController(root, name, links)),
  ])).flat();
  await addMembers(root, disks, listMembers);
  const byIdentity = new Map<string, ListedDisk>();
  for (const { identity, address: _, ...disk } of disks) {
    if (byIdentity.has(identity)) byIdentity.get(identity)!.links.push(...disk.links);
    else byIdentity.set(identity, disk);
  }
  return [...byIdentity.values()];
}

async function linksByDisk(folder: string): Promise<Map<string, string[]>> {
  const links = new Map<string, string[]>();
  for (const name of (await readdir(folder).catch(() => [])).sort()) {
    const disk = basename(await realpath(join(folder, name)).catch(() => ""));
    links.set(disk, [...links.get(disk) ?? [], join(folder, name)]);
  }
  return links;
}
