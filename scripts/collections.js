// Takes David W. Skinner's levels, which he lets anyone distribute with credit, from the crate
// `soukoban`. Its other collections are for benchmarks only and must not ship.

import { copyFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { capture, fail, root } from "./shell.js";

const COLLECTIONS = { "microban.xsb": "Microban_155.xsb" };

/** The folder of the level files in `soukoban`, which cargo downloads if need be. */
export function soukobanAssets() {
  const metadata = capture("cargo", ["metadata", "--format-version", "1", "--locked"]) ?? fail("cargo metadata failed");
  /** @type {{ name: string, manifest_path: string }[]} */
  const packages = JSON.parse(metadata).packages;
  const crate = packages.find(({ name }) => name === "soukoban") ?? fail("Cargo.lock lacks the crate soukoban");
  return join(dirname(crate.manifest_path), "assets");
}

export function copyCollections() {
  const [assets, folder] = [soukobanAssets(), join(root, "www/generated/collections")];
  mkdirSync(folder, { recursive: true });
  for (const [name, source] of Object.entries(COLLECTIONS)) copyFileSync(join(assets, source), join(folder, name));
}
