import { checkOptions } from "./options.js";
import { run } from "./pool/index.js";

export interface GenerateOptions {
  /** The same seed and options give the same level everywhere. The default is random. */
  seed?: number;
  /** Squares in a row, outer walls included: 5 to 16. The default is 8. */
  width?: number;
  /** Rows: 5 to 16. The default is 8. */
  height?: number;
  /** Up to 12, and to a quarter of the squares inside the outer wall. The default is 3. */
  boxes?: number;
  /** The default is `medium`. A hard level takes seconds to make. */
  difficulty?: "easy" | "medium" | "hard";
  /** Aborting it rejects the call with its reason. */
  signal?: AbortSignal;
  /** Gets how much of the work is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface GeneratedLevel {
  /** The seed that gives it again. */
  seed: number;
  /** The level in plain XSB. */
  board: string;
  /** LURD moves that solve it. */
  solution: string;
  moves: number;
  pushes: number;
  /** An estimate of how hard a person will find it. */
  effort: number;
}

/** Makes a new level, which is sure to have a solution. */
export async function generate(options: GenerateOptions = {}): Promise<GeneratedLevel> {
  checkOptions(options, ["seed", "width", "height", "boxes", "difficulty", "signal", "onProgress"]);
  const { seed = Math.floor(Math.random() * 1e9), signal, onProgress, ...kind } = options;
  const given = Object.fromEntries(Object.entries(kind).filter(([, value]) => value !== undefined));
  return run("full", "generate", [{ ...given, seed }], { signal, onProgress });
}
