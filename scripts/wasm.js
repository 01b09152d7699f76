// Builds the three WebAssembly modules, their bindings and the worker into www/generated.

import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ensureWasmBindgen, ensureWasmTarget, WASM_TARGET } from "./setup.js";
import { capture, root, run, runPackage } from "./shell.js";

const FEATURES = ["simd", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "reference-types", "multivalue"];

/** With KURA_QUICK set, `full` serves as `core` too. It is larger and a little slower, and builds much sooner. */
const PROFILE = process.env.KURA_QUICK ? "quick" : "release";

export const generated = join(root, "www/generated");

/** The cargo flags of each module. */
export const MODULES = {
  core: ["--no-default-features", "--target", WASM_TARGET],
  full: ["--no-default-features", "--features", "full", "--target", WASM_TARGET],
};

/**
 * `play` is `core` without the exports that search. No code is generated for what its exports
 * do not reach, which makes it small and its build short.
 */
const PLAY = [...MODULES.core, "--", "--cfg", "play_only", "-C", "opt-level=s"];

/** These names spell out generic arguments, so sorting by name puts every function's copies in the same order. */
const CORE = [...MODULES.core, "--", "-C", "symbol-mangling-version=v0"];

/** A digest of all that the modules are made from. */
function digestSources() {
  const inFolders = ["src", "levels"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  const files = [...inFolders, "Cargo.toml", "Cargo.lock", ".cargo/config.toml", "scripts/wasm.js"]
    .filter((file) => !file.startsWith(join("src", "bin")) && statSync(join(root, file)).isFile())
    .sort();
  const hash = createHash("sha256").update(`${PROFILE} ${capture("rustc", ["-V"])} ${process.env.RUSTFLAGS}`);
  for (const file of files) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

/** @param {string} name @param {string[]} flags */
function buildModule(name, flags) {
  run("cargo", ["rustc", "--lib", "--crate-type", "cdylib", "--profile", PROFILE, "--locked", ...flags]);
  const compiled = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", WASM_TARGET, PROFILE, "kura.wasm");
  const [bindings, module] = [join(generated, name), join(generated, `${name}.wasm`)];
  run("wasm-bindgen", [compiled, "--target", "web", "--omit-default-module-path", "--out-dir", bindings]);
  renameSync(join(bindings, "kura_bg.wasm"), module);
  const enabled = FEATURES.map((feature) => `--enable-${feature}`);
  // Sorted by name, the copies of a generic function lie side by side, where the packer finds what they share.
  // Less inlining of functions with one caller keeps more of them alike.
  const passes = ["-O2", "--one-caller-inline-max-function-size=100", "--reorder-functions-by-name"];
  if (PROFILE === "release") runPackage("wasm-opt", [module, ...passes, ...enabled, "-o", module]);
}

function buildModules() {
  // Cargo writes every module to one file, so by itself it would compile each anew every time.
  const [stamp, digest] = [join(generated, "modules.stamp"), digestSources()];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  buildModule("full", MODULES.full);
  buildModule("play", PLAY);
  if (PROFILE === "release") buildModule("core", CORE);
  else {
    cpSync(join(generated, "full"), join(generated, "core"), { recursive: true });
    cpSync(join(generated, "full.wasm"), join(generated, "core.wasm"));
  }
  writeFileSync(stamp, digest);
}

/** The worker is a classic script with no imports, which any origin and any bundler can load. */
async function buildWorker() {
  const { build } = await import("rolldown");
  await build({
    input: join(root, "www/lib/worker/browser.ts"),
    output: { file: join(generated, "worker.js"), format: "iife", minify: true },
  });
}

export async function buildWasm() {
  ensureWasmTarget();
  ensureWasmBindgen();
  buildModules();
  await buildWorker();
}
