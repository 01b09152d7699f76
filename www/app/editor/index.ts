// The Editor view: paint a level, see what is wrong with it, test it, and take it away.

import { Assistant } from "../../lib/assist.js";
import { solve, step } from "../../lib/index.js";
import { describeSquare, mountBoard, readScene, type Scene } from "../../lib/view/index.js";
import { FLOOR, WALL } from "../../lib/view/scene.js";
import { button, copyButton, dim, download, field, h, ICONS, iconButton } from "../dom.js";
import { History } from "../history.js";
import { describeFailure } from "../play/advice.js";
import { hasSquare } from "../play/collections.js";
import { describeLength } from "../play/records.js";
import { Searches, SPARE_CORES } from "../play/searches.js";
import { watchShade } from "../theme.js";
import type { Mount } from "../view.js";
import * as grids from "./grid.js";
import { mountTools } from "./tools.js";
import "./editor.css";

const DRAFT_KEY = "editor/draft";
const NEW_ROOM = grids.emptyRoom(9, 7);

const rules = new Assistant();

/** Every square has floor, so that it shows where one can paint. */
function sceneOf(grid: grids.Grid): Scene {
  const scene = readScene(grid.join("\n"));
  return { ...scene, terrain: scene.terrain.map((flags) => (flags === WALL ? flags : flags | FLOOR)) };
}

/** What is wrong with a grid, in words and as squares. */
async function examine(grid: grids.Grid): Promise<{ words: string[]; squares: number[]; isValid: boolean }> {
  const { board, left, top } = grids.writeGrid(grid);
  const squareAt = (row: number, column: number) => (row + top) * grids.widthOf(grid) + column + left;
  const faults = await rules.faults(grid.join("\n"));
  if (faults.length === 0) {
    const { deadlock, deadlockSquares = [] } = await step(board, "");
    const squares = deadlockSquares.map(([row, column]) => squareAt(row, column));
    return { words: deadlock ? ["No solution: what is marked is stuck from the start."] : [], squares, isValid: true };
  }
  const squares: number[] = [];
  const words = faults.map((fault) => {
    const { line, column, message } = fault;
    if (hasSquare(fault)) squares.push(squareAt(line - 1 - top, column - 1 - left));
    const place = hasSquare(fault) ? ` (row ${line}, column ${column})` : "";
    return `${message.charAt(0).toUpperCase()}${message.slice(1)}${place}.`;
  });
  return { words, squares, isValid: false };
}

export const mount: Mount = (root, context) => {
  const history = new History<grids.Grid>();
  const searches = new Searches();
  const tools = mountTools();
  let first = NEW_ROOM;
  /** The stroke that a drag is making. It joins the history when it ends. */
  let drag: { grid: grids.Grid; square: number; takes: boolean } | undefined;
  const grid = () => history.last ?? first;

  function change(next: grids.Grid): void {
    if (next.join("\n") !== grid().join("\n")) history.push([next]);
    else void refresh();
  }

  const canvas = h("canvas", { tabIndex: 0, role: "application", "aria-label": "Editor board" });
  canvas.setAttribute("aria-description", "Arrow keys move the cursor, Enter paints, and 1 to 5 choose a tool.");
  const board = mountBoard(canvas, {
    wheelZooms: true,
    onAnnounce: context.announce,
    isHandle: (square) => square >= 0,
    onTap(square) {
      change(grids.paint(grid(), square, tools.chosen, grids.holds(grid(), square, tools.chosen)));
      context.announce(describeSquare(board.scene, square));
    },
    onDrag(from, to, phase) {
      // Walls are drawn on from other walls, so only the eraser takes them away in a drag.
      const takes = (tools.chosen === "box" || tools.chosen === "goal") && grids.holds(grid(), from, tools.chosen);
      drag ??= { grid: grid(), square: from, takes };
      for (const square of to < 0 ? [] : grids.stroke(drag.grid, drag.square, to)) {
        drag = { ...drag, square, grid: grids.paint(drag.grid, square, tools.chosen, drag.takes) };
      }
      board.show(sceneOf(drag.grid), { moves: "" });
      if (phase === "start" || phase === "move") return;
      const done = phase === "end" ? drag.grid : grid();
      drag = undefined;
      change(done);
    },
  });
  watchShade(board.setTheme);

  const verdict = h("p", { className: "status", role: "status" });
  const title = h("input", { type: "text", oninput: save });
  const text = h("textarea", { readOnly: true, rows: 6, wrap: "off" });
  const sideBox = () =>
    h("input", {
      type: "number",
      min: `${grids.SIDES.least}`,
      max: `${grids.SIDES.most}`,
      required: true,
      onchange: resize,
    });
  const [width, height] = [sideBox(), sideBox()];
  const undo = iconButton("Undo", ICONS.undo, () => history.undo());
  const redo = iconButton("Redo", ICONS.redo, () => history.redo());
  const levelText = () => `${text.value}\n${title.value.trim() && `Title: ${title.value.trim()}\n`}`;

  function resize(): void {
    if (width.reportValidity() && height.reportValidity())
      change(grids.resize(grid(), width.valueAsNumber, height.valueAsNumber));
  }

  function save(): void {
    void context.store.set(DRAFT_KEY, { title: title.value, board: grid().join("\n") });
  }

  async function refresh(): Promise<void> {
    const shown = grid();
    searches.cancel();
    searches.say("");
    board.show(sceneOf(shown), { moves: "" });
    [width.value, height.value, text.value] = [
      `${grids.widthOf(shown)}`,
      `${shown.length}`,
      grids.writeGrid(shown).board,
    ];
    dim(undo, history.played === 0);
    dim(redo, history.isAtEnd);
    const { words, squares } = await examine(shown);
    if (shown !== grid()) return;
    board.mark({ faults: squares });
    verdict.textContent = words.join("\n") || "✓ The level is valid.";
    verdict.className = `status ${words.length ? "bad" : "good"}`;
  }

  const ifValid = (act: () => unknown) => async () => {
    if ((await examine(grid())).isValid) await act();
    else searches.say("Mend the level first.");
  };
  const play = ifValid(() => context.open("play", levelText()));
  const test = ifValid(() =>
    searches.run("Solving…", async (watch) => {
      const result = await solve(text.value, { ...watch, workers: SPARE_CORES });
      if (result.solution === undefined) searches.say(describeFailure(result), "bad");
      else searches.say(`Solvable: the solver took ${describeLength(result.solution)}.`, "good");
    }),
  );

  const row = (...controls: HTMLElement[]) => h("div", { className: "row fill" }, ...controls);
  const card = (name: string, ...content: HTMLElement[]) =>
    h("section", { className: "card", "aria-label": name }, ...content);
  const shaping = [
    button("Rotate", () => change(grids.rotate(grid()))),
    button("Mirror", () => change(grids.mirror(grid()))),
    button("Clear", () => change(grids.emptyRoom(grids.widthOf(grid()), grid().length))),
  ];
  const stage = [
    tools.element,
    h("div", { className: "board" }, canvas),
    h("div", { className: "row shaping" }, undo, redo, ...shaping),
  ];
  const side = [
    card(
      "Test",
      verdict,
      row(button("Save and play", play, "primary"), button("Test with the solver", test)),
      searches.element,
    ),
    card("Size and title", row(field("Width", width), field("Height", height)), field("Title", title)),
    card(
      "Export",
      field("Board as text", text),
      row(
        copyButton(text),
        button("Download", () => download(`${title.value.trim() || "level"}.xsb`, levelText())),
      ),
    ),
  ];
  root.append(
    h(
      "div",
      { className: "workspace" },
      h("section", { className: "stage", "aria-label": "Drawing" }, ...stage),
      h("div", { className: "side" }, ...side),
    ),
  );

  history.subscribe(refresh);
  history.subscribe(save);
  const restored = context.store.get<{ title?: unknown; board?: unknown }>(DRAFT_KEY).then((draft) => {
    if (typeof draft?.board === "string")
      [first, title.value] = [grids.readGrid(draft.board), String(draft.title ?? "")];
    void refresh();
  });

  return {
    // The drawing that was here before is one undo away.
    open: (given) => void restored.then(() => change(grids.readGrid(given))),
    hide: () => searches.cancel(),
    onKey(event) {
      const key = event.key.toLowerCase();
      board.handleKey(event);
      if (key === "y" || (key === "z" && event.shiftKey)) history.redo();
      else if (key === "z") history.undo();
      else if (!event.ctrlKey && !event.metaKey && !event.altKey) tools.handleKey(event);
    },
  };
};
