import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { soukobanAssets } from "../../scripts/collections.js";
import { launch, serve } from "./harness.js";

const [site, browser] = await Promise.all([serve("dist/site"), launch()]);
after(() => Promise.all([browser.close(), site.close()]));

async function open(prepare) {
  const page = await browser.newPage();
  await prepare?.(page.context());
  await page.goto(site.url);
  return page;
}

async function pasteAndSolve(text) {
  const page = await open();
  await page.getByText("Moves 0").waitFor();
  await page.getByLabel("Level text").fill(text);
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  return page;
}

test("a pasted level is solved and its solution plays to the win", async () => {
  const page = await pasteAndSolve("#######\n#@ $ .#\n#######");
  await page.getByText("Level complete!").waitFor();
  assert.equal(await page.getByRole("textbox", { name: "Solution" }).inputValue(), "rRR");
});

test("XSokoban level 1 is solved", async () => {
  const page = await pasteAndSolve(readFileSync(join(soukobanAssets(), "XSokoban_90.xsb"), "utf8"));
  const solution = await page.getByRole("textbox", { name: "Solution" }).inputValue();
  assert.ok(solution.replace(/[a-z]/g, "").length >= 97);
});

test("the board stays playable during a long search, which can be stopped", async () => {
  const page = await pasteAndSolve(readFileSync("tests/fixtures/hard.xsb", "utf8"));
  await page.getByText("positions").waitFor();
  await page.keyboard.press("ArrowRight");
  await page.getByText("Moves 1").waitFor();
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByText("Stopped").waitFor();
});

test("a bad board gets its cause and place, and the text stays", async () => {
  const text = "######\n#@$.@#\n######";
  const page = await pasteAndSolve(text);
  await page.getByText("Line 2, column 5: a second player").waitFor();
  assert.equal(await page.getByLabel("Level text").inputValue(), text);
});

for (const files of ["**/*.wasm", "**/worker*.js"]) {
  test(`the page says so when ${files} fails to load`, async () => {
    const page = await open((context) => context.route(files, (route) => route.fulfill({ status: 404 })));
    await page.getByText("failed to load").waitFor();
  });
}
