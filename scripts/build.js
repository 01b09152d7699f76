// npm run build: the site in dist/site and the library in dist/lib.

import { copyCollections } from "./collections.js";
import { buildLibrary, copyLibraryToSite } from "./library.js";
import { ensurePackages } from "./setup.js";
import { buildSite } from "./site.js";
import { buildWasm } from "./wasm.js";

ensurePackages();
await buildWasm();
copyCollections();
await buildLibrary();
await buildSite();
copyLibraryToSite();
