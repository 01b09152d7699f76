// `--shard` under real GNU parallel, with the commands of docs/lab.md.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after, before, test } from "node:test";
import { root } from "../scripts/shell.js";
import { KURA } from "./program.js";

const folder = mkdtempSync(join(tmpdir(), "kura-shards-"));

before(() => {
  copyFileSync(join(root, "tests/fixtures/lab/levels.xsb"), join(folder, "levels.xsb"));
});
after(() => rmSync(folder, { recursive: true }));

function shell(command) {
  const env = { ...process.env, PATH: dirname(KURA) + delimiter + process.env.PATH, PARALLEL_HOME: folder };
  const result = spawnSync("sh", ["-c", command], { cwd: folder, env, encoding: "utf8" });
  assert.equal(result.status, 0, result.stderr);
  return result;
}

/** The runs that a command prints, without what depends on the machine. */
function runsOf(command) {
  const runs = shell(command)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const name = ({ level, configuration, seed }) => `${level} ${configuration} ${seed}`;
  return runs.map(({ seconds: _, ...rest }) => rest).sort((a, b) => name(a).localeCompare(name(b)));
}

test("the shards of a comparison merge into the whole", () => {
  const compare = "kura compare levels.xsb --algorithm dfs,astar --order fixed,random --repeats 3 --time 600";
  shell(`parallel ${compare} --shard {}/5 --output part-{}.csv ::: $(seq 5)`);
  const whole = runsOf(`${compare} --json`);
  assert.equal(whole.length, 3 * 2 * (1 + 3));
  assert.equal(Number(shell("cat part-*.csv | wc -l").stdout), whole.length + 5, "no run is made twice");
  assert.equal(shell("kura compare --merge part-*.csv --output all.csv").stderr, "");
  assert.deepEqual(runsOf("kura compare --merge all.csv part-1.csv --json"), whole);
  assert.match(shell("kura compare --merge part-[1-4].csv").stderr, /runs are missing/);
});

test("the shards of solve cover each level once, also with more shards than levels", () => {
  shell("parallel 'kura solve levels.xsb --json --shard {}/4 > part-{}.jsonl' ::: $(seq 4)");
  const runs = runsOf("kura compare --merge part-*.jsonl --json");
  assert.deepEqual(
    runs.map(({ level, status }) => `${level} ${status}`),
    ["1 solved", "2 solved", "3 solved"],
  );
  assert.equal(runs[0].solution, "rR");
  assert.equal(Number(shell("cat part-*.jsonl | wc -l").stdout), 3);
});
