// The positions of the other puzzles as data, for drawing. Rows and columns count from 0, and lists go row by row.

interface Sized {
  width: number;
  height: number;
}

export interface Place {
  row: number;
  column: number;
}

export interface TilesView extends Sized {
  kind: "tiles";
  /** The blank is 0. */
  tiles: number[];
  goal: number[];
}

export interface Vehicle extends Place {
  letter: string;
  length: number;
  horizontal: boolean;
  /** The least and the greatest distance that it can slide. */
  reach: [number, number];
}

export interface RushView extends Sized {
  kind: "rush";
  /** The target car is first. */
  vehicles: Vehicle[];
  /** Cell numbers. */
  walls: number[];
}

export interface Chase {
  player: Place;
  monsters: (Place & { stun: number; merged: boolean })[];
}

export interface MazeView extends Sized {
  kind: "maze";
  /** `right` and `down` are walls. */
  cells: { kind: "floor" | "trap" | "exit" | "blocked"; right: boolean; down: boolean }[];
  /** After the player's last move, and after each step of the monsters' reply. The last is the position itself. */
  frames: Chase[];
}

export type PuzzleView = TilesView | RushView | MazeView;
