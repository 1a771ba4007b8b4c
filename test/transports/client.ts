// The program that native.test.ts runs on each runtime.
import { readdirSync, readlinkSync } from "node:fs";
import { openDrive } from "../../api/open_drive.ts";
import { deviceNamed } from "../../transports/device_name.ts";
import { openDevice } from "../../transports/native/open_device.ts";

const [job, ...paths] = process.argv.slice(2);

/** What each open descriptor leads to. */
function openFiles() {
  return readdirSync("/proc/self/fd").flatMap((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`);
    } catch {
      // The listing's own descriptor has been closed by now.
      return [];
    }
  });
}

async function read(path: string) {
  const drive = await openDrive(path, { deviceType: path.endsWith("nvme") ? "nvme" : undefined });
  try {
    return await drive.read();
  } finally {
    await drive.close();
  }
}

if (job === "read") {
  const results = await Promise.all(paths.map((path) => read(path).catch((error) => error.message)));
  // The runtime's own threads open files and sockets at any time, so only the devices count.
  console.log(
    JSON.stringify({ results, leaked: openFiles().filter((path) => paths.includes(path)) }),
  );
} else if (job === "write") {
  const drive = await openDrive(paths[0]);
  await drive.writeLog(0x80, Uint8Array.from({ length: 1024 }, (_, i) => i % 251));
  await drive.startSelfTest("extended", { captive: true });
  await drive.close();
  console.log("{}");
} else {
  const order: string[] = [];
  const transports = await Promise.all(Array.from({ length: 6 }, () => openDevice(deviceNamed(paths[0]))));
  const hung = transports.map((transport) =>
    transport.execute({ cdb: new Uint8Array(6), direction: "none", timeoutMs: 1000 })
      .catch((error) => order.push(error.message)).then(() => transport.close())
  );
  order.push((await read(paths[1])).plugin.id);
  await Promise.all(hung);
  console.log(JSON.stringify({ order }));
  if (job === "hang-and-exit") process.exit(0);
}
