// One level being played. Every position comes from the library, which replays the history's moves.

import { type PuzzleOptions, type StepResult, step } from "../../lib/index.js";
import { History } from "../history.js";
import { KINDS, type Puzzle } from "./kinds.js";
import { writeGoal } from "./tiles.js";

export interface Level {
  puzzle: Puzzle;
  title: string;
  board: string;
  /** For sliding tiles: a board, or the name of a goal that fits any size. */
  goal?: string | undefined;
}

/** How a position differs from the one before it. */
export type Change = "level" | "move" | "jump";

/** The library's options for a level. */
export async function optionsOf({ puzzle, board, goal }: Level): Promise<PuzzleOptions> {
  const view = puzzle === "tiles" && goal ? (await step(board, "", { puzzle })).view : undefined;
  return view && goal ? { puzzle, goal: writeGoal(goal, view.width, view.height) } : { puzzle };
}

export class Game {
  readonly history = new History<string>();
  level: Level = { puzzle: "tiles", title: "", board: "" };
  options: PuzzleOptions = { puzzle: "tiles" };
  /** Undefined until the first level is there. */
  position: StepResult | undefined;
  /** Whether the solver has had a hand in these moves. */
  isHelped = false;
  /** The moves that `position` is after. */
  #shown = { line: "", count: 0 };
  #queue: Promise<unknown> = Promise.resolve();
  readonly #listeners = new Set<(change: Change) => void>();

  constructor(onError: (error: unknown) => void) {
    this.history.subscribe(() => this.inTurn(() => this.#follow()).catch(onError));
  }

  get kind() {
    return KINDS[this.level.puzzle];
  }

  /** The moves made. */
  get made(): string[] {
    return this.history.moves.slice(0, this.history.played);
  }

  subscribe(listener: (change: Change) => void): void {
    this.#listeners.add(listener);
  }

  /** Runs a command once the position has caught up with all before it. */
  inTurn<T>(command: () => T | Promise<T>): Promise<T> {
    const done = this.#queue.then(() => this.#follow()).then(command);
    this.#queue = done.catch(() => {});
    return done;
  }

  /** Starts a level, after `moves` if they are legal on it. */
  open(level: Level, moves: string[] = [], isHelped = false): Promise<void> {
    return this.inTurn(async () => {
      const options = await optionsOf(level);
      const start = await step(level.board, "", options);
      const line = moves.join(" ");
      const resumed = line ? await step(level.board, line, options).catch(() => undefined) : undefined;
      const made = resumed?.legal ? moves : [];
      Object.assign(this, { level, options, position: resumed?.legal ? resumed : start, isHelped });
      this.#shown = { line: made.join(" "), count: made.length };
      this.history.reset(made, made.length);
      this.#tell("level");
    });
  }

  /** The position that more moves would lead to. */
  after(moves: string[]): Promise<StepResult> {
    return step(this.level.board, [...this.made, ...moves].join(" "), this.options);
  }

  /** Makes moves that undo takes back as one, and returns why not if they are illegal. Call it in turn. */
  async play(moves: string[]): Promise<string | undefined> {
    const { history } = this;
    const next = await this.after(moves);
    if (!next.legal) return next.error;
    if (history.played === 0) this.isHelped = false;
    const joined = history.last && moves[0] && this.kind.face.join?.(history.last, moves[0]);
    if (joined) history.seek(history.played - 1);
    history.push(joined || moves);
    this.#arrive(next, this.made, "move");
    return undefined;
  }

  async #follow(): Promise<void> {
    const { made } = this;
    if (made.join(" ") === this.#shown.line) return;
    this.#arrive(await this.after([]), made, made.length === this.#shown.count + 1 ? "move" : "jump");
  }

  #arrive(position: StepResult, made: string[], change: Change): void {
    this.position = position;
    this.#shown = { line: made.join(" "), count: made.length };
    this.#tell(change);
  }

  #tell(change: Change): void {
    for (const listener of this.#listeners) listener(change);
  }
}
