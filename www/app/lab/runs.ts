// The runs of a comparison: making them in workers, averaging them, and writing them as CSV.

import { type LevelEntry, poolSize, type SolveResult } from "../../lib/index.js";
import { solve } from "../../lib/solve.js";
import { type Catalogue, type Configuration, optionsFor } from "./catalogue.js";
import type { Selection } from "./source.js";

/** Megabytes for each run. */
const MEMORY = 256;
const MOST_WORKERS = 4;
/** Seconds. */
const WARM_UP = 0.2;

export interface Plan extends Selection {
  catalogue: Catalogue;
  configurations: Configuration[];
  time: number;
  repeats: number;
}

/** One configuration on one level, with a result for each seed that has ended. */
export interface Trial {
  level: LevelEntry;
  configuration: Configuration;
  seeds: number;
  results: Map<number, SolveResult>;
}

export function trialsOf({ levels, configurations, repeats }: Plan): Trial[] {
  return levels.flatMap((level) =>
    configurations.map((configuration) => ({
      level,
      configuration,
      seeds: configuration.seeded ? repeats : 1,
      results: new Map(),
    })),
  );
}

function* unfinished(trials: Trial[]): Generator<[Trial, number]> {
  for (const trial of trials) {
    for (let seed = 1; seed <= trial.seeds; seed++) if (!trial.results.has(seed)) yield [trial, seed];
  }
}

/** Makes the runs that have no result yet. */
export async function complete(plan: Plan, trials: Trial[], signal: AbortSignal, onResult: () => void): Promise<void> {
  const queue = unfinished(trials);
  async function work(): Promise<void> {
    let isWarm = false;
    for (const [{ level, configuration, results }, seed] of queue) {
      const options = { ...optionsFor(configuration, plan.reading, seed), time: plan.time, memory: MEMORY, signal };
      // A browser compiles WebAssembly on first use, which must not be charged to the first configuration.
      if (!isWarm) await solve(level.board, { ...options, time: WARM_UP });
      isWarm = true;
      // A depth-first solution can run to megabytes.
      const { solution: _, ...result } = await solve(level.board, options);
      results.set(seed, result);
      onResult();
    }
  }
  // A core is left to the page, so that painting does not slow the searches that are being timed.
  await Promise.all(Array.from({ length: Math.min(poolSize() - 1, MOST_WORKERS) }, work));
}

export function solvedIn({ results }: Trial): SolveResult[] {
  return [...results.values()].filter(({ status }) => status === "solved");
}

export type Measure = (result: SolveResult) => number | undefined;

/** The mean of the groups' means, and the standard deviation within a group, pooled. */
export function average(groups: SolveResult[][], measure: Measure): { mean?: number; deviation?: number } {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const samples = groups
    .map((group) => group.flatMap((result) => measure(result) ?? []))
    .filter((all) => all.length > 0);
  if (samples.length === 0) return {};
  const means = samples.map((values) => sum(values) / values.length);
  const squares = samples.flatMap((values, index) => values.map((value) => (value - (means[index] ?? 0)) ** 2));
  const freedom = squares.length - samples.length;
  return { mean: sum(means) / means.length, deviation: freedom > 0 ? Math.sqrt(sum(squares) / freedom) : undefined };
}

/** FNV-1a, as in `kura compare`. */
function fingerprint(text: string): string {
  const hash = new TextEncoder().encode(text).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5);
  return `b${(hash >>> 0).toString(16).padStart(8, "0")}`;
}

function cell(value: unknown): string {
  // A spreadsheet takes what follows an apostrophe as text, and never as a formula.
  const text = String(value ?? "")
    .replace(/\p{Cc}/gu, " ")
    .replace(/^(?=\s*[=+\-@'])/, "'");
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The file that `kura compare --output` would write, and can resume or merge. */
export function toCsv({ catalogue, reading, time }: Plan, trials: Trial[]): string {
  const rows = trials.flatMap(({ level, configuration, results }) => {
    const values = new Map(configuration.values);
    return [...results].map(([seed, { status, optimal, moves, pushes, stats, search }]) => ({
      format: 1,
      level: level.level,
      title: level.title,
      board: fingerprint(level.board + (reading.goal ?? "")),
      configuration: configuration.label,
      seed: configuration.seeded ? seed : undefined,
      status,
      optimal,
      length: search?.length,
      moves,
      pushes,
      expanded: stats.expanded,
      generated: stats.generated,
      frontier: stats.frontier,
      depth: search?.depth,
      branching: search?.branching,
      seconds: stats.seconds.toFixed(6),
      memory: stats.memory,
      time_limit: time,
      memory_limit: MEMORY,
      ...Object.fromEntries(catalogue.settings.map(({ name }) => [name, values.get(name)])),
      ...Object.fromEntries(catalogue.cuts.map((kind) => [`cut_${kind.replaceAll("-", "_")}`, search?.cuts[kind]])),
    }));
  });
  // Without the byte order mark, Excel misreads a title that is not ASCII.
  return `\ufeff${[Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map((row) => `${row.map(cell).join()}\n`).join("")}`;
}
