// decode, convert and generate in the built library, against what the command line gives.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { convert, decode, generate, levels } from "../../dist/lib/node.js";
import { root } from "../../scripts/shell.js";
import { KURA } from "../program.js";

const SMALL = "#####\n#@$.#\n#####";
const SHARED = join(root, "../shared/formats");

const kura = (...args) => execFileSync(KURA, args, { encoding: "utf8" });

test("a title survives every encoding", async () => {
  for (const line of readFileSync(join(root, "tests/fixtures/encodings.tsv"), "utf8").trim().split("\n").slice(1)) {
    const [encoding, title, hex] = line.split("\t");
    const [level] = await levels(decode(Buffer.from(hex, "hex")));
    assert.deepEqual([level.title, level.errors], [title, []], encoding);
  }
});

test("decode takes a buffer or a view of one, and nothing else", () => {
  const bytes = new TextEncoder().encode("abcd");
  assert.deepEqual([decode(bytes.buffer), decode(bytes.subarray(1, 3)), decode(new Uint8Array())], ["abcd", "bc", ""]);
  assert.throws(() => decode("abcd"), TypeError);
  assert.throws(() => decode(new Uint8Array(2 ** 26 + 1)), /64 MB/);
});

test("real files give the same text as on the command line", {
  skip: !existsSync(SHARED) && "no ../shared",
}, async () => {
  for (const file of readdirSync(SHARED).filter((name) => /\.(txt|xsb|sok|slc)$/.test(name))) {
    const path = join(SHARED, file);
    const converted = await convert(decode(readFileSync(path)), { format: "sok" });
    assert.equal(converted, kura("convert", path, "--format", "sok"), file);
  }
});

test("convert keeps a solution, and refuses to lose a level", async () => {
  const [level] = await levels(await convert(`${SMALL}\nAuthor: Me\nSolution: r`, { format: "rle" }));
  assert.deepEqual([level.board, level.author, level.solution], [SMALL, "Me", "R"]);
  await assert.rejects(convert(SMALL.replace("$", "?")), { name: "RangeError", message: /line 2, column 3/ });
  await assert.rejects(convert(SMALL, { format: "pdf" }), { name: "RangeError", message: /^format/ });
});

test("a seed gives the same level as on the command line", async () => {
  for (const options of [
    { seed: 2 ** 40, width: 7, height: 7, boxes: 2, difficulty: "medium" },
    { seed: 3, width: 10, height: 9, boxes: 7, difficulty: "easy" },
  ]) {
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
    assert.deepEqual(await generate(options), JSON.parse(kura("generate", "--json", ...flags)));
  }
});

test("generate can be aborted, and names a wrong option", async () => {
  const controller = new AbortController();
  const watch = { signal: controller.signal, onProgress: () => controller.abort("enough") };
  await assert.rejects(generate({ boxes: 8, difficulty: "hard", ...watch }), (reason) => reason === "enough");
  await assert.rejects(generate({ width: 5, height: 5, boxes: 3 }), { name: "RangeError", message: /^boxes/ });
});
