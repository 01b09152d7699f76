// Runs other programs for the build scripts. These are plain JavaScript, since they run before
// anything is installed.

import { spawnSync, spawn as start } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { constants, setPriority, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * On Windows npm is a batch file, which only a shell can start, and a shell splits words at spaces.
 * @param {string} command @param {string[]} args
 */
export function startable(command, args, platform = process.platform) {
  if (platform !== "win32" || command !== "npm") return { command, args, shell: false };
  // A backslash would escape the closing quote.
  const quoted = args.map((word) => `"${word.replace(/\\+$/, "$&$&")}"`);
  return { command: [command, ...quoted].join(" "), args: [], shell: true };
}

/** @param {string} command @param {string[]} args @param {import("node:child_process").SpawnSyncOptions} options */
function spawn(command, args, options) {
  const call = startable(command, args);
  return spawnSync(call.command, call.args, { cwd: root, shell: call.shell, maxBuffer: 1 << 28, ...options });
}

/** Ends the script with a message. @param {string} message @returns {never} */
export function fail(message) {
  console.error(`\nkura: ${message}`);
  process.exit(1);
}

/**
 * Runs a program in view, and says whether it succeeded.
 * @param {string} command @param {string[]} args @param {Record<string, string>} [env]
 */
export function attempt(command, args, env = {}) {
  return spawn(command, args, { stdio: "inherit", env: { ...process.env, ...env } }).status === 0;
}

/**
 * Runs a program in view, and ends the script if it fails.
 * @param {string} command @param {string[]} args @param {Record<string, string>} [env]
 */
export function run(command, args, env) {
  if (!attempt(command, args, env)) fail(`failed: ${command} ${args.join(" ")}`);
}

/**
 * Starts a program that gives way to all others. Its output waits in a file, since a pipe would fill up while
 * this script runs something else.
 * @param {string} command @param {string[]} args
 * @returns {() => Promise<boolean>} Waits for it, shows its output, and says whether it succeeded.
 */
export function inBackground(command, args) {
  const folder = mkdtempSync(join(tmpdir(), "kura-"));
  const log = join(folder, "output");
  const output = openSync(log, "w");
  const child = start(command, args, { cwd: root, stdio: ["ignore", output, output] });
  const exit = once(child, "exit");
  closeSync(output);
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  return async () => {
    const [status] = await exit;
    // Ending the script would drop what is not yet written.
    await new Promise((resolve) => process.stdout.write(readFileSync(log), resolve));
    rmSync(folder, { recursive: true });
    return status === 0;
  };
}

/** The package that provides each command. */
const PACKAGES = { biome: "@biomejs/biome", tsc: "typescript", "wasm-opt": "binaryen" };

/**
 * Runs a command of an npm package. No shell comes between, so a path may hold any character.
 * @param {keyof typeof PACKAGES} name @param {string[]} args
 */
export function runPackage(name, args) {
  const folder = join(root, "node_modules", PACKAGES[name]);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  run(process.execPath, [join(folder, bin[name]), ...args]);
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} command @param {string[]} args @returns {string | undefined}
 */
export function capture(command, args) {
  const result = spawn(command, args, { encoding: "utf8" });
  return result.status === 0 ? String(result.stdout).trim() : undefined;
}
