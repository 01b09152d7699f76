import { type StepResult, step } from "../lib/index.js";

/** A level in play, with its history. Commands take effect in the order given. */
export class Game {
  /** The position before each move, and after the last. */
  #positions: StepResult[] = [];
  #moves: string[] = [];
  #played = 0;
  #queue: Promise<void> = Promise.resolve();
  readonly #onChange: () => void;
  readonly #onError: (error: unknown) => void;

  constructor(onChange: () => void, onError: (error: unknown) => void) {
    this.#onChange = onChange;
    this.#onError = onError;
  }

  get position(): StepResult | undefined {
    return this.#positions[this.#played];
  }

  /** The moves up to the position shown, pushes in capitals. */
  get lurd(): string {
    return this.#moves.slice(0, this.#played).join("");
  }

  load(board: string): Promise<void> {
    return this.#enqueue(async () => {
      [this.#positions, this.#moves, this.#played] = [[await step(board, "")], [], 0];
    });
  }

  move(letter: string): Promise<void> {
    return this.#enqueue(async () => {
      const next = this.position && (await step(this.position.board, letter));
      if (!next?.legal) return;
      this.#moves.splice(this.#played, Infinity, next.pushed ? letter.toUpperCase() : letter.toLowerCase());
      this.#positions.splice(++this.#played, Infinity, next);
    });
  }

  /** Goes forwards or backwards through the history, as far as it reaches. */
  travel(moves: number): Promise<void> {
    return this.#enqueue(async () => {
      this.#played = Math.max(0, Math.min(this.#moves.length, this.#played + moves));
    });
  }

  #enqueue(command: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(command).then(this.#onChange, this.#onError);
    return this.#queue;
  }
}
