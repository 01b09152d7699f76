import { levels, type StepResult, step } from "../index.js";
import { countPushes } from "../view/scene.js";

/** Where a game stands. */
export interface Position {
  /** The position as level text. */
  board: string;
  /** The moves from the start in LURD, pushes in capitals. */
  history: string;
  moves: number;
  pushes: number;
  solved: boolean;
  /** Whether the position is proven lost. */
  deadlock: boolean;
  /** Whether the last move came from a replay, and not from the person. */
  replayed: boolean;
}

/** One level in play. The module judges every move. */
export class Game {
  readonly #start: StepResult;
  readonly #turns: { letter: string; after: StepResult; replayed: boolean }[] = [];

  private constructor(
    readonly title: string,
    start: StepResult,
  ) {
    this.#start = start;
  }

  /** Rejects with the level's first fault, if it has one. */
  static async open(text: string, level: number): Promise<Game> {
    const [start, entries] = await Promise.all([step(text, "", { level }), levels(text)]);
    const [fault] = start.errors ?? [];
    if (fault) throw new Error(`line ${fault.line}, column ${fault.column}: ${fault.message}`);
    return new Game(entries[level - 1]?.title ?? "", start);
  }

  get state(): StepResult {
    return this.#turns.at(-1)?.after ?? this.#start;
  }

  get position(): Position {
    const { board, solved, deadlock } = this.state;
    const history = this.#turns.map(({ letter }) => letter).join("");
    const replayed = this.#turns.at(-1)?.replayed ?? false;
    return { board, history, moves: history.length, pushes: countPushes(history), solved, deadlock, replayed };
  }

  /** Makes one move if it is legal. Moves must not overlap. */
  async move(direction: string, replayed: boolean): Promise<boolean> {
    const after = await step(this.state.board, direction);
    const letter = after.pushed ? direction.toUpperCase() : direction.toLowerCase();
    if (after.legal) this.#turns.push({ letter, after, replayed });
    return after.legal;
  }

  /** Takes back the last move, and returns it. */
  undo(): string | undefined {
    return this.#turns.pop()?.letter;
  }

  restart(): void {
    this.#turns.length = 0;
  }
}
