// Prints the size of each file of the npm package. Run `npm run build` first.

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const folder = new URL("../dist/lib/", import.meta.url);
const kilobytes = ({ length }) => Math.ceil(length / 1000);
const sizes = readdirSync(folder)
  .filter((name) => /\.(js|wasm)$/.test(name))
  .map((name) => {
    const bytes = readFileSync(new URL(name, folder));
    return [name, { KB: kilobytes(bytes), "KB gzipped": kilobytes(gzipSync(bytes)) }];
  });
console.table(Object.fromEntries(sizes));
