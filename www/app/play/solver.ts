// The solver's card: Solve, the objective, Hint, and the answer.

import { optimize, type SolveResult, solve } from "../../lib/index.js";
import { button, count, h, select } from "../dom.js";
import { createAdvice, describeFailure } from "./advice.js";
import { mountAnswer } from "./answer.js";
import { describeFaults } from "./collections.js";
import type { Parts } from "./parts.js";
import { describeLength } from "./records.js";
import { SPARE_CORES, type Watch } from "./searches.js";

const OBJECTIVES = { any: "Fast", pushes: "Fewest pushes", moves: "Fewest moves" };
const SHORTEN_SECONDS = 10;
/** Megabytes for each worker. */
const MEMORY = 256;

export function mountSolver(parts: Parts, events: { onLost(): void; mayStart(): Promise<boolean> }) {
  const { game, shelf, searches } = parts;
  const answer = mountAnswer(parts);
  const advice = createAdvice(parts, events.onLost);
  const choice = select(OBJECTIVES);
  choice.ariaLabel = "Objective";
  const objective = () => choice.value as keyof typeof OBJECTIVES;

  /** Says what is wrong with the level, if anything is. */
  function refuse(): boolean {
    const faults = shelf.level?.errors ?? shelf.collection.errors ?? [];
    searches.say(describeFaults(faults) || (shelf.level ? "" : "Choose or paste a level first."), "bad");
    return faults.length > 0 || !shelf.level;
  }

  /** Runs a search that improves as it goes, so that Stop still leaves its best solution. */
  function search(label: string, start: (watch: Watch) => Promise<SolveResult>, tell: (result: SolveResult) => string) {
    const [{ scene }, aim] = [game, objective()];
    let best: string | undefined;
    answer.hide();
    const work = async ({ signal, onProgress }: Watch) => {
      const result = await start({
        signal,
        onProgress(progress) {
          best = progress.solution ?? best;
          onProgress(progress);
        },
      });
      const { solution, optimal } = result;
      if (result.status === "invalid") return searches.say(describeFaults(result.errors ?? []), "bad");
      if (solution === undefined) return searches.say(describeFailure(result), "bad");
      answer.show({ solution, proven: optimal && aim !== "any" ? aim : undefined });
      searches.say(tell(result), "good");
      // Someone who has played on meanwhile keeps the board.
      if (scene === game.scene) await answer.watch(solution);
    };
    return searches.run(label, work, () => {
      searches.say(best === undefined ? "Stopped." : `Stopped. The best so far: ${describeLength(best)}.`);
      if (best !== undefined) answer.show({ solution: best });
    });
  }

  async function solveLevel(): Promise<void> {
    answer.hide();
    parts.playback.pause();
    await shelf.ready;
    if (!(await events.mayStart()) || refuse()) return;
    const options = { objective: objective(), workers: SPARE_CORES, memory: Math.min(1024, MEMORY * SPARE_CORES) };
    await search(
      "Solving…",
      (watch) => solve(game.board, { ...options, ...watch }),
      ({ solution = "", stats, optimal, lowerBound }) => {
        const bound =
          !optimal && lowerBound ? ` Not proven: the fewest ${options.objective} may be as low as ${lowerBound}.` : "";
        const time = stats.seconds < 1 ? `${Math.ceil(1000 * stats.seconds)} ms` : `${stats.seconds.toFixed(1)} s`;
        return `Solved in ${time}:\n${describeLength(solution)}.${bound}`;
      },
    );
  }

  function shorten(): Promise<void> {
    const solution = game.lurd;
    const aim = objective() === "pushes" ? "pushes" : "moves";
    const before = aim === "pushes" ? game.pushes : solution.length;
    return search(
      `Shortening, for up to ${count(SHORTEN_SECONDS, "second")}…`,
      (watch) => optimize(game.board, { solution, objective: aim, time: SHORTEN_SECONDS, ...watch }),
      (result) =>
        (result[aim] ?? before) < before
          ? `Shortened from ${describeLength(solution)} to ${describeLength(result.solution ?? "")}.`
          : `Found no way with fewer ${aim} than your ${before}.`,
    );
  }

  const finish = button(
    "Solve from here",
    advice.finish(async (made, rest) => {
      answer.show({ solution: made + rest });
      searches.say(`Finished in ${describeLength(rest)} more.`, "good");
      if (made === game.lurd) await answer.watch(made + rest, made.length);
    }),
  );
  finish.hidden = true;
  game.subscribe(() => {
    const isOnAnswer = game.isHelped && answer.solution?.startsWith(game.lurd);
    finish.hidden = game.history.played === 0 || game.isWon || !!isOnAnswer;
  });
  shelf.subscribe(() => {
    searches.cancel();
    refuse();
  });

  const element = h(
    "section",
    { className: "card", "aria-label": "Solver" },
    h(
      "div",
      { className: "row solve" },
      button("Solve", solveLevel, "primary"),
      choice,
      button("Hint", advice.hint),
      finish,
    ),
    searches.element,
    answer.element,
  );
  return { element, answer, shorten, hint: advice.hint, goBack: advice.goBack };
}
