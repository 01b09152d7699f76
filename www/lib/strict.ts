// kura-solver/strict: the library with its worker and modules as separate files.

export { setUrls, type Urls } from "./host/files.js";
export * from "./index.js";
