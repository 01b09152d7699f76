// Builds the WebAssembly module and its bindings into www/generated.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ensureWasmBindgen, ensureWasmTarget, WASM_TARGET } from "./setup.js";
import { root, run, runPackage } from "./shell.js";

const FEATURES = ["simd", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "reference-types", "multivalue"];

/** With KURA_QUICK set, the module is larger and a little slower, and builds in a fraction of the time. */
const PROFILE = process.env.KURA_QUICK ? "quick" : "release";

export function buildWasm() {
  ensureWasmTarget();
  ensureWasmBindgen();
  const flags = ["--no-default-features", "--features", "full", "--target", WASM_TARGET];
  run("cargo", ["build", "--lib", "--profile", PROFILE, "--locked", ...flags]);
  const compiled = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", WASM_TARGET, PROFILE, "kura.wasm");

  // wasm-opt takes many seconds, so it runs only when its input has changed.
  const stamp = join(root, "www/generated/kura.stamp");
  const hash = createHash("sha256")
    .update(readFileSync(compiled))
    .update(readFileSync(new URL(import.meta.url)));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  run("wasm-bindgen", [compiled, "--target", "web", "--omit-default-module-path", "--out-dir", "www/generated"]);
  const module = "www/generated/kura_bg.wasm";
  const enabled = FEATURES.map((feature) => `--enable-${feature}`);
  if (PROFILE === "release") runPackage("wasm-opt", [module, "-O2", ...enabled, "-o", module]);
  writeFileSync(stamp, digest);
}
