// What the optimiser makes of the default solver's solutions of a collection.
//
//   node bench/optimize.js FILE [--kura PROGRAM] [--time SECONDS] [pushes] [moves]

import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { kura: { type: "string", default: "target/release/kura" }, time: { type: "string", default: "10" } },
});
const [file, ...objectives] = positionals;

function kura(command, ...options) {
  const output = execFileSync(values.kura, [command, file, "--json", ...options]);
  return String(output).trim().split("\n").map(JSON.parse);
}

const solved = kura("solve");
for (const objective of objectives.length > 0 ? objectives : ["pushes", "moves"]) {
  const options = ["--objective", objective, "--time", values.time];
  const shortened = solved.flatMap(({ level, solution }) =>
    kura("optimize", "--level", String(level), "--solution", solution, ...options),
  );
  const total = (results) => results.reduce((sum, result) => sum + result[objective], 0);
  const proven = shortened.filter(({ optimal }) => optimal).length;
  console.log(`${objective}: ${total(solved)} to ${total(shortened)}, ${proven} of ${solved.length} proven`);
}
