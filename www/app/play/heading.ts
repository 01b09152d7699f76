// The bar over the board: the level's name, the way to the others, the counters and the personal best.

import { button, dim, h, ICONS, icon, iconButton } from "../dom.js";
import type { AnswerBox } from "./answer.js";
import { nameLevel } from "./collections.js";
import type { Parts } from "./parts.js";
import { type Best, describeBest, digest, isBest } from "./records.js";

export function mountHeading({ context, game, shelf }: Parts, answer: AnswerBox): HTMLElement {
  const [title, origin] = [h("strong", {}, "Loading…"), h("small")];
  const browse = button("", async () => (await import("./browser.js")).openBrowser(shelf), "quiet browse");
  browse.title = "Choose a level";
  browse.append(icon(ICONS.grid), h("span", {}, h("span", { className: "unseen" }, "Choose a level: "), title, origin));
  const previous = iconButton("Previous level", ICONS.previous, () => shelf.turn(-1));
  const next = iconButton("Next level", ICONS.next, () => shelf.turn(1));
  const counters = h("p");
  const record = button("", () => best && answer.watch(best.moves, 0, true), "quiet best");
  record.title = "Replay your best";
  record.hidden = true;
  let best: Best | undefined;

  async function showBest(): Promise<void> {
    const { board } = game;
    const stored = await context.store.get<Best>(`best/${digest(board)}`);
    if (board !== game.board) return;
    best = isBest(stored) ? stored : undefined;
    record.hidden = !best;
    record.textContent = best ? `✓ Best ${describeBest(best)}` : "";
  }

  game.subscribe(() => {
    const counter = (name: string, value: number) => h("span", {}, `${name} `, h("b", {}, `${value}`));
    counters.replaceChildren(counter("Moves", game.history.played), " ", counter("Pushes", game.pushes));
  });
  shelf.subscribe(() => {
    const { level, index, collection } = shelf;
    const credit = collection.credit ?? (level?.author ? `by ${level.author}` : "");
    title.textContent = level ? nameLevel(level, index) : "No level";
    origin.textContent = `${collection.name} ${credit}`.trim();
    dim(previous, index === 0);
    dim(next, index + 1 >= collection.levels.length);
    void showBest();
  });
  context.store.subscribe((key) => key.startsWith("best/") && void showBest());
  return h(
    "div",
    { className: "heading" },
    previous,
    next,
    browse,
    h("div", { className: "counters" }, counters, record),
  );
}
