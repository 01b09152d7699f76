// What the puzzles keep in the page's store. A file can put anything there, so all of it is checked when read.

import { createSaver } from "../saver.js";
import type { Store } from "../storage.js";
import type { Game, Level } from "./game.js";
import { isPuzzle, type Puzzle } from "./kinds.js";

function isLevel(value: unknown): value is Level {
  const { puzzle, title, board, goal = "" } = (value ?? {}) as Partial<Level>;
  return isPuzzle(puzzle) && [title, board, goal].every((text) => typeof text === "string");
}

const identity = ({ puzzle, board, goal = "ordered" }: Level) => `${puzzle}/${goal}/${board}`;

export function openRecords(store: Store) {
  return {
    /** The level last played of a puzzle, or of any, and the moves made on it. */
    async lastGame(puzzle?: Puzzle) {
      const key = `puzzles/game/${puzzle ?? (await store.get("puzzles/last"))}`;
      const { level, moves, isHelped } = (await store.get<Record<string, unknown>>(key)) ?? {};
      return isLevel(level)
        ? { level, moves: Array.isArray(moves) ? moves.map(String) : [], isHelped: !!isHelped }
        : undefined;
    },
    async own(puzzle: Puzzle): Promise<Level[]> {
      return (await store.entries(`puzzles/own/${puzzle}/`)).map(([, level]) => level).filter(isLevel);
    },
    save: (level: Level) => store.set(`puzzles/own/${identity(level)}`, level),
    remove: (level: Level) => store.delete(`puzzles/own/${identity(level)}`),
    /** The editor's unsaved work. */
    keepDraft: (puzzle: Puzzle, text: string) => store.set(`puzzles/draft/${puzzle}`, text),
    /** The last text typed or opened. */
    keepText: (puzzle: Puzzle, text: string) => store.set(`puzzles/text/${puzzle}`, text),
    async text(puzzle: Puzzle, kind: "text" | "draft"): Promise<string> {
      const text = await store.get(`puzzles/${kind}/${puzzle}`);
      return typeof text === "string" ? text : "";
    },
    async best(level: Level): Promise<number | undefined> {
      const best = await store.get(`puzzles/best/${identity(level)}`);
      return typeof best === "number" ? best : undefined;
    },
    /** Saves the game as it goes, and the fewest moves of each level solved without help. */
    follow(game: Game): void {
      const save = createSaver(store);
      game.subscribe(() => {
        const { level, made, isHelped } = game;
        save(`puzzles/game/${level.puzzle}`, { level, moves: made, isHelped });
        save("puzzles/last", level.puzzle);
        if (!game.position?.solved || isHelped || made.length === 0) return;
        const fewest = (old: unknown) => Math.min(made.length, typeof old === "number" ? old : Infinity);
        void store.update(`puzzles/best/${identity(level)}`, fewest);
      });
    },
  };
}

export type Records = ReturnType<typeof openRecords>;
