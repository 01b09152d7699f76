// Bundles the npm package into dist/lib.

import { join } from "node:path";
import { root, runPackage } from "./shell.js";

export async function buildLibrary() {
  const { build } = await import("vite");
  await build({
    configFile: false,
    root,
    base: "./",
    logLevel: "warn",
    worker: { format: "es" },
    build: { outDir: "dist/lib", lib: { entry: join(root, "www/lib/index.ts"), formats: ["es"], fileName: "index" } },
  });
  runPackage("tsc", ["-p", "www/lib"]);
}
