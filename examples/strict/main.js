import { setUrls, solve } from "../../dist/lib/strict.js";

// This is needed only when the package is on another origin, since a worker must start on the page's own.
setUrls({ worker: "worker.js" });
await import("../../dist/lib/strict-board.js");

const { solution } = await solve("#######\n#@ $ .#\n#######");
document.querySelector("output").textContent = solution;
