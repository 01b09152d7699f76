// npm test: the Rust tests, the WebAssembly tests, and every tests/**/*.test.js.

import "./build.js";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureChromium, WASM_TARGET } from "./setup.js";
import { root, run } from "./shell.js";

ensureChromium();
run("cargo", ["test", "--locked"]);
run("cargo", ["test", "--locked", "--no-default-features", "--target", WASM_TARGET, "--test", "wasm"]);
const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".test.js") && !file.includes("node_modules"))
  .map((file) => join("tests", file));
run(process.execPath, ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files]);
