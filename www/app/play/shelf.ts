import type { Store } from "../storage.js";
import { type Collection, keepLevel, type Level, MINE, openCollection } from "./collections.js";
import { setCurrentLevel } from "./current.js";
import type { Game, Line } from "./game.js";
import { digest, isLine } from "./records.js";

export interface Place {
  collection: Collection;
  index: number;
}

/** Which level of which collection is on the board. */
export class Shelf {
  collection: Collection = { id: "", name: "", levels: [] };
  index = 0;
  /** Settles once the board shows what was last chosen. */
  ready: Promise<void> = Promise.resolve();
  #choices = 0;
  readonly #listeners: (() => void)[] = [];

  constructor(
    readonly game: Game,
    readonly store: Store,
  ) {}

  get level(): Level | undefined {
    return this.collection.levels[this.index];
  }

  /** Calls `listener` when a level has been put on the board. */
  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Goes to the place that `find` gives, if any. Choices run in order; one that is overtaken may give up. */
  choose(find: (isOvertaken: () => boolean) => Promise<Place | undefined> | Place | undefined): Promise<void> {
    const choice = ++this.#choices;
    const isOvertaken = () => choice !== this.#choices;
    const done = this.ready.then(async () => {
      const place = await find(isOvertaken);
      if (!place) return;
      const { title = "", board = "" } = place.collection.levels[place.index] ?? {};
      const line = await this.store.get<Line>(`line/${digest(board)}`);
      await this.game.load(isLine(line) ? line : undefined, board);
      [this.collection, this.index] = [place.collection, place.index];
      setCurrentLevel(title, board);
      void this.store.set("place", { collection: place.collection.id, index: place.index });
      for (const listener of this.#listeners) listener();
    });
    this.ready = done.catch(() => {});
    return done;
  }

  /** Goes forwards or backwards in the collection. */
  turn(way: number): Promise<void> {
    return this.choose(() => {
      const [{ collection }, index] = [this, this.index + way];
      return collection.levels[index] && { collection, index };
    });
  }

  /** Goes back to where the person was on the last visit. */
  resume(): Promise<void> {
    return this.choose(async () => {
      const { collection: id, index } = (await this.store.get<{ collection: string; index: number }>("place")) ?? {};
      const last = typeof id === "string" ? await openCollection(this.store, id).catch(() => {}) : undefined;
      if (last?.levels.length || last?.text)
        return { collection: last, index: last.levels[index ?? 0] ? Number(index) : 0 };
      const collection = await openCollection(this.store, "kura");
      return collection && { collection, index: 0 };
    });
  }

  /** Adds a valid level to "My levels", and gives its place there. */
  async adopt(level: Level): Promise<Place | undefined> {
    await keepLevel(this.store, level);
    const collection = await openCollection(this.store, MINE);
    return collection && { collection, index: collection.levels.findIndex(({ board }) => board === level.board) };
  }
}
