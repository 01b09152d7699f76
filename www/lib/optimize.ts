import { checkOptions, checkText } from "./options.js";
import { run } from "./pool/index.js";
import type { SolveOptions, SolveResult } from "./types.js";

export interface OptimizeOptions extends Pick<SolveOptions, "level" | "time" | "memory" | "signal" | "onProgress"> {
  /** The moves to shorten. They must solve the level. */
  solution: string;
  /** The count to lower, which never rises. The default is "moves". */
  objective?: "pushes" | "moves";
}

/** Shortens a solution. Moves that do not solve the level resolve with the status `invalid`. */
export async function optimize(text: string, options: OptimizeOptions): Promise<SolveResult> {
  checkText("text", text);
  checkOptions(options, ["level", "solution", "objective", "time", "memory", "signal", "onProgress"]);
  const { level = 1, solution, signal, onProgress, ...search } = options;
  checkText("solution", solution);
  return run("full", "optimize", [text, level, solution, search], { signal, onProgress });
}
