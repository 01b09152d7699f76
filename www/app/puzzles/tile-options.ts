// What only sliding tiles have: a goal to choose, and a shuffle.

import { shuffle } from "../../lib/index.js";
import { button, field, h, select } from "../dom.js";
import type { Game } from "./game.js";
import { isNamedGoal, writeGoal } from "./tiles.js";

const GOALS = { ordered: "In order", "blank-first": "Blank first", spiral: "Spiral", custom: "Your own" };

export function mountTileOptions(game: Game): HTMLElement {
  const choice = select(GOALS);
  const custom = h("input", { type: "text", spellcheck: false });
  const customField = field("Goal board", custom);
  const problem = h("p", { className: "status bad", role: "status" });
  const [width, height] = [0, 1].map(() =>
    select(Object.fromEntries(Array.from({ length: 9 }, (_, index) => [index + 2, `${index + 2}`]))),
  ) as [HTMLSelectElement, HTMLSelectElement];

  async function setGoal(goal: string): Promise<void> {
    await game.open({ ...game.level, goal }).catch((error: Error) => {
      problem.textContent = `The ${error.message}.`;
    });
  }

  async function deal(): Promise<void> {
    const [across, down, view] = [Number(width.value), Number(height.value), game.position?.view];
    const { goal: wanted = "ordered" } = game.level;
    const goal = isNamedGoal(wanted) || (view?.width === across && view.height === down) ? wanted : "ordered";
    const board = await shuffle(writeGoal(goal, across, down));
    await game.open({ puzzle: "tiles", title: `Shuffled ${across} by ${down}`, board, goal });
  }

  choice.onchange = () => {
    customField.hidden = choice.value !== "custom";
    if (customField.hidden) void setGoal(choice.value);
  };
  custom.onchange = () => void setGoal(custom.value);

  const element = h(
    "section",
    { className: "card", "aria-label": "Goal and shuffle", hidden: true },
    h("div", { className: "tile-options" }, field("Goal", choice), field("Columns", width), field("Rows", height)),
    customField,
    problem,
    button("Shuffle", deal),
  );
  game.subscribe((change) => {
    if (change !== "level") return;
    const [{ puzzle, goal = "ordered" }, view] = [game.level, game.position?.view];
    element.hidden = puzzle !== "tiles";
    problem.textContent = "";
    customField.hidden = isNamedGoal(goal);
    choice.value = customField.hidden ? goal : "custom";
    if (view?.kind !== "tiles") return;
    [width.value, height.value, custom.value] = [
      `${view.width}`,
      `${view.height}`,
      writeGoal(goal, view.width, view.height),
    ];
  });
  return element;
}
