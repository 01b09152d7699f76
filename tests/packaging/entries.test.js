// Each way of loading the packed package solves a level.

import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as vite from "vite";
import webpack from "webpack";
import { root } from "../../scripts/shell.js";
import { launch } from "../browser/harness.js";
import { EASY, EASY_SOLUTION, installPacked, newFolder, openPage, output, serveOrigin, writeFiles } from "./project.js";

const [{ folder, lib }, browser] = await Promise.all([installPacked(), launch()]);
after(() => browser.close());
const cdn = await serveOrigin(lib);
const node = (...args) => output(folder, process.execPath, args);
const tsc = (project) => node(join(root, "node_modules/typescript/bin/tsc"), "-p", project);

/** A copy of an example's files, each changed by `edit`. */
function edited(example, edit) {
  const read = (name) => edit(readFileSync(join(folder, example, name), "utf8"));
  return Object.fromEntries(readdirSync(join(folder, example)).map((name) => [name, read(name)]));
}

async function assertExampleWorks(t, url) {
  const { page, problems } = await openPage(t, browser, url);
  assert.equal(await page.locator("output:not(:empty)").textContent(), EASY_SOLUTION);
  await page.getByText("Moves 0").waitFor();
  await page.getByRole("button", { name: "Solve" }).click();
  await page.getByText("Level complete!").waitFor();
  assert.deepEqual(problems, []);
  return page;
}

test("the package has no dependencies", () => {
  const installed = readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(installed, ["kura-solver"]);
});

test("the default entry is at most 300 KB gzipped", { skip: process.env.KURA_QUICK && "a quick build" }, () => {
  const { length } = gzipSync(readFileSync(join(lib, "index.js")));
  assert.ok(length <= 300_000, `${length} bytes`);
});

test("a plain page imports it from a second origin, and fetches the full module only on demand", async (t) => {
  const site = await serveOrigin(newFolder(edited("html", (text) => text.replaceAll("../../dist/lib", cdn.url))));
  cdn.requests.length = 0;
  const page = await assertExampleWorks(t, site.url);
  assert.deepEqual(cdn.requests.toSorted(), ["/board.js", "/index.js"]);
  const solveBest = async ([url, text]) => (await import(url)).solve(text, { objective: "pushes" });
  assert.equal((await page.evaluate(solveBest, [`${cdn.url}/index.js`, EASY])).optimal, true);
  assert.deepEqual(cdn.requests.slice(2), ["/full.js"]);
});

test("a page under a strict policy imports the strict entry from a second origin", async (t) => {
  const edit = (text) => text.replaceAll("../../dist/lib", cdn.url).replaceAll("'self'", `'self' ${cdn.url}`);
  await assertExampleWorks(t, (await serveOrigin(newFolder(edited("strict", edit)))).url);
});

test("on the page's own origin the strict entry needs no addresses", async (t) => {
  const site = newFolder(edited("strict", (text) => text.replace(/^setUrls.*/m, "")));
  cpSync(lib, join(site, "dist/lib"), { recursive: true });
  await assertExampleWorks(t, (await serveOrigin(site)).url);
});

for (const entry of ["kura-solver", "kura-solver/strict"]) {
  const project = join(folder, `bundled-${entry.replace("/", "-")}`);
  const toEntry = (text) => text.replaceAll('"kura-solver', `"${entry}`);
  writeFiles(project, edited("bundler", toEntry));
  const config = { root: project, configFile: false, logLevel: "error", cacheDir: join(project, "node_modules/.vite") };

  test(`${entry} works in Vite's development server`, async (t) => {
    const server = await vite.createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
    t.after(() => server.close());
    await server.listen();
    await assertExampleWorks(t, server.resolvedUrls.local[0]);
  });

  test(`${entry} works in a Vite build`, async (t) => {
    const outDir = newFolder();
    await vite.build({ ...config, build: { outDir } });
    await assertExampleWorks(t, (await serveOrigin(outDir)).url);
  });

  test(`${entry} works in a webpack build`, async (t) => {
    const path = newFolder({ "index.html": readFileSync(join(project, "index.html")) });
    const options = { mode: "production", context: project, entry: "./main.js", output: { path }, performance: false };
    const stats = await promisify(webpack)(options);
    assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString());
    await assertExampleWorks(t, (await serveOrigin(path)).url);
  });
}

test("a Node script solves levels and exits by itself", async () => {
  writeFiles(folder, { "two.xsb": `${EASY}\n\n#####\n#.@$#\n#####\n` });
  assert.equal(await node("node/solve.js", "two.xsb"), `1 ${EASY_SOLUTION}\n2 unsolvable`);
});

test("Node is not kept alive by idle or aborted workers", async () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { solve } from "kura-solver";
    const stop = new AbortController();
    const options = { workers: 2, signal: stop.signal, onProgress: () => stop.abort("enough") };
    console.log(await solve(readFileSync(process.argv[1], "utf8"), options).catch((reason) => reason));
    console.log((await solve(${JSON.stringify(EASY)}, { objective: "moves" })).solution);
    setTimeout(() => console.log("still alive"), 5000).unref();`;
  const printed = await node("--input-type=module", "--eval", script, join(root, "tests/fixtures/hard.xsb"));
  assert.equal(printed, `enough\n${EASY_SOLUTION}`);
});

test("on a server, importing any entry starts nothing, and each exports the whole library", async () => {
  const script = `
    const used = [];
    for (const name of ["Worker", "Blob", "fetch", "setTimeout"]) globalThis[name] = function () { used.push(name); };
    WebAssembly.compile = () => used.push("compile");
    process.on("worker", () => used.push("thread"));
    const entries = ["kura-solver", "kura-solver/strict", "./node_modules/kura-solver/dist/lib/index.js"];
    const names = [];
    for (const entry of entries) names.push(Object.keys(await import(entry)).filter((name) => name !== "setUrls"));
    await import("kura-solver/board");
    await import("kura-solver/strict/board");
    process.on("exit", () => console.log(JSON.stringify({ used, names })));`;
  const { used, names } = JSON.parse(await node("--input-type=module", "--eval", script));
  assert.deepEqual(used, []);
  assert.ok(names[0].includes("solve"));
  assert.deepEqual(names, [names[0], names[0], names[0]]);
});

test("a strict TypeScript project type-checks and runs", async () => {
  const misuse = `
    import { setUrls, solve } from "kura-solver/strict";
    // @ts-expect-error
    setUrls({ worker: 1 });
    // @ts-expect-error
    await solve("", { time: "1" });`;
  writeFiles(folder, { "typescript/misuse.ts": misuse });
  await tsc("typescript");
  assert.equal(await node("typescript/main.js"), EASY_SOLUTION);
});

test("the types need no DOM in a Node project", async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    lib: ["es2023"],
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  };
  writeFiles(folder, {
    "server/tsconfig.json": JSON.stringify({ compilerOptions }),
    "server/main.ts": 'import { solve } from "kura-solver";\nexport const moves = (await solve("")).moves?.toFixed();',
  });
  assert.equal(await tsc("server"), "");
});
