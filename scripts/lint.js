// npm run lint: rustfmt, Clippy, Biome and the TypeScript compiler.

import { ensurePackages, WASM_TARGET } from "./setup.js";
import { run, runPackage } from "./shell.js";
import { buildWasm } from "./wasm.js";

ensurePackages();
// The TypeScript refers to the generated bindings.
await buildWasm();
run("cargo", ["fmt", "--check"]);
run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
const wasm = ["--no-default-features", "--target", WASM_TARGET, "--lib", "--test", "wasm"];
run("cargo", ["clippy", "--locked", ...wasm, "--", "-D", "warnings"]);
runPackage("biome", ["ci", "--error-on-warnings", "."]);
runPackage("tsc", ["--strict", "-p", "."]);
