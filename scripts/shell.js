// Runs other programs for the build scripts. These are plain JavaScript, since they run before
// anything is installed.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} command @param {string[]} args @param {import("node:child_process").SpawnSyncOptions} options */
function spawn(command, args, options) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && command === "npm";
  return spawnSync(command, args, { cwd: root, shell, maxBuffer: 1 << 28, ...options });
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

/** Runs a command that an npm package provides. @param {string} name @param {string[]} args */
export function runPackage(name, args) {
  run("npm", ["exec", "--no", "--", name, ...args]);
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} command @param {string[]} args @returns {string | undefined}
 */
export function capture(command, args) {
  const result = spawn(command, args, { encoding: "utf8" });
  return result.status === 0 ? String(result.stdout).trim() : undefined;
}
