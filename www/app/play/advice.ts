// What the solver can tell a person in the middle of a level.

import { type SolveResult, solve } from "../../lib/index.js";
import { actOut, DIRECTION_NAMES, describePlace, type Overlay, type Scene, writeScene } from "../../lib/view/index.js";
import { type Stride, strides } from "../../lib/view/scene.js";
import { count } from "../dom.js";
import { isWalk } from "./game.js";
import type { Parts } from "./parts.js";
import { SPARE_CORES, type Watch } from "./searches.js";

/** The seconds that the solver gets for each earlier position. */
const LOOK_BACK_SECONDS = 4;

export function describeFailure({ status, reason }: SolveResult): string {
  if (status === "unsolvable") return `No solution: ${reason}.`;
  return `The solver ran out of ${status === "memory" ? "memory" : "time"}. There may still be a solution.`;
}

/** The last push of a plan that starts from these boxes. */
function findPush({ scene, solution }: { scene: Scene; solution: string }, boxes: ReadonlySet<number>) {
  let misplaced = [...scene.boxes].filter((box) => !boxes.has(box)).length;
  let found: Stride | undefined;
  for (const stride of strides(scene, solution)) {
    if (!stride.box) continue;
    if (misplaced === 0) found = stride;
    misplaced += Number(boxes.has(stride.box.from)) - Number(boxes.has(stride.box.to));
  }
  return found;
}

export function createAdvice({ game, shelf, board, playback, searches }: Parts, onLost: () => void) {
  /** Hints keep to one plan for as long as the person does. A new plan for each could go round in circles. */
  let plan: { scene: Scene; solution: string } | undefined;
  shelf.subscribe(() => {
    plan = undefined;
  });

  // A hint stays while the player walks to it.
  let arrow: Overlay["arrow"];
  game.subscribe(({ moves = "" }) => {
    if (!isWalk(moves)) arrow = undefined;
    if (arrow) board.mark({ arrow });
    else searches.forget("Hint:");
  });

  /** Solves the position in play, or says why not. */
  async function solveHere(watch: Watch): Promise<string | undefined> {
    const { scene } = game;
    const result = await solve(game.position, { ...watch, workers: SPARE_CORES });
    if (result.solution !== undefined) plan = { scene, solution: result.solution };
    else searches.say(describeFailure(result), "bad");
    if (result.status === "unsolvable" && scene === game.scene) onLost();
    return result.solution;
  }

  async function plannedPush(): Promise<Stride | undefined> {
    const { scene } = game;
    const push = plan && findPush(plan, scene.boxes);
    if (!push || push.from === scene.player) return push;
    return (await game.assistant.walk(game.position, push.from)).moves ? push : undefined;
  }

  /** The last position, of those before each push, that the solver solves; failing that, the last not proven lost. */
  async function findWayBack(watch: Watch): Promise<{ place: number; isSolved: boolean } | undefined> {
    const { lurd, start } = game;
    const places = [...lurd.matchAll(/[A-Z]/g)].map(({ index }) => index);
    // Every position before one that can be solved can be solved too. Most mistakes are recent, so start there.
    let [solved, failed, lost] = [-1, places.length, places.length];
    for (let leap = 1; failed - solved > 1; leap *= 2) {
      const probe = solved < 0 ? Math.max(0, failed - leap) : (solved + failed) >> 1;
      const position = writeScene(actOut(start, lurd.slice(0, places[probe])));
      const { status } = await solve(position, { ...watch, workers: SPARE_CORES, time: LOOK_BACK_SECONDS });
      if (status === "solved") solved = probe;
      else failed = probe;
      if (status === "unsolvable") lost = probe;
    }
    const place = places[solved >= 0 ? solved : lost - 1];
    return place === undefined ? undefined : { place, isSolved: solved >= 0 };
  }

  function advise(label: string, work: (watch: Watch) => Promise<void>): () => Promise<void> {
    return async () => {
      playback.pause();
      await shelf.ready;
      await game.inTurn(() => {});
      if (game.isWon) searches.say("Every box is on a goal.");
      else if (shelf.level?.errors.length === 0) await searches.run(label, work);
    };
  }

  return {
    hint: advise("Looking for a hint…", async (watch) => {
      if (!(await plannedPush()) && (await solveHere(watch)) === undefined) return;
      const push = await plannedPush();
      if (!push) return searches.say("The position has changed. Ask again for a hint.");
      arrow = { square: push.to, direction: push.facing };
      board.mark({ arrow });
      searches.say(`Hint: push the box at ${describePlace(game.scene, push.to)} ${DIRECTION_NAMES[push.facing]}.`);
    }),

    /** Gives `onSolved` the moves so far and those that finish the level. */
    finish: (onSolved: (made: string, rest: string) => Promise<void>) =>
      advise("Solving from here…", async (watch) => {
        const made = game.lurd;
        const rest = await solveHere(watch);
        if (rest !== undefined) await onSolved(made, rest);
      }),

    goBack: advise("Looking for the last solvable position…", async (watch) => {
      const { lurd } = game;
      const found = await findWayBack(watch);
      if (!found) return searches.say("This level has no solution from its start.", "bad");
      if (!game.line.moves.startsWith(lurd.slice(0, found.place))) return searches.say("The position has changed.");
      game.history.seek(found.place);
      const where = found.isSolved
        ? "the last position that the solver can solve"
        : "the last position not proven lost; the solver solved none in time";
      searches.say(`Went back ${count(lurd.length - found.place, "move")}, to ${where}.`);
    }),
  };
}
