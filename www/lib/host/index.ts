// The sources run on separate files, as the page does. scripts/library.js puts another host in this
// file's place for each of the package's other entries.

export { host } from "./files.js";
