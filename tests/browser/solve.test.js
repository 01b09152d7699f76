import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { soukobanAssets } from "../../scripts/collections.js";
import { ROOM, visits } from "./visit.js";

const { on } = await visits();
const HARD = readFileSync("tests/fixtures/hard.xsb", "utf8");

on("both", "a pasted level is solved, and its solution plays, pauses and steps", async (visit) => {
  await visit.page.getByLabel("Level text").fill("#######\n#@ $ .#\n#######");
  await visit.press("Solve");
  await visit.see("Level complete!");
  assert.equal(await visit.textOf("Solution"), "rRR");
  await visit.press("Step back");
  await visit.counts(2, 1);
  await visit.press("Step forward");
  await visit.see("Level complete!");
  assert.equal(await visit.button(/Best/).count(), 0, "the solver's win is no personal best");
  await visit.page.getByLabel("Speed").selectOption("0.25");
  await visit.paste(`${"#".repeat(60)}\n#@$${" ".repeat(55)}.#\n${"#".repeat(60)}`);
  await visit.press("Solve");
  await visit.press("Pause");
  await visit.page.getByLabel("Speed").selectOption("64.0");
  await visit.press("Play");
  await visit.counts(56, 56);
});

on(
  "desktop",
  "XSokoban level 1 is solved, and its solution copied",
  async (visit) => {
    await visit.paste(readFileSync(join(soukobanAssets(), "XSokoban_90.xsb"), "utf8"));
    await visit.press("Solve");
    const solution = await visit.textOf("Solution");
    assert.ok(solution.replace(/[a-z]/g, "").length >= 97);
    await visit.press("Copy");
    await visit.see("Copied");
    assert.equal(await visit.page.evaluate(() => navigator.clipboard.readText()), solution);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

on("desktop", "the board stays playable during a long search, which can be stopped", async (visit) => {
  await visit.paste(HARD);
  await visit.press("Solve");
  await visit.see("positions");
  await visit.keys("r");
  await visit.counts(1);
  await visit.press("Stop");
  await visit.see("Stopped.");
});

on("desktop", "the fewest pushes and moves are proven, and a win is shortened", async (visit) => {
  await visit.paste(ROOM);
  await visit.keys("lrudRRurD");
  await visit.press("Shorten my solution");
  await visit.see("Shortened from 9 moves, 3 pushes to 5 moves, 3 pushes.");
  for (const objective of ["pushes", "moves"]) {
    await visit.page.getByLabel("Objective").selectOption({ label: `Fewest ${objective}` });
    await visit.press("Solve");
    await visit.see(`Proven: fewest ${objective}`);
  }
  assert.equal(await visit.textOf("Solution"), "RRurD");
  await visit.press("Back to my moves");
  await visit.counts(9, 3);
});

on("desktop", "a search for the fewest moves shows both bounds, and Stop keeps its best", async (visit) => {
  const microban = readFileSync(join(soukobanAssets(), "Microban_155.xsb"), "utf8");
  await visit.paste(microban);
  await visit.press(/Choose a level/);
  await visit.page.getByLabel("Find").fill("153");
  await visit.press(/153/);
  await visit.page.getByLabel("Objective").selectOption({ label: "Fewest moves" });
  await visit.press("Solve");
  await visit.see(/Best so far \d+, at least \d+/);
  await visit.press("Stop");
  await visit.see("The best so far");
  assert.match(await visit.textOf("Solution"), /^[lurd]+$/i);
});

on("desktop", "a bad board gets its cause and place, and the text stays", async (visit) => {
  const faults = {
    "######\n#@$.@#\n######": "Line 2, column 5: a second player",
    "#####\n# $.#\n#####": "no player",
    "######\n#@$$.#\n######": "2 boxes but 1 goal",
    "## ###\n#@ $.#\n######": "Line 1, column 3: the outer wall has a hole",
    "no board here": /Line 1, column 1/,
    "#####\n#$@.#\n#####": "No solution",
  };
  for (const [text, message] of Object.entries(faults)) {
    await visit.page.getByLabel("Level text").fill(text);
    await visit.press("Solve");
    await visit.see(message);
    assert.equal(await visit.textOf("Level text"), text);
  }
});

for (const files of ["**/*.wasm", "**/worker*.js"]) {
  const prepare = (context) => context.route(files, (route) => route.fulfill({ status: 404 }));
  const body = async (visit) => {
    await visit.press("Dismiss");
    await visit.press("Solve");
    await visit.see("failed to load");
  };
  on("desktop", `the page says so when ${files} fails to load`, body, { prepare, ready: "failed to load" });
}
