import { moduleFor } from "./modules.js";
import { checkOptions, checkText, SOLVE_OPTIONS } from "./options.js";
import { run } from "./pool/index.js";
import { bestResult, isFinal, totalProgress } from "./race.js";
import type { SolveOptions, SolveProgress, SolveResult } from "./types.js";

/** Solves one level of a text. A bad level resolves with the status `invalid`. */
export async function solve(text: string, options: SolveOptions = {}): Promise<SolveResult> {
  checkText("text", text);
  checkOptions(options, SOLVE_OPTIONS);
  const { level = 1, workers = 1, signal, onProgress, ...search } = options;
  const { puzzle = "sokoban", algorithm = "auto" } = search as { puzzle?: string; algorithm?: string };
  const module = moduleFor(search);
  // Only Sokoban's own solver has different strategies to give to several workers.
  if (workers === 1 || puzzle !== "sokoban" || algorithm !== "auto") {
    const cache = puzzle === "tiles" ? puzzle : undefined;
    return run(module, "solve", [text, level, search], { signal, onProgress, cache });
  }
  return race(workers, options, (worker, watch) =>
    run(module, "solve", [text, level, { ...search, worker, workers }], { ...watch, urgent: true }),
  );
}

type Search = (worker: number, watch: Pick<SolveOptions, "signal" | "onProgress">) => Promise<SolveResult>;

/** Runs searches side by side until one has the final answer or all have ended. A crash loses only its own. */
async function race(workers: number, { objective, signal, onProgress }: SolveOptions, search: Search) {
  signal?.throwIfAborted();
  const running = new Map(Array.from({ length: workers }, (_, worker) => [worker, new AbortController()]));
  const reports = new Map<number, SolveProgress>();
  const results: SolveResult[] = [];
  let onAbort = () => {};
  try {
    return await new Promise<SolveResult>((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort);

      function report(worker: number, progress: SolveProgress): void {
        reports.set(worker, progress);
        try {
          // One worker sets the pace, so that more workers do not mean more calls.
          if (worker === Math.min(...running.keys())) onProgress?.(totalProgress([...reports.values()]));
        } catch (thrown) {
          reject(thrown);
        }
      }

      function end(worker: number, failure?: unknown): void {
        running.delete(worker);
        if (running.size > 0) return;
        if (results.length > 0) resolve(bestResult(results, objective));
        else reject(failure);
      }

      for (const [worker, { signal }] of running) {
        search(worker, { signal, onProgress: (progress) => report(worker, progress) }).then(
          (result) => {
            if (isFinal(result, objective)) resolve(result);
            results.push(result);
            end(worker);
          },
          (failure) => end(worker, failure),
        );
      }
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
    for (const search of running.values()) search.abort();
  }
}
