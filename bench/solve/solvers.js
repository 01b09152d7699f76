// How each solver is called on one level, and what its answer says.

import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { measure } from "./measure.js";

/**
 * @typedef {{ time: number, memory: number }} Limits
 * @typedef {{ status: string, seconds: number, cpu: number, peak: number, solution?: string, moves?: number,
 *   pushes?: number, optimal?: boolean, lowerBound?: number, work?: number, before?: number, fault?: string }} Answer
 * @typedef {object} Solver
 * @property {string} name
 * @property {string} build A digest of the program.
 * @property {string} call What else decides its answers, but for the limits.
 * @property {boolean} seeksProof Whether a level counts only with a proof, so that more time can change a solution.
 * @property {Limits} limits
 * @property {(rows: string[]) => Promise<Answer>} solve
 */

const LEVEL_FILE = "level.xsb";
const WARM_UP = "#####\n#@$.#\n#####";
/** What the default solver gets before the optimiser, so that a short limit leaves no level out. */
const FIRST_SOLUTION_SECONDS = 120;
const scratch = mkdtempSync(join(tmpdir(), "kura-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** @param {string | Buffer} content */
export const digest = (content) => createHash("sha256").update(content).digest("hex").slice(0, 12);

/** When a solver that has not kept its own limit is killed. @param {Limits} limits */
const patienceFor = ({ time }) => time * 1.5 + 30;

/** @param {string[]} rows @param {(folder: string) => Promise<Answer>} solve */
async function inFolder(rows, solve) {
  const folder = mkdtempSync(join(scratch, "level-"));
  writeFileSync(join(folder, LEVEL_FILE), `${rows.join("\n")}\n`);
  return solve(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

/** @param {string} program */
function digestProgram(program) {
  if (!existsSync(program)) throw new Error(`there is no program at ${program}`);
  return digest(readFileSync(program));
}

/**
 * With `shorten`, the default solver's solution goes to the optimiser, and only that is measured.
 * @param {string} program @param {Limits} limits
 * @param {{ objective: string, threads: string, flags: string[], shorten: boolean }} settings @returns {Solver}
 */
export function kura(program, limits, { objective, threads, flags, shorten }) {
  /** @param {string} cwd @param {string[]} call */
  async function run(cwd, call, time = limits.time) {
    const args = [...call, LEVEL_FILE, "--json", `--time=${time}`, `--memory=${limits.memory}`];
    const ran = await measure(resolve(program), args, { cwd, patience: patienceFor({ ...limits, time }) });
    const measured = { seconds: ran.seconds, cpu: ran.cpu, peak: ran.peak };
    if (/^(error|kura): /.test(ran.errors) && !ran.output) throw new Error(ran.errors.trim());
    if (!ran.output) return { ...measured, status: "crashed", fault: `no result. ${ran.errors}`.trim() };
    const { status, solution, moves, pushes, optimal, lowerBound, stats } = JSON.parse(ran.output);
    return { ...measured, status, solution, moves, pushes, optimal, lowerBound, work: stats.work };
  }

  const call = [`--objective=${objective}`, `--threads=${threads}`, ...flags];
  /** @param {string} folder @returns {Promise<Answer>} */
  async function solveAndShorten(folder) {
    /** @type {Answer} */
    const first = await run(folder, ["solve", "--output=first.sok"], Math.max(limits.time, FIRST_SOLUTION_SECONDS));
    if (first.solution === undefined) return first;
    // A level that starts solved has no moves to store.
    const given = first.solution === "" ? ["--solution="] : [];
    writeFileSync(join(folder, LEVEL_FILE), readFileSync(join(folder, "first.sok")));
    const before = objective.startsWith("pushes") ? first.pushes : first.moves;
    return { ...(await run(folder, ["optimize", ...call, ...given])), before };
  }

  return {
    name: "kura",
    build: digestProgram(program),
    call: [shorten ? "optimize" : "solve", ...call].join(" "),
    seeksProof: objective !== "any",
    limits,
    solve: (rows) => inFolder(rows, shorten ? solveAndShorten : (folder) => run(folder, ["solve", ...call])),
  };
}

/** Festival 3.1, with the memory that it takes by itself. @param {string} program @param {number} time @param {string} cores @returns {Solver} */
export function festival(program, time, cores) {
  // It counts whole seconds, and gives each of its eight strategies a part of them.
  if (time < 30 || !Number.isInteger(time)) throw new Error("Festival needs a --time of 30 whole seconds or more");
  if (!["1", "2", "4", "8"].includes(cores)) throw new Error("Festival needs --threads 1, 2, 4 or 8");
  const limits = { time, memory: 0 };

  /** @param {string} cwd @returns {Promise<Answer>} */
  async function solve(cwd) {
    const read = (/** @type {string} */ name) =>
      existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "latin1") : "";
    // Its first level pays for touching 700 MB of tables, which a whole collection would share. So a trivial
    // level goes first, and the time is that between the two levels' lines in its log.
    writeFileSync(join(cwd, LEVEL_FILE), `${WARM_UP}\n\n${read(LEVEL_FILE)}`);
    const stage = () => read("times.txt").match(/^ +\d+ /gm)?.length ?? 0;
    const args = [join(cwd, LEVEL_FILE), "-cores", cores, "-time", String(time), "-out_dir", cwd];
    const ran = await measure(resolve(program), args, { cwd, patience: patienceFor(limits), stage });
    const [first = "", second = ""] = read("solutions.sok").split(/^Level 2\b/m);
    if (!/^Solution/m.test(first)) throw new Error(`${program} does not behave as Festival 3.1 does: ${ran.errors}`);
    const moves = second.match(/^Solution.*\r?\n((?:[lurdLURD]+\r?\n)+)/m)?.[1];
    const measured = { seconds: ran.seconds, cpu: ran.cpu, peak: ran.peak };
    if (moves === undefined) return { ...measured, status: measured.seconds < time - 2 ? "gave up" : "timeout" };
    return { ...measured, status: "solved", solution: moves.replace(/\s/g, "") };
  }

  return {
    name: "Festival",
    build: digestProgram(program),
    call: `-cores ${cores}`,
    seeksProof: false,
    limits,
    solve: (rows) => inFolder(rows, solve),
  };
}
