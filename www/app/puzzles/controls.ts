// Playing: turns keys and gestures into moves, and shows the game on the surface.

import type { PuzzleView } from "../../lib/index.js";
import type { Playback } from "../playback.js";
import { type Face, type Hand, type Point, wayOf } from "./face.js";
import type { Game } from "./game.js";
import type { Gestures, Scene, Surface } from "./surface.js";

export const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowRight: { x: 1, y: 0 },
  ArrowDown: { x: 0, y: 1 },
};

const STEP_MS = 130;

/** What has the board: the game, or the editor. */
export interface Mode extends Gestures {
  /** Returns whether it had a use for the key. */
  key(event: KeyboardEvent): boolean;
}

export function createControls(game: Game, surface: Surface, playback: Playback, announce: (text: string) => void) {
  let hand: Hand = {};
  let hint: Scene["hint"];

  function show(stepMs = 0): void {
    const view = game.position?.view;
    surface.show(view && { face: game.kind.face, view, hand, hint }, stepMs);
  }

  function act(choose: (face: Face, view: PuzzleView) => string[] | undefined): void {
    playback.pause();
    void game.inTurn(async () => {
      const [{ face }, { position }, { chosen }] = [game.kind, game, hand];
      if (!position?.view) return;
      const moves = position.solved ? [] : (choose(face, position.view) ?? []);
      const problem = moves.length > 0 ? await game.play(moves) : undefined;
      if (game.position !== position) return;
      if (problem) announce(`Not possible: ${problem}.`);
      else if (hand.chosen && hand.chosen !== chosen) announce(face.describeMove(position.view, hand.chosen));
      const wasDragged = hand.dragged;
      hand.dragged = undefined;
      show(wasDragged ? STEP_MS : 0);
    });
  }

  game.subscribe((change) => {
    const { face, keys } = game.kind;
    const [view, { last }, { moveMs }] = [game.position?.view, game.history, playback];
    hand = { chosen: change === "level" ? undefined : hand.chosen };
    hint = undefined;
    const steps = view?.kind === "maze" ? view.frames.length : 1;
    const stepMs = Math.min(STEP_MS, (moveMs ?? Infinity) / steps);
    // Going back is not the last move again, so only pieces that take one step travel then.
    show(change === "move" || (change === "jump" && view?.kind !== "maze") ? stepMs : 0);
    if (view && last && moveMs === undefined && change !== "level") announce(face.describeMove(view, last));
    surface.canvas.setAttribute("aria-description", view ? `${face.describe(view)} ${keys}` : "There is no board.");
  });

  const mode: Mode = {
    tap: (at) => act((face, view) => face.tap(view, at, hand)),
    drag(from, to, phase) {
      const [{ face }, view] = [game.kind, game.position?.view];
      const swipe = (view: PuzzleView) => face.arrow(view, wayOf({ x: to.x - from.x, y: to.y - from.y }), hand, false);
      if (phase === "end") act((face, view) => face.drag?.(view, from, to, hand) ?? swipe(view));
      else if (phase === "cancel") act(() => []);
      else if (view && face.drag && !game.position?.solved) {
        playback.pause();
        face.drag(view, from, to, hand);
        show();
      }
    },
    key({ key, shiftKey }) {
      const way = ARROWS[key];
      if (way) act((face, view) => face.arrow(view, way, hand, shiftKey));
      else if (key === "Enter" || key === " ") act((face, view) => face.press?.(view, hand, shiftKey));
      else return false;
      return true;
    },
  };

  return {
    mode,
    show,
    wait: () => act(() => ["w"]),
    /** Points out the move that leads from the present position to `next`. */
    showHint(next: PuzzleView): void {
      const [{ face }, view] = [game.kind, game.position?.view];
      const before =
        (view &&
          face
            .frames(view, {})
            .at(-1)
            ?.filter(({ id }) => id !== "0")) ??
        [];
      const after = face.frames(next, {})[0] ?? [];
      const pairs = before.map((from) => ({ from, to: after.find(({ id }) => id === from.id) ?? from }));
      const moved = pairs.find(({ from, to }) => from.x !== to.x || from.y !== to.y) ?? pairs[0];
      const vehicle = view?.kind === "rush" ? view.vehicles.find(({ letter }) => letter === moved?.from.id) : undefined;
      hint = moved;
      if (moved && vehicle) {
        // The arrow starts at the end that leads.
        const lead = (axis: "x" | "y") => (moved.to[axis] > moved.from[axis] ? vehicle.length - 1 : 0);
        const shifted = ({ x, y }: Point) => ({ x: x + lead("x"), y: y + lead("y") });
        [hint, hand.chosen] = [{ from: shifted(moved.from), to: shifted(moved.to) }, vehicle.letter];
      }
      show();
    },
  };
}

export type Controls = ReturnType<typeof createControls>;
