// Reads what a page gives the element.

import { decode } from "../index.js";

/** Drops the indentation of the surrounding HTML, which may be tabs. */
function dedent(text: string): string {
  const lines = text.replace(/^\s*\n/, "").split("\n");
  const margins = lines.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length);
  const margin = margins.reduce((least, next) => Math.min(least, next), Infinity);
  return lines.map((line) => line.slice(margin)).join("\n");
}

/** The text of `src`, or else the element's own. */
export async function readLevelText(element: HTMLElement, signal: AbortSignal): Promise<string> {
  const src = element.getAttribute("src");
  if (!src) return dedent(element.textContent ?? "");
  try {
    const response = await fetch(src, { signal });
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    return decode(await response.arrayBuffer());
  } catch (cause) {
    throw new Error(`${src} failed to load: ${(cause as Error).message}`, { cause });
  }
}

/** The moves of the attribute `solution`, which may be wrapped over lines. */
export function readSolution(element: HTMLElement): string | undefined {
  const moves = element.getAttribute("solution")?.replace(/\s/g, "");
  const wrong = moves?.match(/[^lurd]/iu);
  if (wrong) throw new Error(`the solution has "${wrong[0]}" where only l, u, r and d may be`);
  return moves || undefined;
}
