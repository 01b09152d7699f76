import { Assistant, type Played } from "../../lib/assist.js";
import { actOut, type Change, countPushes, readScene, type Scene, writeScene } from "../../lib/view/index.js";
import { History } from "../history.js";

/** A line of play, as it is stored. */
export interface Line {
  moves: string;
  played: number;
  /** How many moves come before the first that is not the person's own. */
  helpedFrom?: number;
}

/** Whether there are moves, and none is a push. */
export function isWalk(moves: string): boolean {
  return /^[a-z]+$/.test(moves);
}

/** A Sokoban level in play. The rules answer from a worker, so commands queue, and take effect in order. */
export class Game {
  readonly history = new History<string>();
  readonly assistant = new Assistant();
  board = "";
  start = readScene("");
  scene: Scene = this.start;
  pushes = 0;
  #endsSolved = false;
  #helpedFrom: number | undefined;
  /** The line and the place on it that `scene` shows. */
  #shown = { moves: this.history.moves, played: 0 };
  #queue: Promise<unknown> = Promise.resolve();
  readonly #listeners: ((change: Change) => void)[] = [];

  constructor() {
    this.history.subscribe(() => this.#follow());
  }

  get isWon(): boolean {
    return this.#endsSolved && this.history.isAtEnd;
  }

  /** Whether some of the moves made came from the solver, a file or a link. */
  get isHelped(): boolean {
    return this.history.played > (this.#helpedFrom ?? Infinity);
  }

  /** The moves made, pushes in capitals. */
  get lurd(): string {
    return this.history.moves.slice(0, this.history.played).join("");
  }

  get line(): Line {
    return { moves: this.history.moves.join(""), played: this.history.played, helpedFrom: this.#helpedFrom };
  }

  /** The position as level text. */
  get position(): string {
    return writeScene(this.scene);
  }

  subscribe(listener: (change: Change) => void): void {
    this.#listeners.push(listener);
  }

  inTurn<T>(command: () => T | Promise<T>): Promise<T> {
    const done = this.#queue.then(command);
    this.#queue = done.catch(() => {});
    return done;
  }

  /** Takes up a line, as far as it is legal, on the level in play or on another. */
  load(line: Line = { moves: "", played: 0 }, board = this.board): Promise<void> {
    return this.inTurn(async () => {
      const { moves, solved } = await this.assistant.play(board, line.moves);
      if (board !== this.board) [this.board, this.start] = [board, readScene(board)];
      [this.#endsSolved, this.#helpedFrom] = [solved, line.helpedFrom];
      this.history.reset(moves, line.played);
    });
  }

  /** Makes the moves that the rules give for the position, and says whether there were any. */
  make(ask: (assistant: Assistant, position: string) => Promise<Played>): Promise<boolean> {
    return this.inTurn(async () => {
      // A key that is still held down must not push a box back off its goal.
      if (this.isWon && this.history.played > 0) return false;
      const before = this.scene;
      const { moves, solved } = await ask(this.assistant, this.position);
      if (!moves || this.scene !== before) return false;
      if (!this.isHelped) this.#helpedFrom = undefined;
      this.#endsSolved = solved;
      this.history.push(moves);
      return true;
    });
  }

  #follow(): void {
    const { moves, played } = this.history;
    const isNewLine = moves !== this.#shown.moves;
    if (isNewLine) [this.scene, this.pushes] = [this.start, 0];
    const from = isNewLine ? 0 : this.#shown.played;
    const undone = played < from;
    const between = moves.slice(Math.min(from, played), Math.max(from, played)).join("");
    if (!between && !isNewLine) return;
    this.scene = actOut(this.scene, between, undone);
    this.pushes += countPushes(between) * (undone ? -1 : 1);
    this.#shown = { moves, played };
    for (const listener of this.#listeners) listener({ moves: isNewLine ? "" : between, undone });
  }
}
