// The WebAssembly build in Chromium against the native one, on the same levels.
//
//   npm run build && cargo build --release
//   node bench/browser.js [FILE] [--workers N]

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { launch, serve } from "../tests/browser/harness.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { workers: { type: "string" } } });
const [file = "levels/bench.xsb"] = positionals;
const workers = Number(values.workers ?? 1);

const output = execFileSync("target/release/kura", ["solve", file, "--json", "--threads", "1"], { maxBuffer: 1 << 28 });
const native = String(output).trim().split("\n").map(JSON.parse);

const [server, browser] = await Promise.all([serve("dist/lib"), launch()]);
const page = await browser.newPage();
await page.route("**/blank.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
await page.goto(`${server.url}blank.html`);
const { results, waited } = await page.evaluate(
  async ({ text, workers }) => {
    const { levels, solve } = await import("./index.js");
    const [entries, results, start] = [await levels(text), [], performance.now()];
    for (const { board } of entries) results.push(await solve(board, { workers }));
    return { results, waited: (performance.now() - start) / 1000 };
  },
  { text: readFileSync(file, "utf8"), workers },
);
await browser.close();
server.close();

const seconds = (list) => list.reduce((sum, { stats }) => sum + stats.seconds, 0);
const same = native.filter(({ solution, stats }, index) => {
  return solution === results[index].solution && stats.work === results[index].stats.work;
});
console.log(`native    ${seconds(native).toFixed(2)} s on one thread`);
console.log(`Chromium  ${seconds(results).toFixed(2)} s on ${workers}, ${waited.toFixed(2)} s with starting workers`);
console.log(`ratio     ${(seconds(results) / seconds(native)).toFixed(2)}`);
console.log(`${same.length} of ${native.length} levels have the same solution and work count`);
process.exitCode = workers === 1 && same.length < native.length ? 1 : 0;
