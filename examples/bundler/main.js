import { solve } from "kura-solver";
import "kura-solver/board";

// An objective needs the full module, which the bundler keeps in a chunk of its own.
const { solution } = await solve("#######\n#@ $ .#\n#######", { objective: "moves" });
document.querySelector("output").textContent = solution;
