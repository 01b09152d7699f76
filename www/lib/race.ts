// Makes one answer of several workers' searches of one level.

import type { SolveProgress, SolveResult } from "./types.js";

/** Whether a result leaves the other workers nothing to find. */
export function isFinal({ status, optimal }: SolveResult, objective = "any"): boolean {
  if (status === "solved") return optimal || objective === "any";
  return status === "unsolvable" || status === "invalid";
}

function highestBound(reports: { lowerBound?: number }[]): { lowerBound?: number } {
  const bounds = reports.flatMap(({ lowerBound }) => lowerBound ?? []);
  return bounds.length > 0 ? { lowerBound: Math.max(...bounds) } : {};
}

/** The best of some results that are not final, with the best bound that any worker proved. */
export function bestResult(results: SolveResult[], objective = "any"): SolveResult {
  const [first, second] = objective === "moves" ? (["moves", "pushes"] as const) : (["pushes", "moves"] as const);
  const count = (result: SolveResult, unit: "moves" | "pushes") => result[unit] ?? Number.MAX_SAFE_INTEGER;
  const best = results.reduce((a, b) =>
    (count(b, first) - count(a, first) || count(b, second) - count(a, second)) < 0 ? b : a,
  );
  const bound = highestBound(results);
  return { ...best, ...bound, optimal: best.optimal || bound.lowerBound === count(best, first) };
}

/** The workers' counts added up, with the best solution and the best bound among them. */
export function totalProgress(reports: SolveProgress[]): SolveProgress {
  const leader = reports.reduce((a, b) => ((b.best ?? Infinity) < (a.best ?? Infinity) ? b : a));
  const total = { ...leader, ...highestBound(reports), seconds: Math.max(...reports.map(({ seconds }) => seconds)) };
  for (const name of ["expanded", "generated", "frontier", "work", "memory"] as const) {
    total[name] = reports.reduce((sum, report) => sum + report[name], 0);
  }
  return total;
}
