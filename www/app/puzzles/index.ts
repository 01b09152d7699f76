// The Puzzles view: sliding tiles, Rush Hour, Wappo and Theseus.

import { step } from "../../lib/index.js";
import { button, count, dim, h, ICONS, iconButton } from "../dom.js";
import { mountPlayback } from "../playback.js";
import type { Mount } from "../view.js";
import { createControls, type Mode } from "./controls.js";
import { openEditor } from "./editor.js";
import { Game, type Level } from "./game.js";
import { KINDS, type Puzzle } from "./kinds.js";
import { openRecords } from "./records.js";
import { mountShelf } from "./shelf.js";
import { mountSolver } from "./solver.js";
import { Surface } from "./surface.js";
import { mountTileOptions } from "./tile-options.js";
import "./puzzles.css";

export const mount: Mount = (root, context) => {
  const game = new Game(context.notify);
  const records = openRecords(context.store);
  const playback = mountPlayback(game.history, { movesPerSecond: 2.5, inTurn: (command) => game.inTurn(command) });
  const surface = new Surface({ tap: (at) => mode().tap(at), drag: (...gesture) => mode().drag(...gesture) });
  const controls = createControls(game, surface, playback, context.announce);
  const solver = mountSolver(game, controls, playback);
  const shelf = mountShelf(game, records, (text) => context.open("play", text));
  let editor: ReturnType<typeof openEditor> | undefined;
  const mode = (): Mode => editor?.mode ?? controls.mode;

  const tabs = Object.entries(KINDS).map(([puzzle, { title }]) => ({
    puzzle,
    tab: button(title, () => shelf.resume(puzzle as Puzzle)),
  }));
  const previous = iconButton("Previous level", ICONS.previous, () => shelf.turn(-1));
  const next = iconButton("Next level", ICONS.next, () => shelf.turn(1));
  const [moves, best] = [h("b"), h("span", { className: "good" })];
  const counters = h("p", { className: "counters" }, h("span", {}, "Moves ", moves), " ", best);
  const heading = h("div", { className: "heading" }, previous, next, shelf.list, counters);

  const words = h("p", { role: "status" });
  const wait = button("Wait", controls.wait);
  const onward = button("Next level", () => shelf.turn(1), "primary");
  const banner = h("div", { className: "banner" }, words, h("div", { className: "row" }, wait, onward));

  const rules = h("p", { className: "muted" });
  const remove = button("Delete", async () => {
    const level = shelf.saved();
    if (level) await records.remove(level);
    // The board stays open, so that it can be saved again.
    await game.open({ ...game.level }, game.made, game.isHelped);
    editButton.focus();
  });
  const editButton = button("Edit", edit);
  const actions = h("div", { className: "row fill" }, editButton, shelf.picker, remove);
  const levelCard = h(
    "section",
    { className: "card", "aria-label": "Source and rules" },
    ...shelf.source,
    actions,
    rules,
  );
  const cards = h("div", { className: "side" }, solver.element, mountTileOptions(game), levelCard);
  const switcher = h(
    "div",
    { className: "row fill", role: "group", "aria-label": "Puzzle" },
    ...tabs.map(({ tab }) => tab),
  );
  const board = h("div", { className: "board" }, surface.canvas);
  const stage = h(
    "section",
    { className: "stage", "aria-label": "Game" },
    switcher,
    heading,
    board,
    banner,
    playback.element,
  );
  root.append(h("div", { className: "workspace puzzles" }, stage, cards));

  function setEditor(opened: typeof editor): void {
    editor?.element.remove();
    editor = opened;
    for (const part of [switcher, heading, banner, playback.element, cards]) part.hidden = !!opened;
    if (opened) cards.after(opened.element);
    surface.canvas.focus();
  }

  async function edit(): Promise<void> {
    playback.pause();
    solver.cancel();
    const { level, options } = await game.inTurn(() => game);
    const { view } = await step(level.board, "", options);
    if (!view) return context.notify("Only a valid board can be edited here. Mend its text, or choose another level.");
    const saved = shelf.saved();
    async function close(made?: Level): Promise<void> {
      setEditor(undefined);
      if (!made) return controls.show();
      await records.save(made);
      await records.keepDraft(made.puzzle, "");
      // Under its old title it replaces the old board, and under a new one it is a copy.
      if (saved?.title === made.title && saved.board !== made.board) await records.remove(saved);
      await game.open(made);
    }
    const keep = ({ puzzle, title, board }: Level) => void records.keepDraft(puzzle, `; ${title} (draft)\n${board}`);
    const original = saved ? level : { ...level, title: `${level.title}, edited` };
    setEditor(openEditor(original, view, { surface, announce: context.announce, keep, close }));
  }

  async function showBest(): Promise<void> {
    const { level } = game;
    const fewest = await records.best(level);
    if (level === game.level) best.textContent = fewest ? `Best ${fewest}` : "";
  }

  function refresh(): void {
    const { kind, position, history, level } = game;
    const [isWon, isLost, focused] = [
      !!position?.solved,
      !!position?.deadlock || !position?.view,
      document.activeElement,
    ];
    const won = history.played > 0 ? `Solved in ${count(history.played, "move")}!` : "This board is solved already.";
    const text = isWon
      ? won
      : !position?.view
        ? "This board has errors; see its text."
        : isLost
          ? kind.lost
          : kind.howTo;
    if (words.textContent !== text) words.textContent = text;
    banner.dataset.tone = isWon ? "good" : isLost ? "bad" : "";
    moves.textContent = `${history.played}`;
    rules.textContent = `${kind.rules} ${kind.keys} Z undoes, Y redoes, R restarts and H gives a hint.`;
    for (const { puzzle, tab } of tabs) tab.ariaPressed = String(puzzle === level.puzzle);
    wait.hidden = level.puzzle !== "theseus" || isWon || isLost;
    onward.hidden = !isWon || !shelf.has(1);
    remove.hidden = !shelf.saved();
    dim(previous, !shelf.has(-1));
    dim(next, !shelf.has(1));
    if (focused instanceof HTMLElement && focused.hidden) surface.canvas.focus();
  }

  // Keys should play next, not press the button or turn the list that the mouse has just used.
  switcher.onclick = ({ detail }) => void (detail > 0 && surface.canvas.focus({ preventScroll: true }));
  let isListPointedAt = false;
  for (const type of ["pointerdown", "keydown"]) {
    shelf.list.addEventListener(type, () => {
      isListPointedAt = type === "pointerdown";
    });
  }
  shelf.list.addEventListener("change", () => isListPointedAt && surface.canvas.focus({ preventScroll: true }));

  shelf.subscribe(refresh);
  game.subscribe((change) => {
    refresh();
    if (change !== "level") return;
    playback.pause();
    void showBest();
  });
  context.store.subscribe((key) => key.startsWith("puzzles/best/") && void showBest());
  records.follow(game);
  wait.hidden = onward.hidden = remove.hidden = true;
  void shelf.resume();

  function open(text: string): void {
    if (editor) setEditor(undefined);
    void shelf.openText(text, true);
  }
  document.addEventListener("paste", (event) => {
    const isInField = event.target instanceof Element && event.target.matches("input, textarea");
    const text = event.clipboardData?.getData("text");
    if (!root.hidden && !isInField && !editor && !event.defaultPrevented && text) open(text);
  });

  const keys: Record<string, () => unknown> = { h: solver.hint, "[": () => shelf.turn(-1), "]": () => shelf.turn(1) };
  return {
    open,
    hide() {
      playback.pause();
      solver.cancel();
    },
    onKey(event) {
      const isPlain = !event.metaKey && event.ctrlKey === event.altKey;
      if ((isPlain || (editor && /^[zy]$/i.test(event.key))) && mode().key(event)) return event.preventDefault();
      if (editor) return;
      playback.handleKey(event);
      if (isPlain && !event.defaultPrevented) keys[event.key.toLowerCase()]?.();
    },
  };
};
