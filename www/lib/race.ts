// Several workers on one level. Rust says when a result settles it, and makes one answer of several.

import { call, type ModuleName, type RunOptions } from "./pool/index.js";
import type { SearchOptions } from "./schema.js";
import type { Ending } from "./search.js";
import type { Controls, SolveProgress, SolveResult } from "./types.js";

type Search = (worker: number, controls: RunOptions<SolveProgress>) => Promise<Ending>;

/** Runs searches side by side until one has the final answer or all have ended. A crash loses only its own. */
export async function race(
  module: ModuleName,
  options: SearchOptions,
  { signal, stop, onProgress }: Controls,
  search: Search,
): Promise<SolveResult> {
  signal?.throwIfAborted();
  const running = new Map(Array.from({ length: options.workers ?? 1 }, (_, worker) => [worker, new AbortController()]));
  const reports = new Map<number, SolveProgress>();
  const results: SolveResult[] = [];
  const team: RunOptions<SolveProgress>["team"] = new Set();
  let onAbort = () => {};
  try {
    return await new Promise<SolveResult>((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort);

      async function report(worker: number, progress: SolveProgress): Promise<void> {
        reports.set(worker, progress);
        // One worker sets the pace, so that more workers do not mean more calls.
        if (!onProgress || worker !== Math.min(...running.keys())) return;
        const total = await call<SolveProgress>(module, "combineProgress", [[...reports.values()]]).catch(
          () => progress,
        );
        if (running.size > 0) onProgress(total);
      }

      function findBetter({ best = Infinity }: SolveProgress): string | undefined {
        let lead: SolveProgress | undefined;
        for (const other of reports.values()) if ((other.best ?? Infinity) < (lead?.best ?? best)) lead = other;
        return lead?.solution;
      }

      function end(worker: number, failure?: unknown): void {
        if (!running.delete(worker) || running.size > 0) return;
        // A system that is short of memory may refuse the worker that would combine them.
        const any = results.find(({ solution }) => solution !== undefined) ?? results[0];
        if (any) resolve(call<SolveResult>(module, "combineResults", [results, options]).catch(() => any));
        else reject(failure);
      }

      for (const [worker, { signal }] of running) {
        const onProgress = (progress: SolveProgress) => void report(worker, progress).catch(reject);
        search(worker, { signal, stop, onProgress, findBetter, team }).then(
          ({ value, aftermath: [isSettled] }) => {
            if (isSettled) return resolve(value);
            results.push(value);
            end(worker);
          },
          (failure) => end(worker, failure),
        );
      }
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
    for (const search of running.values()) search.abort();
    running.clear();
  }
}
