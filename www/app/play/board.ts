// The board of the Play view: turns what the person does into moves, and shows and speaks the result.

import type { Assistant, Played } from "../../lib/assist.js";
import { type Board, DIRECTION_NAMES, describeMoves, describeSquare, mountBoard } from "../../lib/view/index.js";
import { count } from "../dom.js";
import type { Playback } from "../playback.js";
import { watchShade } from "../theme.js";
import type { Game } from "./game.js";

export function mountGameBoard(
  canvas: HTMLCanvasElement,
  game: Game,
  playback: Playback,
  announce: (text: string) => void,
): Board {
  /** The box that is picked up, and where it can go. */
  let held: { box: number; reach: number[] } | undefined;

  async function make(refusal: string, ask: (assistant: Assistant, position: string) => Promise<Played>) {
    playback.pause();
    if (!(await game.make(ask))) announce(game.isWon ? "The level is won. Undo to play on." : refusal);
  }

  function putDown(): void {
    held = undefined;
    board.mark({ selected: undefined, dots: [], ghost: undefined });
  }

  function pickUp(box: number): Promise<void> {
    playback.pause();
    return game.inTurn(async () => {
      const { scene } = game;
      const reach = await game.assistant.boxReach(game.position, box);
      if (scene !== game.scene) return;
      held = { box, reach };
      board.mark({ selected: box, dots: reach });
      announce(`Box chosen. It can reach ${count(reach.length, "square")}.`);
    });
  }

  function pushTo(box: number, square: number): void {
    putDown();
    if (square >= 0) void make("The box cannot get there.", (rules, position) => rules.pushBox(position, box, square));
  }

  function tap(square: number): void {
    if (held?.box === square) putDown();
    else if (game.scene.boxes.has(square)) void pickUp(square);
    else if (held?.reach.includes(square)) pushTo(held.box, square);
    else {
      putDown();
      void make(`No way there. ${describeSquare(game.scene, square)}.`, (rules, position) =>
        rules.walk(position, square),
      );
    }
  }

  const board = mountBoard(canvas, {
    wheelZooms: true,
    onAnnounce: announce,
    onMove: (way) => make(`Blocked ${DIRECTION_NAMES[way]}.`, (rules, position) => rules.play(position, way)),
    // A tap means one thing or another by what the taps before it did.
    onTap: (square) => game.inTurn(() => tap(square)),
    onDrag(from, to, phase) {
      if (phase === "start") void pickUp(from);
      else if (phase === "move") board.mark({ ghost: held?.reach.includes(to) ? to : undefined });
      else if (phase === "cancel") void game.inTurn(putDown);
      else if (to !== from) void game.inTurn(() => pushTo(from, to));
    },
  });
  canvas.addEventListener("keydown", ({ key }) => key === "Escape" && putDown());
  watchShade(board.setTheme);

  game.subscribe((change) => {
    held = undefined;
    board.show(game.scene, { ...change, ...(playback.moveMs && { strideMs: playback.moveMs }) });
    if (change.moves && !playback.moveMs) announce(describeMoves(game.scene, change.moves, change.undone));
  });
  return board;
}
