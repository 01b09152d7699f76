// Turns keys and clicks into legal moves. Boards are plain XSB; squares are numbered row by row, from 0.

import { type Held, hold } from "./pool/index.js";
import type { Fault } from "./types.js";

/** The moves that the rules let through. */
export interface Played {
  /** LURD, pushes in capitals. */
  moves: string;
  /** Whether every box is on a goal after them. */
  solved: boolean;
}

/** It keeps a worker until it is closed, so a move never waits behind other calls or for a worker to start. */
export class Assistant {
  #held: Promise<Held> | undefined;

  /** What keeps a board from being played, exactly as it is drawn: lines and columns are its own, from 1. */
  faults(board: string): Promise<Fault[]> {
    return this.#call("faults", [board]);
  }

  /** Plays LURD in either case, up to the first letter that is no legal move. */
  play(board: string, moves: string): Promise<Played> {
    return this.#call("play", [board, moves]);
  }

  /** Walks to a square by the shortest way, if there is one. */
  walk(board: string, to: number): Promise<Played> {
    return this.#call("walk", [board, to]);
  }

  /** Takes a box to a square with the fewest pushes, and then the fewest moves, if it can get there. */
  pushBox(board: string, from: number, to: number): Promise<Played> {
    return this.#call("pushBox", [board, from, to]);
  }

  /** The squares to which a box can be pushed while the others stand still. */
  boxReach(board: string, from: number): Promise<number[]> {
    return this.#call("boxReach", [board, from]);
  }

  /** Ends the worker. A later call starts another. */
  close(): void {
    void this.#held?.then(
      (held) => held.close(),
      () => {},
    );
    this.#held = undefined;
  }

  async #call<Result>(method: string, args: unknown[]): Promise<Result> {
    this.#held ??= hold("core", "assistant", []);
    const starting = this.#held;
    try {
      return await (await starting).call<Result>(method, args);
    } catch (error) {
      if (this.#held === starting) this.close();
      throw error;
    }
  }
}
