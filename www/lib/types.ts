// The options and results of the library. The results are the JSON that the command line prints.

import type { PuzzleView } from "./puzzle-view.js";

/** Something wrong with a text. Lines and columns count from 1. */
export interface Fault {
  code: string;
  line: number;
  column: number;
  message: string;
}

export interface Stats {
  /** Positions whose moves were listed. */
  expanded: number;
  /** Moves listed. */
  generated: number;
  /** The most moves that have waited their turn at once. */
  frontier: number;
  seconds: number;
  /** Work units, which are the same on every machine. */
  work: number;
  /** The most bytes that the search's tables have held. */
  memory: number;
}

/** A search that is still running. */
export interface SolveProgress extends Stats {
  /** With an objective: no solution has less of it. */
  lowerBound?: number;
  /** With an objective: how much of it the best solution so far has. */
  best?: number;
  /** That solution. */
  solution?: string;
  /** How far the sliding tiles' tables have come, from 0 to 1, while they are being built. */
  tables?: number;
}

export type PuzzleName = "sokoban" | "tiles" | "rush" | "wappo" | "theseus";

export interface PuzzleOptions {
  /** The puzzle that the text is for. The default is Sokoban. */
  puzzle?: PuzzleName;
  /** The goal of sliding tiles, as a board. The default is `1 2 … 0`. */
  goal?: string;
}

export interface LevelOptions extends PuzzleOptions {
  /** The level's number in the text, from 1. */
  level?: number;
}

export interface SolveOptions extends LevelOptions {
  /** What to make as small as possible, with a proof. When time runs out, the best so far is returned. */
  objective?: "any" | "pushes" | "moves";
  /** Seconds. With none, the search runs until it ends. */
  time?: number;
  /** Megabytes, shared by the workers. The default is 256. */
  memory?: number;
  /** Searches side by side, each with its own strategies. The first answer wins. The default is 1. */
  workers?: number;
  /** One of the lab's classic searches. The default, `auto`, is kura's own solver. */
  algorithm?: "auto" | "bfs" | "dfs" | "iddfs" | "greedy" | "astar" | "idastar";
  /** The estimate that guides `greedy`, `astar` or `idastar`, such as `manhattan`. */
  heuristic?: string;
  /** The lab's other settings, such as `{ states: "moves", pruning: "none" }`. */
  settings?: Record<string, string>;
  /** The seed of the lab's random choices. If none is chosen, it shuffles the moves. */
  seed?: number;
  /** Aborting it rejects the call with its reason. */
  signal?: AbortSignal;
  /** Called about ten times a second. */
  onProgress?: (progress: SolveProgress) => void;
}

export interface SolveResult {
  level: number;
  title: string;
  status: "solved" | "timeout" | "memory" | "unsolvable" | "invalid";
  /** LURD, pushes in capitals. */
  solution?: string;
  moves?: number;
  pushes?: number;
  /** Whether the solution is proven best for the objective asked. */
  optimal: boolean;
  /** With an objective: no solution has less of it. */
  lowerBound?: number;
  /** Why an unsolvable level has no solution. */
  reason?: string;
  /** What is wrong with an invalid level. */
  errors?: Fault[];
  stats: Stats;
  /** What else one of the lab's searches did. */
  search?: SearchStats;
}

export interface SearchStats {
  /** The algorithm, the heuristic, and each setting that is not at its default. */
  configuration: string;
  /** The depth of the deepest node taken. */
  depth: number;
  /** The depth of the solution. */
  length?: number;
  /** The effective branching factor. */
  branching?: number;
  /** The positions cut by each kind of pruning. */
  cuts: Record<string, number>;
}

export interface StepResult {
  /** The position as level text. */
  board: string;
  legal: boolean;
  pushed: boolean;
  solved: boolean;
  /** Whether the position is proven lost. False promises nothing. */
  deadlock: boolean;
  deadlockKind?: "stranded" | "dead-square" | "frozen" | "matching" | "corral";
  /** The row and column, from 0, of each box at fault. */
  deadlockSquares?: [number, number][];
  /** In the other puzzles: why a move is illegal. */
  error?: string;
  /** In the other puzzles: the position as data, for drawing. */
  view?: PuzzleView;
  /** What keeps the level from being played. */
  errors?: Fault[];
}

export interface ValidateOptions extends LevelOptions {
  /** Moves to replay on the level, or on the first. */
  solution?: string;
}

export interface Report {
  valid: boolean;
  /** The faults that belong to no level. */
  errors: Fault[];
  /** Only Sokoban's have `boxes`. */
  levels: { level: number; title: string; width: number; height: number; boxes?: number; errors: Fault[] }[];
  solution?: { solves: boolean; moves: number; pushes: number; error?: string };
}

/** One level of a text, ready to show. */
export interface LevelEntry {
  level: number;
  title: string;
  author: string;
  comment: string;
  /** The first stored solution that solves the level, as plain LURD. */
  solution?: string;
  /** The board alone, in plain XSB. */
  board: string;
  errors: Fault[];
}
