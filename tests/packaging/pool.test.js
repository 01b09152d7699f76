// The workers of the packed package: many calls, aborts, crashes, and files that fail to load.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch } from "../browser/harness.js";
import { EASY, EASY_SOLUTION, installPacked, openPage, serveOrigin, workersFallTo } from "./project.js";

const HARD = readFileSync("tests/fixtures/hard.xsb", "utf8");
const [{ lib }, browser] = await Promise.all([installPacked(), launch()]);
after(() => browser.close());
const cdn = await serveOrigin(lib);

/** A page with an entry as the global `kura`, and `spawned` counting its workers. */
async function open(t, entry, { policy, prepare } = {}) {
  const site = await serveOrigin(lib);
  const body = policy ? `<meta http-equiv="Content-Security-Policy" content="${policy}">` : "<p>";
  site.overrides.set("/index.html", () => ({ body }));
  const { page, problems } = await openPage(t, browser, site.url, prepare);
  await page.evaluate(
    async ([entry, EASY, HARD]) => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          globalThis.spawned++;
        }
      };
      Object.assign(globalThis, { kura: await import(entry), EASY, HARD, spawned: 0 });
    },
    [entry, EASY, HARD],
  );
  const outcome = () => page.evaluate(() => kura.solve(EASY).then(({ solution }) => solution, String));
  return { page, problems, site, outcome };
}

test("a hundred solves in a row, half of them aborted, leave no more workers than the pool's size", async (t) => {
  const { page, problems } = await open(t, "/index.js");
  const outcomes = await page.evaluate(async () => {
    const outcomes = [];
    for (let round = 0; round < 50; round++) {
      const stop = new AbortController();
      const abort = () => stop.abort("aborted");
      const search = kura.solve(HARD, { signal: stop.signal, onProgress: abort, workers: round % 7 ? 1 : 3 });
      // At once, while the worker starts, and well into the search.
      if (round % 10 > 4) abort();
      else if (round % 10 > 0) setTimeout(abort, round);
      outcomes.push(await search.catch(String), (await kura.solve(EASY)).solution);
    }
    return outcomes;
  });
  assert.deepEqual(outcomes, Array(50).fill(["aborted", EASY_SOLUTION]).flat());
  await workersFallTo(page, await page.evaluate(() => kura.poolSize()));
  assert.deepEqual(problems, []);
});

test("calls made at once, before any worker is ready, each get their own answer from one download", async (t) => {
  const { page, site } = await open(t, "/strict.js");
  const lengths = Array.from({ length: 60 }, (_, length) => length);
  const answers = await page.evaluate((lengths) => {
    const corridor = (length) => `${"#".repeat(length + 5)}\n#@${" ".repeat(length)}$.#\n${"#".repeat(length + 5)}`;
    const both = (text) => Promise.all([kura.solve(text), kura.validate(text)]);
    return Promise.all(lengths.map((length) => both(corridor(length)).then(([a, b]) => [a.moves, b.levels[0].width])));
  }, lengths);
  assert.deepEqual(
    answers,
    lengths.map((length) => [length + 1, length + 5]),
  );
  assert.ok((await page.evaluate(() => spawned)) < 30);
  assert.deepEqual(
    site.requests.filter((path) => path.endsWith(".wasm")),
    ["/core.wasm"],
  );
  await workersFallTo(page, 2);
});

test("searches that fill the pool block no other call, and aborting one leaves the rest", async (t) => {
  const { page } = await open(t, "/index.js");
  const log = await page.evaluate(async () => {
    const log = [];
    const stops = [new AbortController(), new AbortController()];
    const searches = stops.map(({ signal }) => kura.solve(HARD, { signal }).catch((reason) => log.push(reason)));
    log.push((await kura.step(EASY, "r")).legal, (await kura.solve(EASY)).solution);
    stops[0].abort("first");
    await searches[0];
    log.push((await kura.solve(EASY)).solution);
    stops[1].abort("second");
    await searches[1];
    return log;
  });
  assert.deepEqual(log, [true, EASY_SOLUTION, "first", EASY_SOLUTION, "second"]);
});

test("a wrong option or a throwing onProgress rejects only its own call", async (t) => {
  const { page, outcome } = await open(t, "/index.js");
  const reasons = await page.evaluate(() => {
    const onProgress = () => {
      throw new Error("mine");
    };
    const calls = [{ time: "1" }, { level: 2 }, { level: 2, workers: 2 }, { onProgress }, { onProgress, workers: 2 }];
    return Promise.all(calls.map((options) => kura.solve(HARD, options).catch(String)));
  });
  const wanted = [/^TypeError: time/, /^RangeError: level/, /^RangeError: level/, /mine/, /mine/];
  for (const [index, pattern] of wanted.entries()) assert.match(reasons[index], pattern);
  assert.equal(await outcome(), EASY_SOLUTION);
});

test("idle workers end by themselves, and the next call works", async (t) => {
  const { page, outcome } = await open(t, "/index.js", { prepare: (page) => page.clock.install() });
  await outcome();
  await outcome();
  assert.equal(await page.evaluate(() => spawned), 1);
  await page.clock.fastForward(11_000);
  await workersFallTo(page, 0);
  assert.equal(await outcome(), EASY_SOLUTION);
});

// No input is known to crash the module, so this worker traps on the text "é" and dies of the text "die".
const FRAGILE_WORKER = `
  const { encodeInto } = TextEncoder.prototype;
  TextEncoder.prototype.encodeInto = function (text, bytes) {
    if (text === "é") throw new WebAssembly.RuntimeError("unreachable");
    return encodeInto.call(this, text, bytes);
  };
  addEventListener("message", ({ data }) => {
    if (data.args?.[0] !== "die") return;
    self.postMessage = () => {};
    throw new Error("dead");
  });
  importScripts("worker.js");`;

test("a trap or a crash rejects the call at fault, and no other", async (t) => {
  const { page, site, outcome, problems } = await open(t, "/strict.js");
  site.overrides.set("/fragile.js", () => ({ body: FRAGILE_WORKER }));
  const [trapped, beside, died] = await page.evaluate(async () => {
    kura.setUrls({ worker: "fragile.js" });
    const together = await Promise.all([kura.validate("é").catch(String), kura.step(EASY, "r")]);
    return [...together, await kura.solve("die").catch(String)];
  });
  assert.match(trapped, /crashed in validate: RuntimeError: unreachable/);
  assert.equal(beside.legal, true);
  assert.match(died, /crashed: .*dead/);
  assert.equal(await outcome(), EASY_SOLUTION);
  assert.deepEqual(problems, []);
});

for (const [fault, path, answer, cause] of [
  ["a missing module", "/core.wasm", { status: 404 }, /failed to load: .*core\.wasm: HTTP status 404/],
  ["a page in the module's place", "/core.wasm", { body: "<html>", type: "text/html" }, /text\/html that is not/],
  ["a module cut short", "/core.wasm", { body: "\0asm\x01\0\0\0\x01\x7f" }, /failed to load: .*core\.wasm/],
  ["a missing worker", "/worker.js", { status: 404 }, /failed to load: .*worker\.js is missing/],
  ["a page in the worker's place", "/worker.js", { body: "<html>" }, /worker failed to load: .*SyntaxError/],
]) {
  test(`${fault} rejects with the cause, and the call works once that is mended`, async (t) => {
    const { site, outcome } = await open(t, "/strict.js");
    site.overrides.set(path, () => answer);
    assert.match(await outcome(), cause);
    site.overrides.delete(path);
    assert.equal(await outcome(), EASY_SOLUTION);
  });
}

/** The full module as another build has it, with another name in its last section. */
const OTHER_MODULE = Buffer.concat([readFileSync(`${lib}/full.wasm`).subarray(0, -12), Buffer.from("0".repeat(12))]);

for (const [entry, path, body] of [
  ["/index.js", "/full.js", `export default "${gzipSync(OTHER_MODULE).toString("base64")}";`],
  ["/strict.js", "/full.wasm", OTHER_MODULE],
]) {
  const prove = (page) =>
    page.evaluate(() => kura.solve(EASY, { objective: "pushes" }).then(({ optimal }) => optimal, String));

  test(`${entry} gets past a cache that holds an older ${path} or worker`, async (t) => {
    const { page, site } = await open(t, entry);
    site.overrides.set(path, (url) => (url === path ? { body } : {}));
    site.overrides.set("/worker.js", (url) => (url === "/worker.js" ? { body: "throw new Error('old')" } : {}));
    assert.equal(await prove(page), true);
  });

  test(`an older ${entry} refuses a newer ${path}, and says what to do`, async (t) => {
    const { page, site, outcome } = await open(t, entry);
    site.overrides.set(path, () => ({ body }));
    assert.match(await prove(page), /is from another version of kura.*Reload/);
    assert.equal(await outcome(), EASY_SOLUTION);
  });
}

test("a browser that cannot run the module is told so in plain words", async (t) => {
  const { page, outcome } = await open(t, "/index.js");
  await page.evaluate(() => {
    WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("invalid value type 's128'"));
  });
  assert.match(await outcome(), /invalid value type/);
  await page.evaluate(() => Object.assign(WebAssembly, { validate: () => false }));
  assert.match(await outcome(), /this browser is too old.*Safari 16\.4/);
  await page.evaluate(() => delete globalThis.WebAssembly);
  assert.match(await outcome(), /WebAssembly is switched off/);
});

test("a module with the wrong MIME type works", async (t) => {
  const { site, outcome } = await open(t, "/strict.js");
  site.overrides.set("/core.wasm", () => ({ type: "application/octet-stream" }));
  assert.equal(await outcome(), EASY_SOLUTION);
});

test("the strict entry's files may all be on another origin when blob: is allowed", async (t) => {
  const { outcome } = await open(t, `${cdn.url}/strict.js`);
  assert.equal(await outcome(), EASY_SOLUTION);
});

for (const [policy, entry, cause] of [
  ["worker-src 'self'", "/index.js", /forbids blob: workers; use kura-solver\/strict/],
  ["worker-src 'none'", "/strict.js", /Content-Security-Policy forbids it/],
  ["worker-src 'self'", `${cdn.url}/strict.js`, /another origin.*setUrls/],
]) {
  test(`a worker that ${policy} blocks rejects with ${cause}`, async (t) => {
    const { outcome } = await open(t, entry, { policy });
    assert.match(await outcome(), cause);
  });
}

test("several workers' results and progress are merged", async (t) => {
  const { page, site } = await open(t, "/strict.js");
  // Worker 0 answers first with a poor solution, 1 later with the best, and 2 last with the proof of it.
  const stats = { expanded: 10, generated: 0, frontier: 0, seconds: 1, work: 0, memory: 0 };
  const results = [
    { status: "solved", pushes: 9, moves: 20, lowerBound: 3 },
    { status: "solved", pushes: 7, moves: 30, lowerBound: 5 },
    { status: "memory", lowerBound: 7 },
  ].map((result) => ({ level: 1, title: "", optimal: false, stats, ...result }));
  // Only the searches are scripted: the real module does the merging.
  const scripted = `importScripts("real.js");
  const real = onmessage;
  onmessage = (event) => {
    const { name, id, args } = event.data;
    if (name !== "solve") return real(event);
    const { worker } = args[2];
    const value = ${JSON.stringify(results)}[worker];
    postMessage({ kind: "progress", id, value: { ...value.stats, best: value.pushes } });
    setTimeout(() => postMessage({ kind: "result", id, value: { value, aftermath: [false, []] }, bytes: 0 }), worker * 500);
  };`;
  site.overrides.set("/real.js", () => ({ body: readFileSync(`${lib}/worker.js`) }));
  site.overrides.set("/worker.js", () => ({ body: scripted }));
  const [best, progress] = await page.evaluate(async () => {
    const progress = [];
    const onProgress = (report) => progress.push(report);
    return [await kura.solve(EASY, { workers: 3, objective: "pushes", onProgress }), progress];
  });
  assert.deepEqual(best, { ...results[1], optimal: true, lowerBound: 7 });
  assert.ok(progress.length > 0 && progress.every(({ expanded }) => expanded % 10 === 0));
});

test("a worker is given the better solution that another has found", async (t) => {
  const { page, site } = await open(t, "/strict.js");
  // Worker 1 only reports its solution. Worker 0 reports a worse one until it is given that, and then ends with it.
  const scripted = `importScripts("real.js");
  const real = onmessage;
  onmessage = (event) => {
    const { kind, name, id, args, solution } = event.data;
    const value = { level: 1, title: "", status: "solved", optimal: true, solution };
    if (kind === "offer") return postMessage({ kind: "result", id, value: { value, aftermath: [true, []] }, bytes: 0 });
    if (name !== "solve") return real(event);
    const progress = [{ best: 4, solution: "RRLR" }, { best: 2, solution: "RR" }][args[2].worker];
    setInterval(() => postMessage({ kind: "progress", id, value: progress }), 20);
  };`;
  site.overrides.set("/real.js", () => ({ body: readFileSync(`${lib}/worker.js`) }));
  site.overrides.set("/worker.js", () => ({ body: scripted }));
  const result = await page.evaluate(() => kura.solve(EASY, { workers: 2, objective: "pushes" }));
  assert.equal(result.solution, "RR");
});

test("workers on one level hear each other's news", async (t) => {
  const { page, site } = await open(t, "/strict.js");
  // The real search, which ends as soon as it has taken in another's news and sent some of its own.
  const listening = `importScripts("real.js");
  const [real, post] = [onmessage, postMessage.bind(self)];
  let heard = 0;
  onmessage = (event) => {
    if (event.data.kind === "news") heard += event.data.words.length;
    real(event);
  };
  self.postMessage = (reply) => {
    const value = { level: 1, title: "heard", status: "solved" };
    const ending = { kind: "result", id: reply.id, value: { value, aftermath: [true, []] }, bytes: 0 };
    post(reply.kind === "news" && heard > 0 ? ending : reply);
  };`;
  site.overrides.set("/real.js", () => ({ body: readFileSync(`${lib}/worker.js`) }));
  site.overrides.set("/worker.js", () => ({ body: listening }));
  assert.equal((await page.evaluate(() => kura.solve(HARD, { workers: 2, time: 60 }))).title, "heard");
});
