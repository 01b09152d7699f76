// The short calls on a text. Each export gets the options that it has no parameter for as its last argument.

import { moduleFor } from "./modules.js";
import { checkOptions, checkText, PUZZLE_OPTIONS } from "./options.js";
import { call } from "./pool/index.js";
import type { LevelEntry, LevelOptions, Report, StepResult, ValidateOptions } from "./types.js";

/** Makes a move, or several up to the first that is illegal. The empty move gives the level itself. */
export async function step(text: string, move: string, options: LevelOptions = {}): Promise<StepResult> {
  checkText("text", text);
  checkText("move", move);
  checkOptions(options, ["level", ...PUZZLE_OPTIONS]);
  const { level = 1, ...rest } = options;
  return call(moduleFor(rest), "step", [text, level, move, rest]);
}

/** Checks the levels of a text, and a solution if one is given. */
export async function validate(text: string, options: ValidateOptions = {}): Promise<Report> {
  checkText("text", text);
  checkOptions(options, ["level", "solution", ...PUZZLE_OPTIONS]);
  const { level, solution, ...rest } = options;
  return call(moduleFor(rest), "validate", [text, level, solution, rest]);
}

/** Lists the levels of a text, each as a plain board. */
export async function levels(text: string, options: Omit<LevelOptions, "level"> = {}): Promise<LevelEntry[]> {
  checkText("text", text);
  checkOptions(options, PUZZLE_OPTIONS);
  return call(moduleFor(options), "levels", [text, options]);
}
