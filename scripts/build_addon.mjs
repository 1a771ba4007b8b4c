// Builds native/ioctl.c into prebuilds/, for this machine and for the other of x64 and arm64 where a cross compiler is
// installed. Reading files needs no addon, so a machine that cannot build one is told so, and that is no failure.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");
const CROSS_COMPILERS = { x64: "x86_64-linux-gnu-gcc", arm64: "aarch64-linux-gnu-gcc" };
const FLAGS = [
  ...["-std=gnu11", "-O2", "-Wall", "-Wextra", "-shared", "-fPIC", "-s"],
  // Node has the C library loaded already. Linking to it would demand a glibc as new as this machine's.
  "-nodefaultlibs",
  // A hung command's thread may outlive the worker that loaded the addon.
  "-Wl,-z,nodelete",
];

function skip(reason) {
  console.error(`smartlens: the addon for live drives was not built, as ${reason}.`);
  process.exit(0);
}

function isInstalled(compiler) {
  return spawnSync(compiler, ["--version"]).status === 0;
}

function build(compiler, headers, arch, libc) {
  const output = join(root, "prebuilds", `linux-${arch}`, `smartlens.${libc}.node`);
  mkdirSync(dirname(output), { recursive: true });
  // Renamed into place, because a running process may have the old file mapped.
  const partial = `${output}.${process.pid}.partial`;
  const source = join(root, "native", "ioctl.c");
  if (spawnSync(compiler, [...FLAGS, "-I", headers, source, "-o", partial], { stdio: "inherit" }).status !== 0) {
    return false;
  }
  renameSync(partial, output);
  return true;
}

if (process.platform !== "linux") skip("it works on Linux only");
const compiler = [process.env.CC, "cc", "gcc", "clang"].find((name) => name && isInstalled(name));
if (!compiler) skip("there is no C compiler");
const headers = [process.env.npm_config_nodedir, join(dirname(process.execPath), ".."), "/usr", "/usr/local"]
  .filter(Boolean)
  .map((prefix) => join(prefix, "include", "node"))
  .find((folder) => existsSync(join(folder, "node_api.h")));
if (!headers) skip("Node's header node_api.h is not installed");

const libc = existsSync("/etc/alpine-release") ? "musl" : "glibc";
if (!build(compiler, headers, process.arch, libc)) skip(`${compiler} failed`);
for (const [arch, cross] of Object.entries(CROSS_COMPILERS)) {
  if (arch !== process.arch && isInstalled(cross) && !build(cross, headers, arch, "glibc")) {
    console.error(`smartlens: the addon for ${arch} was not built, as ${cross} failed.`);
  }
}
