// The command line, for the tests that call it.

import { resolve } from "node:path";
import { root, run } from "../scripts/shell.js";

// As `cargo test` builds it, so that nothing is compiled twice.
run("cargo", ["test", "--locked", "--quiet", "--no-run", "--test", "lab"]);

export const KURA = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/kura");
