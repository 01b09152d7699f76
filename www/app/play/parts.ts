import type { Board } from "../../lib/view/index.js";
import type { Playback } from "../playback.js";
import type { ViewContext } from "../view.js";
import type { Game } from "./game.js";
import type { Searches } from "./searches.js";
import type { Shelf } from "./shelf.js";

/** What the panels of the Play view share. */
export interface Parts {
  context: ViewContext;
  game: Game;
  shelf: Shelf;
  board: Board;
  playback: Playback;
  searches: Searches;
}
