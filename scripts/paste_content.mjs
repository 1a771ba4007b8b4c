// Makes what the paste page holds beyond the fleet page: its decoder and its samples. It is not committed, since that
// would be a second copy of the WASM core and the plugins.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("../", import.meta.url));

/** What the bzip2 library needs of Node's Buffer: bytes that can be written in hex. It stays off `globalThis`. */
const BUFFER = `class Buffer extends Uint8Array {
  toString() { return Array.from(this, (byte) => byte.toString(16).padStart(2, "0")).join(""); }
}`;

const fileAt = (path) => ({ path, content: readFileSync(join(ROOT, "examples", path), "utf8") });
const namesIn = (folder) => readdirSync(join(ROOT, "examples", folder)).sort().map((name) => `${folder}/${name}`);

/** The notice of the package that holds a file. */
export function licenceOf(name, path) {
  const folder = dirname(path), file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (file) return `/*! This script includes ${name}.\n\n${readFileSync(join(folder, file), "utf8")}*/\n`;
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) return licenceOf(name, folder);
  return `/*! This script includes ${name}, under the licence ${JSON.parse(readFileSync(manifest)).license}. */\n`;
}

/** Has the runtime find packages, since Deno keeps them where esbuild does not look. It notes the licence of each. */
function packageFinder(licences) {
  return {
    name: "packages",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^[@a-z][\w./-]*$/ }, ({ path: name, kind, importer }) => {
        if (kind === "entry-point" || isBuiltin(name)) return undefined;
        const isOurs = importer.endsWith(".ts");
        const path = isOurs ? fileURLToPath(import.meta.resolve(name)) : createRequire(importer).resolve(name);
        licences.add(licenceOf(name, path));
        return { path };
      }),
  };
}

/** A `PasteContent`, as output/page/page_data.ts describes it. */
export async function pasteContent() {
  const licences = new Set();
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["api/paste_worker.ts"],
    bundle: true,
    minify: true,
    banner: { js: BUFFER },
    write: false,
    plugins: [packageFinder(licences)],
    target: "es2022",
    logLevel: "silent",
  });
  return {
    worker: [...licences].sort().join("") + outputFiles[0].text,
    samples: [
      { label: "A failing disk", files: [fileAt("dumps/failing-disk.txt")] },
      { label: "A worn SSD", files: [fileAt("dumps/worn-ssd.txt")] },
      { label: "A healthy NVMe", files: [fileAt("dumps/healthy-nvme.json")] },
      { label: "A small fleet", files: namesIn("fleet").flatMap(namesIn).map(fileAt) },
    ],
  };
}
