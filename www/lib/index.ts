// kura-solver: solve, play and check Sokoban levels. All the work happens in workers.

import { Channel } from "./channel.js";
import { checkOptions, checkText } from "./options.js";
import type {
  LevelEntry,
  LevelOptions,
  Report,
  SolveOptions,
  SolveResult,
  StepResult,
  ValidateOptions,
} from "./types.js";

export type * from "./types.js";

let shared: Channel | undefined;

/** The worker for short calls, which never waits behind a search. */
function quickChannel(): Channel {
  if (!shared?.isOpen) shared = new Channel();
  return shared;
}

/** Solves one level of a text. A bad level resolves with the status `invalid`. */
export async function solve(text: string, options: SolveOptions = {}): Promise<SolveResult> {
  checkText("text", text);
  checkOptions(options, ["level", "objective", "time", "memory", "workers", "signal", "onProgress"]);
  const { level = 1, workers = 1, signal, onProgress, ...search } = options;
  signal?.throwIfAborted();
  const channels = Array.from({ length: workers }, () => new Channel());
  const closeAll = () => {
    for (const channel of channels) channel.close(signal?.reason);
  };
  signal?.addEventListener("abort", closeAll);
  try {
    return await new Promise<SolveResult>((resolve, reject) => {
      let running = workers;
      for (const [worker, channel] of channels.entries()) {
        const args = [text, level, { ...search, worker, workers }];
        channel.call<SolveResult>("solve", args, worker === 0 ? onProgress : undefined).then((result) => {
          const gaveUp = result.status === "timeout" || result.status === "memory";
          if (--running === 0 || !gaveUp) resolve(result);
        }, reject);
      }
    });
  } finally {
    signal?.removeEventListener("abort", closeAll);
    closeAll();
  }
}

/** Makes a move, or several up to the first that is illegal. The empty move gives the level itself. */
export async function step(text: string, move: string, options: LevelOptions = {}): Promise<StepResult> {
  checkText("text", text);
  checkText("move", move);
  checkOptions(options, ["level"]);
  return quickChannel().call("step", [text, options.level ?? 1, move]);
}

/** Checks the levels of a text, and a solution if one is given. */
export async function validate(text: string, options: ValidateOptions = {}): Promise<Report> {
  checkText("text", text);
  checkOptions(options, ["level", "solution"]);
  return quickChannel().call("validate", [text, options.level, options.solution]);
}

/** Lists the levels of a text, each as a plain board. */
export async function levels(text: string): Promise<LevelEntry[]> {
  checkText("text", text);
  return quickChannel().call("levels", [text]);
}
