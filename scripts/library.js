// Bundles the npm package into dist/lib.

import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, normalize } from "node:path";
import { gzipSync } from "node:zlib";
import { fail, root, runPackage } from "./shell.js";
import { generated } from "./wasm.js";

/** @typedef {import("rolldown").Plugin} Plugin */

const sources = join(root, "www/lib");
const output = join(root, "dist/lib");

/**
 * Resolves imports of one source file to something else.
 * @param {string} file @param {import("rolldown").ResolveIdResult} target @returns {Plugin}
 */
function redirect(file, target) {
  return {
    name: "redirect",
    async resolveId(source, importer) {
      const found = importer && (await this.resolve(source, importer));
      return found && normalize(found.id) === join(sources, file) ? target : null;
    },
  };
}

/** @param {string} name */
const onHost = (name) => redirect("host/index.ts", join(sources, `host/${name}.ts`));

/** The element shares an entry's code and workers. @param {string} entry */
const onEntry = (entry) => redirect("index.ts", { id: `./${entry}`, external: true });

/** The files that must come from one build. */
const PARTS = ["worker.js", "core.wasm", "full.wasm"];

/** Copies the parts into the package, with the build's name in each module for host/build.ts to check. */
function copyParts() {
  const parts = PARTS.map((name) => ({ name, bytes: readFileSync(join(generated, name)) }));
  const hash = createHash("sha256");
  for (const { bytes } of parts) hash.update(bytes);
  const build = hash.digest("hex").slice(0, 12);
  // A custom section that has only a name: the id 0, the size, and the name with its length.
  const title = `kura-${build}`;
  const section = Buffer.from([0, title.length + 1, title.length, ...Buffer.from(title)]);
  for (const { name, bytes } of parts) {
    writeFileSync(join(output, name), name.endsWith(".wasm") ? Buffer.concat([bytes, section]) : bytes);
  }
  return build;
}

/** A WebAssembly module in the form that packs best, which host/streams.ts undoes. @param {Buffer} bytes */
async function inStreams(bytes) {
  const { build } = await import("rolldown");
  const [{ code }] = (await build({ input: join(sources, "host/streams.ts"), write: false })).output;
  const { splitModule, joinModule } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const split = splitModule(bytes);
  if (!bytes.equals(joinModule(split))) fail("the module has an instruction that www/lib/host/streams.ts lacks");
  return split;
}

/** A module whose default export is a file of the package. An ending of `.gz` or `.lzma` packs it. @param {string} name */
async function embedded(name) {
  const bytes = readFileSync(join(output, name.replace(/\.(gz|lzma)$/, "")));
  let text = bytes.toString();
  if (name.endsWith(".gz")) text = gzipSync(bytes, { level: 9 }).toString("base64");
  if (name.endsWith(".lzma")) {
    // Named indirectly, because its types are sources that fail our stricter checks.
    const { compress } = await import(`${"lzma1"}`);
    text = Buffer.from(compress(await inStreams(bytes), process.env.KURA_QUICK ? 1 : 8)).toString("base64");
  }
  return `export default ${JSON.stringify(text)};\n`;
}

/** Supplies `embedded:` imports. The full module is a file of its own, which two entries share. @type {Plugin} */
const embed = {
  name: "embed",
  resolveId(source) {
    if (source === "embedded:full.wasm.gz") return { id: "./full.js", external: true };
    return source.startsWith("embedded:") ? `\0${source}` : null;
  },
  async load(id) {
    if (!id.startsWith("\0embedded:")) return null;
    return { code: await embedded(id.slice("\0embedded:".length)), moduleType: "js" };
  },
};

/** In the package, the generated files lie beside the entries. @type {Plugin} */
const flatten = { name: "flatten", renderChunk: (code) => code.replaceAll("../../generated/", "./") };

/**
 * Each file of the package: its source, and what differs in its build.
 * @type {Record<string, [string, ...Plugin[]]>}
 */
const BUNDLES = {
  "index.js": ["index.ts", onHost("inline"), embed],
  "board.js": ["board.ts", onEntry("index.js")],
  "strict.js": ["strict.ts", onHost("files"), flatten],
  "strict-board.js": ["board.ts", onEntry("strict.js")],
  "view.js": ["view/index.ts"],
  "game.js": ["game/index.ts"],
  "node.js": ["index.ts", onHost("node"), embed],
};

export async function buildLibrary() {
  const { build } = await import("rolldown");
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output, { recursive: true });
  const define = { KURA_BUILD: JSON.stringify(copyParts()) };
  writeFileSync(join(output, "full.js"), await embedded("full.wasm.gz"));
  await build({
    input: join(sources, "worker/node.ts"),
    external: /^node:/,
    // Node runs a worker's text as CommonJS.
    output: { file: join(output, "node-worker.js"), format: "cjs", minify: true },
  });
  for (const [file, [source, ...plugins]] of Object.entries(BUNDLES)) {
    await build({
      input: join(sources, source),
      plugins,
      external: /^node:/,
      // Packing takes seconds, which is no news.
      checks: { bundlerTimings: false },
      makeAbsoluteExternalsRelative: false,
      transform: { target: "es2022", define },
      // The entries that name files stay as written, since bundlers look for `new URL("…", import.meta.url)`.
      output: { file: join(output, file), minify: !plugins.includes(flatten) },
    });
  }
  runPackage("tsc", ["-p", "www/lib"]);
}

/** Lets the site serve the files that the page's "Embed" snippet loads. */
export function copyLibraryToSite() {
  const folder = join(root, "dist/site/lib");
  mkdirSync(folder, { recursive: true });
  for (const file of ["index.js", "full.js", "board.js"]) copyFileSync(join(output, file), join(folder, file));
}
