// The solver's card: Solve, Hint, and the answer.

import { type Fault, type SolveResult, solve } from "../../lib/index.js";
import { button, copyButton, count, field, h } from "../dom.js";
import type { Playback } from "../playback.js";
import type { Controls } from "./controls.js";
import type { Game } from "./game.js";

const MAZE_MOVES: Record<string, string> = { l: "go left", u: "go up", r: "go right", d: "go down", w: "wait" };

export function describeFaults(faults: Fault[]): string {
  const lines = faults.map(({ line, column, message }) => `Line ${line}, column ${column}: ${message}.`);
  return [...lines.slice(0, 5), ...(lines.length > 5 ? [`And ${lines.length - 5} more.`] : [])].join("\n");
}

function describeFailure({ status, reason, errors = [] }: SolveResult, isFromStart: boolean): string {
  if (status === "invalid") return describeFaults(errors);
  if (status === "unsolvable") return `No solution${isFromStart ? "" : " from here"}: ${reason}.`;
  return `The search ran out of ${status === "memory" ? "memory" : "time"}.`;
}

export function mountSolver(game: Game, controls: Controls, playback: Playback) {
  const status = h("p", { className: "status", role: "status" });
  const meter = h("progress", { "aria-label": "Progress" });
  const detail = h("p", { className: "muted" });
  const stop = button("Stop", () => cancel("Stopped."));
  const running = h("div", { className: "stack", hidden: true }, h("div", { className: "row" }, meter, stop), detail);
  const text = h("textarea", { readOnly: true, rows: 3 });
  const badge = h("span", { className: "badge" });
  const tail = h("div", { className: "row" }, copyButton(text), badge);
  const answer = h("div", { className: "stack", hidden: true }, field("Solution", text), tail);
  let search: AbortController | undefined;
  /** The last solution, whose moves after `from` are the solver's. Hints follow it while the player does, or they could go in circles. */
  let known: { moves: string[]; from: number; optimal: boolean } | undefined;

  function say(words: string, tone = ""): void {
    status.textContent = words;
    status.className = `status ${tone}`;
  }

  function cancel(words = ""): void {
    if (running.contains(document.activeElement)) solveButton.focus();
    search?.abort();
    search = undefined;
    running.hidden = true;
    say(words);
  }

  /** Finds the moves that follow `made`. Undefined if there are none, or the search was stopped. */
  async function findRest(made: string[], board: string) {
    cancel("Solving…");
    playback.pause();
    search = new AbortController();
    const { signal } = search;
    running.hidden = false;
    meter.removeAttribute("value");
    detail.textContent = "";
    const result = await solve(board, {
      ...game.options,
      signal,
      onProgress({ tables, generated }) {
        if (tables === undefined) meter.removeAttribute("value");
        else meter.value = tables;
        detail.textContent =
          tables === undefined
            ? count(generated, "position")
            : `Building tables, once only: ${Math.round(tables * 100)}%`;
      },
    }).catch((error) => void (signal.aborted || cancel(`The solver failed: ${error.message}`)));
    if (!result || signal.aborted) return undefined;
    cancel();
    if (result.solution === undefined) return void say(describeFailure(result, made.length === 0), "bad");
    const rest = result.solution.split(game.kind.gap).filter(Boolean);
    known = { moves: [...made, ...rest], from: made.length, optimal: result.optimal };
    return { ...result, rest };
  }

  const here = () =>
    game.inTurn(() => ({ made: game.made, board: game.position?.board ?? "", position: game.position }));

  async function solveLevel(isFromStart: boolean): Promise<void> {
    const now = await here();
    const [made, board] = isFromStart ? [[], game.level.board] : [now.made, now.board];
    answer.hidden = true;
    const found = await findRest(made, board);
    if (!found) return;
    const { rest, optimal, stats } = found;
    text.value = [...made, ...rest].join(game.kind.gap);
    badge.textContent = optimal ? `Fewest moves${made.length > 0 ? " from here" : ""}` : "Quick, not optimal";
    answer.hidden = false;
    say(
      `Solved in ${stats.seconds.toFixed(2)} s: ${count(rest.length, made.length > 0 ? "more move" : "move")}.`,
      "good",
    );
    // Someone who has played on meanwhile keeps the board.
    if (game.position !== now.position) return;
    game.isHelped = true;
    game.history.reset([...made, ...rest], made.length);
    if (rest.length > 0) playback.play();
  }

  async function hint(): Promise<void> {
    playback.pause();
    const { made, board, position } = await here();
    if (position?.solved) return say("This is solved already.");
    const isOnLine = known && made.length >= known.from && made.every((move, index) => known?.moves[index] === move);
    if (!isOnLine && !(await findRest(made, board))) return;
    const move = known?.moves[made.length];
    const next = move && (await game.after([move])).view;
    if (!known || !move || !next || game.position !== position) return;
    game.isHelped = true;
    controls.showHint(next);
    const words = next.kind === "maze" ? MAZE_MOVES[move] : `slide ${move}`;
    say(
      `Hint: ${words}. ${count(known.moves.length - made.length, "move")} to go${known.optimal ? "" : ", or fewer"}.`,
    );
  }

  const solveButton = button("Solve", () => solveLevel(true), "primary");
  const finish = button("Solve from here", () => solveLevel(false));
  game.subscribe((change) => {
    finish.hidden = game.history.played === 0 || !!game.position?.solved;
    if (/^(Hint|No solution from here)/.test(status.textContent ?? "")) say("");
    if (change !== "level") return;
    [known, answer.hidden] = [undefined, true];
    cancel();
  });

  const buttons = h("div", { className: "row fill" }, solveButton, button("Hint", hint), finish);
  return {
    element: h("section", { className: "card", "aria-label": "Solver" }, buttons, status, running, answer),
    hint,
    cancel,
  };
}
