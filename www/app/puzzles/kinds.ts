// The four puzzles.

import rushLevels from "../../../levels/rush.txt?raw";
import theseusLevels from "../../../levels/theseus.txt?raw";
import tilesLevels from "../../../levels/tiles.txt?raw";
import wappoLevels from "../../../levels/wappo.txt?raw";
import type { PuzzleName } from "../../lib/index.js";
import type { Face } from "./face.js";
import { theseus, wappo } from "./maze.js";
import { rush } from "./rush.js";
import { tiles } from "./tiles.js";

export type Puzzle = Exclude<PuzzleName, "sokoban">;

interface Kind {
  title: string;
  face: Face;
  levels: string;
  /** What stands between two moves of a solution. */
  gap: string;
  /** The line under the board. */
  howTo: string;
  rules: string;
  keys: string;
  /** What it means that a position is lost. */
  lost: string;
}

const CHASE =
  "After each of your moves a monster takes two steps towards you: sideways if it can, otherwise up or down. It never goes round a wall.";

export const KINDS: Record<Puzzle, Kind> = {
  tiles: {
    title: "Sliding tiles",
    face: tiles,
    levels: tilesLevels,
    gap: " ",
    howTo: "Slide the tiles into order. Click, swipe or use the arrow keys.",
    rules: "A move slides one tile into the blank. Tiles that are home turn green and get a dot.",
    keys: "An arrow key slides a tile that way.",
    lost: "No solution: wrong parity. Shuffle, or choose another goal.",
  },
  rush: {
    title: "Rush Hour",
    face: rush,
    levels: rushLevels,
    gap: " ",
    howTo: "Get the red car to the exit. Drag the vehicles, or use the keys.",
    rules: "A move slides one vehicle any distance along its length. The red car must touch the right edge.",
    keys: "Arrow keys slide the chosen vehicle. Enter, or Shift with an arrow key, chooses another.",
    lost: "",
  },
  wappo: {
    title: "Wappo",
    face: wappo,
    levels: wappoLevels,
    gap: "",
    howTo: "Reach the stairs before a monster reaches you.",
    rules: `${CHASE} A trap stuns it for three turns; you cannot enter one, nor wait. Two monsters that meet merge into one that takes three steps and ignores traps.`,
    keys: "Swipe, click to one side of the player, or use the arrow keys.",
    lost: "Caught! Undo, or restart.",
  },
  theseus: {
    title: "Theseus",
    face: theseus,
    levels: theseusLevels,
    gap: "",
    howTo: "Reach the stairs before the Minotaur reaches you.",
    rules: `${CHASE} You may also wait a turn. Robert Abbott invented this puzzle.`,
    keys: "Swipe, click to one side of the player, or use the arrow keys; the space bar waits.",
    lost: "Caught! Undo, or restart.",
  },
};

export const isPuzzle = (name: unknown): name is Puzzle => typeof name === "string" && Object.hasOwn(KINDS, name);
