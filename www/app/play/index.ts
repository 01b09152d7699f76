// The Play view: a Sokoban level on the board, with the solver beside it.

import { describeScene } from "../../lib/view/index.js";
import { button, h, ICONS, iconButton } from "../dom.js";
import { keepOffline } from "../offline.js";
import { mountPlayback } from "../playback.js";
import type { Mount } from "../view.js";
import { mountBanner } from "./banner.js";
import { mountGameBoard } from "./board.js";
import { DRAFT } from "./collections.js";
import { Game } from "./game.js";
import { mountHeading } from "./heading.js";
import type { Parts } from "./parts.js";
import { keepProgress } from "./records.js";
import { Searches } from "./searches.js";
import { Shelf } from "./shelf.js";
import { mountSolver } from "./solver.js";
import { mountSource } from "./source.js";
import "./play.css";

const BOARD_KEYS = "Arrow keys move. Shift with an arrow key explores, and Enter chooses the square.";
/** Boards with a longer side get buttons to zoom. */
const SMALL_BOARD = 14;

export const mount: Mount = (root, context) => {
  const game = new Game();
  const shelf = new Shelf(game, context.store);
  const playback = mountPlayback(game.history, { inTurn: (command) => game.inTurn(command) });
  const canvas = h("canvas", { tabIndex: 0, role: "application", "aria-label": "Board" });
  const board = mountGameBoard(canvas, game, playback, context.announce);
  const parts: Parts = { context, game, shelf, board, playback, searches: new Searches() };

  const solver = mountSolver(parts, {
    onLost: () => banner.showLost(),
    async mayStart(): Promise<boolean> {
      if (shelf.level?.errors.length !== 0) return !(await source.handOverBox());
      source.keepDraft();
      return true;
    },
  });
  const source = mountSource(parts, solver.answer);
  const banner = mountBanner(parts, solver);
  const zoom = h(
    "div",
    { className: "zoom", hidden: true },
    iconButton("Zoom in", ICONS.plus, () => board.zoom(1.4)),
    iconButton("Zoom out", ICONS.minus, () => board.zoom(1 / 1.4)),
  );
  const stage = [
    mountHeading(parts, solver.answer),
    h("div", { className: "board" }, canvas, zoom),
    banner.element,
    playback.element,
  ];

  const sharing = (open: "openShare" | "openEmbed") => async () => {
    await shelf.ready;
    const { level } = shelf;
    const solution = game.isWon ? game.lurd : solver.answer.solution;
    if (level?.errors.length === 0) await (await import("./share.js"))[open](level, solution, game.lurd);
    else context.notify("Only a valid level can be shared.");
  };
  const levelCard = h(
    "section",
    { className: "card", "aria-label": "Level" },
    source.box,
    h(
      "div",
      { className: "row fill" },
      source.picker,
      button("New puzzle", async () => (await import("./generate.js")).openGenerator(shelf)),
    ),
    h(
      "div",
      { className: "row fill" },
      button("Edit", () => context.open("editor", game.board)),
      button("Share", sharing("openShare")),
      button("Embed", sharing("openEmbed")),
    ),
  );
  root.append(
    h(
      "div",
      { className: "workspace" },
      h("section", { className: "stage", "aria-label": "Game" }, ...stage),
      h("div", { className: "side" }, solver.element, levelCard),
    ),
  );

  keepProgress(game, context.store);
  shelf.subscribe(() => {
    playback.pause();
    // On a phone, the buttons that bring a level are a screen below the board.
    if (shelf.collection.id !== DRAFT && root.offsetParent) scrollTo(0, 0);
    zoom.hidden = Math.max(game.scene.width, game.scene.height) <= SMALL_BOARD;
    canvas.setAttribute("aria-description", `At the start: ${describeScene(game.start)} ${BOARD_KEYS}`);
  });
  void shelf.resume().then(() => keepOffline(context.notify));
  void source.openLink();

  const keys: Record<string, () => unknown> = {
    h: solver.hint,
    "[": () => shelf.turn(-1),
    "]": () => shelf.turn(1),
    enter: () => game.isWon && shelf.turn(1),
  };
  return {
    open: source.openText,
    hide: playback.pause,
    onKey(event) {
      board.handleKey(event);
      playback.handleKey(event);
      if (!event.defaultPrevented && !event.metaKey && event.ctrlKey === event.altKey)
        keys[event.key.toLowerCase()]?.();
    },
  };
};
