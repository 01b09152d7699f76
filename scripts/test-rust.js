// The part of npm test that Cargo runs: the Rust tests, and the WebAssembly tests of both modules.

import { ensureWasmBindgen, ensureWasmTarget } from "./setup.js";
import { run } from "./shell.js";
import { MODULES } from "./wasm.js";

ensureWasmTarget();
ensureWasmBindgen();
run("cargo", ["test", "--locked"]);
// These tests are so short that optimising them would take longer than it saves.
const unoptimised = { CARGO_PROFILE_DEV_OPT_LEVEL: "0", CARGO_PROFILE_DEV_DEBUG: "false" };
for (const flags of Object.values(MODULES)) {
  run("cargo", ["test", "--locked", ...flags, "--test", "wasm*"], unoptimised);
}
