// Builds the library when npm packs it, or installs it from a git URL or a folder.

import { relative } from "node:path";
import { buildLibrary } from "./library.js";
import { ensurePackages } from "./setup.js";
import { root } from "./shell.js";
import { buildWasm } from "./wasm.js";

// npm also runs this after installing the project's own packages, which should need no Rust and no minutes.
const { npm_command: command = "", INIT_CWD: caller = "" } = process.env;
const isOwnInstall = ["install", "ci"].includes(command) && caller !== "" && relative(root, caller) === "";

if (!isOwnInstall) {
  ensurePackages();
  await buildWasm();
  await buildLibrary();
}
