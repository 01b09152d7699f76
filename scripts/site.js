// Bundles the page into dist/site.

import { join } from "node:path";
import { root } from "./shell.js";

/** @type {import("vite").InlineConfig} */
export const siteConfig = {
  configFile: false,
  root: join(root, "www/app"),
  // Relative addresses let the site live under any path.
  base: "./",
  logLevel: "warn",
  worker: { format: "es" },
  build: { outDir: join(root, "dist/site"), emptyOutDir: true, assetsInlineLimit: 0 },
};

export async function buildSite() {
  const { build } = await import("vite");
  await build(siteConfig);
}
