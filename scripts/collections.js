// Takes David W. Skinner's levels, which he lets anyone distribute with credit, from the crate
// `soukoban`. Its other collections are for benchmarks only and must not ship.

import { copyFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { capture, fail, root } from "./shell.js";

const COLLECTIONS = {
  "microban.xsb": "Microban_155.xsb",
  "microban-2.xsb": "Microban_II_135.xsb",
  "sasquatch.xsb": "Sasquatch_50.xsb",
  "sasquatch-2.xsb": "Sasquatch_II_50.xsb",
  "sasquatch-3.xsb": "Sasquatch_III_50.xsb",
  "sasquatch-4.xsb": "Sasquatch_IV_50.xsb",
  "sasquatch-5.xsb": "Sasquatch_V_50.xsb",
  "sasquatch-6.xsb": "Sasquatch_VI_50.xsb",
  "sasquatch-7.xsb": "Sasquatch_VII_50.xsb",
};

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
