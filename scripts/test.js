// npm test: every tests/**/*.test.js, and beside them the tests that Cargo runs.

import "./build.js";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureChromium, ensureParallel } from "./setup.js";
import { attempt, fail, inBackground, root } from "./shell.js";

ensureChromium();
ensureParallel();
const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".test.js") && !file.includes("node_modules"))
  .map((file) => join("tests", file));
// The browser tests spend a quarter of their time waiting.
const finishRust = inBackground(process.execPath, ["scripts/test-rust.js"]);
const javaScript = attempt(process.execPath, ["--test", "--test-concurrency=2", "--test-reporter=spec", ...files]);
const failed = Object.entries({ JavaScript: javaScript, Rust: await finishRust() }).filter(([, passed]) => !passed);
if (failed.length > 0) fail(`the ${failed.map(([language]) => language).join(" and ")} tests failed`);
