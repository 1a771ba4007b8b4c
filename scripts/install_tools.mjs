// Installs tools/package.json, and links its packages and programs into node_modules. They weigh 300 MB, and as
// devDependencies they would be downloaded by everyone who installs from git or only wants to run the command.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../", import.meta.url)));

const STAMP = "tools/node_modules/.installed-from";
const lock = readFileSync("tools/package-lock.json", "utf8");
// A later `npm install` prunes the links made below, and with them the packages that are nested in their targets.
const isWhole = Object.entries(JSON.parse(lock).packages)
  .every(([path, { optional }]) => optional || existsSync(`tools/${path}`));
if (!isWhole || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== lock) {
  execSync("npm ci --no-audit --no-fund", { cwd: "tools", stdio: "inherit" });
  writeFileSync(STAMP, lock);
}

const { dependencies } = JSON.parse(readFileSync("tools/package.json", "utf8"));
const programs = readdirSync("tools/node_modules/.bin").filter((name) => /^(deno|vitest)\b/.test(name));
for (const name of [...Object.keys(dependencies), ...programs.map((program) => `.bin/${program}`)]) {
  const link = `node_modules/${name}`;
  if (existsSync(link)) continue;
  rmSync(link, { force: true });
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(resolve("tools", link), link, name.startsWith(".bin/") ? "file" : "junction");
}
