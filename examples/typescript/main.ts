import { type SolveResult, solve } from "kura-solver";
import type { Position } from "kura-solver/board";

export function onWin(listener: (position: Position) => void): void {
  document.querySelector("kura-board")?.addEventListener("kura-win", ({ detail }) => listener(detail));
}

export function describe(result: SolveResult): string {
  return result.solution ?? result.reason ?? result.status;
}

console.log(describe(await solve("#######\n#@ $ .#\n#######", { signal: AbortSignal.timeout(30_000) })));
