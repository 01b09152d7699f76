// What the Play view stores about levels. docs/playing.md lists the records.

import { countPushes } from "../../lib/view/index.js";
import { count } from "../dom.js";
import { createSaver } from "../saver.js";
import type { Store } from "../storage.js";
import type { Game, Line } from "./game.js";

/** The person's own solutions of a level with the fewest moves and the fewest pushes. */
export interface Best {
  moves: string;
  pushes: string;
}

/** A solution that is not the person's own. */
export interface Answer {
  solution: string;
  proven?: "pushes" | "moves";
}

/** A 64-bit digest. A level's records are kept under that of its board, so they follow it between collections. */
export function digest(text: string): string {
  let [low, high] = [0x811c9dc5, 0x2545f491];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul((high ^ (high >>> 15)) + text.charCodeAt(index), 0x85ebca6b);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

export function isLurd(value: unknown): value is string {
  return typeof value === "string" && !/[^lurdLURD]/.test(value);
}

export function isBest(value: Partial<Best> | undefined): value is Best {
  return isLurd(value?.moves) && isLurd(value.pushes);
}

export function isLine(value: Partial<Line> | undefined): value is Line {
  return isLurd(value?.moves) && Number.isInteger(value.played);
}

export function isAnswer(value: Partial<Answer> | undefined): value is Answer {
  return isLurd(value?.solution) && [undefined, "pushes", "moves"].includes(value.proven);
}

export function describeLength(lurd: string): string {
  return `${count(lurd.length, "move")}, ${count(countPushes(lurd), "push", "pushes")}`;
}

export function describeBest({ moves, pushes }: Best): string {
  return `${count(moves.length, "move")} · ${count(countPushes(pushes), "push", "pushes")}`;
}

/** The better of two records by each measure; the other measure breaks a tie. */
export function mergeBest(old: Best | undefined, best: Best): Best {
  if (!isBest(old)) return best;
  const byMoves = (a: string, b: string) => a.length - b.length;
  const byPushes = (a: string, b: string) => countPushes(a) - countPushes(b);
  return {
    moves: (byMoves(best.moves, old.moves) || byPushes(best.moves, old.moves)) < 0 ? best.moves : old.moves,
    pushes: (byPushes(best.pushes, old.pushes) || byMoves(best.pushes, old.pushes)) < 0 ? best.pushes : old.pushes,
  };
}

/** Saves the line in play as it changes, and each win that is the person's own. */
export function keepProgress(game: Game, store: Store): void {
  const save = createSaver(store);
  let lastChange = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function note(): void {
    // Merely opening a level must not wipe what another tab has played on it.
    if (game.history.moves.length > 0) save(`line/${digest(game.board)}`, game.line);
  }

  game.subscribe(() => {
    clearTimeout(timer);
    // A solution that plays changes the position every frame, and only where it stops matters.
    const isPlayingBack = game.isHelped && !game.isWon && performance.now() - lastChange < 300;
    lastChange = performance.now();
    if (isPlayingBack) timer = setTimeout(note, 300);
    else note();
    if (!game.isWon || game.isHelped || game.history.played === 0) return;
    const { lurd } = game;
    void store.update<Best>(`best/${digest(game.board)}`, (old) => mergeBest(old, { moves: lurd, pushes: lurd }));
  });
}
