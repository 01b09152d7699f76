// The line under the board: how to play, the level's comment, a deadlock, or the win.

import { type StepResult, step } from "../../lib/index.js";
import { describePlace } from "../../lib/view/index.js";
import { button, h } from "../dom.js";
import { watchSettings } from "../settings.js";
import { hasSquare } from "./collections.js";
import { isWalk } from "./game.js";
import type { Parts } from "./parts.js";
import { describeLength } from "./records.js";

/** A run of quick moves is checked once, at its end. */
const CHECK_DELAY_MS = 60;
const DEADLOCKS: Record<NonNullable<StepResult["deadlockKind"]>, string> = {
  stranded: "the marked square is walled off",
  "dead-square": "the marked box can never reach a goal",
  frozen: "the marked boxes can never move again",
  matching: "the marked boxes cannot each reach a goal",
  corral: "the marked boxes shut each other in",
};
const HOW_TO = matchMedia("(pointer: coarse)").matches
  ? "Push every box onto a goal. Swipe to step, or tap a square or a box."
  : "Push every box onto a goal. Use the arrow keys, or click a square or a box.";

export function mountBanner(
  { context, game, shelf, board, playback }: Parts,
  actions: { shorten(): unknown; goBack(): unknown },
) {
  const words = h("p", { role: "status" });
  const next = button("Play the next level", () => shelf.turn(1), "primary");
  const shorten = button("Shorten my solution", actions.shorten);
  const goBack = button("Back to last solvable position", actions.goBack);
  const element = h("div", { className: "banner" }, words, h("div", { className: "row" }, goBack, shorten, next));
  /** Why the position is lost. It is kept while the player only walks. */
  let lost: { cause: string; squares: number[] } | undefined;
  let warns = true;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function show(): void {
    const { isWon, history } = game;
    const focused = document.activeElement;
    const win = () => `Level complete! ${describeLength(game.lurd)}.`;
    const about = shelf.level?.errors.length ? "This level cannot be played as it is." : shelf.level?.comment;
    const text = isWon ? win() : lost ? `Stuck: ${lost.cause}.` : about || HOW_TO;
    if (words.textContent !== text) words.textContent = words.title = text;
    element.dataset.tone = isWon ? "good" : lost ? "bad" : "";
    next.hidden = !isWon || !shelf.collection.levels[shelf.index + 1];
    shorten.hidden = !isWon || history.played === 0;
    goBack.hidden = !lost || game.pushes === 0;
    if (focused instanceof HTMLElement && focused.hidden) element.parentElement?.querySelector("canvas")?.focus();
    board.mark({ faults: lost?.squares });
  }

  async function check(): Promise<void> {
    const { scene } = game;
    if (shelf.level?.errors.length) {
      const faults = (await game.assistant.faults(game.board)).filter(hasSquare);
      const squares = faults.map(({ line, column }) => (line - 1) * scene.width + column - 1);
      if (scene === game.scene) board.mark({ faults: squares });
    }
    if (!warns || game.isWon || shelf.level?.errors.length !== 0) return;
    const { deadlockKind, deadlockSquares = [] } = await step(game.position, "");
    if (scene !== game.scene || !deadlockKind || lost) return;
    const squares = deadlockSquares.map(([row, column]) => row * scene.width + column);
    lost = { cause: DEADLOCKS[deadlockKind], squares };
    context.announce(
      `At fault: ${squares
        .slice(0, 6)
        .map((square) => describePlace(scene, square))
        .join("; ")}.`,
    );
    show();
  }

  function refresh(isOnlyWalk = false): void {
    if (!isOnlyWalk) lost = undefined;
    clearTimeout(timer);
    if (!lost && (!playback.moveMs || game.history.isAtEnd)) timer = setTimeout(check, CHECK_DELAY_MS);
    show();
  }

  game.subscribe(({ moves = "" }) => refresh(isWalk(moves)));
  shelf.subscribe(refresh);
  watchSettings(context.store, ({ warnings }) => {
    warns = warnings;
    refresh();
  });
  show();
  return {
    element,
    /** The solver has proven the position lost. */
    showLost() {
      lost ??= { cause: "this position has no solution", squares: [] };
      show();
    },
  };
}
