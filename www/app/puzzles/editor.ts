// The editor: changes a draft with the puzzle's tools, and lets the library judge its text.

import { type PuzzleView, step } from "../../lib/index.js";
import { button, dim, field, h } from "../dom.js";
import { History } from "../history.js";
import { ARROWS, type Mode } from "./controls.js";
import { type Hand, namePlace, type Point, placeOf } from "./face.js";
import { type Level, optionsOf } from "./game.js";
import { KINDS } from "./kinds.js";
import type { Surface } from "./surface.js";
import { isNamedGoal } from "./tiles.js";

interface Host {
  surface: Surface;
  announce(text: string): void;
  /** The draft has changed. */
  keep(level: Level): void;
  /** Ends the editing, with the level made or with none. */
  close(level?: Level): void;
}

export function openEditor(original: Level, start: PuzzleView, { surface, announce, keep, close }: Host) {
  const { face } = KINDS[original.puzzle];
  const drafts = new History<PuzzleView>();
  const hand: Hand = {};
  const draft = () => drafts.last ?? start;
  let tool = face.tools[0];
  let cursor: Point | undefined;
  /** The draft with what only the library knows of it, such as which tiles are home. */
  let judged: PuzzleView | undefined;

  const name = h("input", { type: "text", value: original.title, maxLength: 80 });
  const status = h("p", { className: "status", role: "status" });
  const show = () => surface.show({ face, view: judged ?? draft(), hand, cursor });

  function level(): Level {
    const isResized = draft().width !== start.width || draft().height !== start.height;
    const goal = isResized && !isNamedGoal(original.goal ?? "") ? undefined : original.goal;
    return { puzzle: original.puzzle, title: name.value.trim() || "Untitled", board: face.write(draft()), goal };
  }

  async function judge(): Promise<boolean> {
    const [asked, made] = [draft(), level()];
    const { errors = [], deadlock, view } = await step(made.board, "", await optionsOf(made));
    if (asked !== draft() || !element.isConnected) return false;
    const problems = errors.map(({ message }) => message).join("; ");
    const parity = "This has no solution: swap any two tiles to give it one.";
    status.textContent = problems ? `Not playable yet: ${problems}.` : deadlock ? parity : "This is playable.";
    status.className = `status ${problems || deadlock ? "bad" : "good"}`;
    judged = view;
    show();
    return errors.length === 0;
  }

  function change(next: PuzzleView): void {
    if (face.write(next) !== face.write(draft())) drafts.push([next]);
    show();
  }

  function use(at: Point, chosen = tool): void {
    const next = structuredClone(judged ?? draft());
    chosen?.use(next, at, hand);
    change(next);
    announce(`${namePlace(placeOf(at))}: ${face.describeCell(next, placeOf(at))}`);
  }

  const toolButtons = face.tools.map((each) => {
    const choose = button(each.name, () => {
      tool = each;
      for (const other of toolButtons) other.ariaPressed = String(other === choose);
    });
    choose.ariaPressed = String(each === tool);
    return choose;
  });

  const { sizing } = face;
  const sides = (["width", "height"] as const).map((side) => {
    const input = h("input", { type: "number", min: `${sizing?.least}`, max: `${sizing?.most}`, required: true });
    input.onchange = () => {
      const size = { ...draft(), [side]: input.valueAsNumber };
      if (sizing && input.reportValidity()) change(sizing.resize(draft(), size.width, size.height));
    };
    return { side, input, element: field(side === "width" ? "Width" : "Height", input) };
  });

  const [undo, redo] = [button("Undo", () => drafts.undo()), button("Redo", () => drafts.redo())];
  const row = (...children: HTMLElement[]) => h("div", { className: "row fill" }, ...children);
  const element = h(
    "section",
    { className: "card", "aria-label": "Editor" },
    field("Title", name),
    sizing && row(...sides.map(({ element }) => element)),
    toolButtons.length > 1 && h("div", { className: "row fill", role: "group", "aria-label": "Tools" }, ...toolButtons),
    h(
      "p",
      { className: "muted" },
      `${face.editingHelp} On the board, arrow keys move a cursor and Enter uses the tool.`,
    ),
    row(
      undo,
      redo,
      button("Clear", () => change(face.cleared(structuredClone(judged ?? draft())))),
    ),
    status,
    row(
      button("Save and play", async () => (await judge()) && close(level()), "primary"),
      button("Cancel", () => close()),
    ),
  );

  function refresh(): void {
    for (const { side, input } of sides) input.valueAsNumber = draft()[side];
    dim(undo, drafts.played === 0);
    dim(redo, drafts.isAtEnd);
    judged = undefined;
    if (cursor && (cursor.x >= draft().width || cursor.y >= draft().height)) cursor = { x: 0, y: 0 };
    show();
    void judge();
  }
  drafts.subscribe(refresh);
  drafts.subscribe(() => keep(level()));
  refresh();

  const mode: Mode = {
    tap: use,
    drag: (from, _, phase) => phase === "end" && use(from),
    key({ key, shiftKey }) {
      const [way, view, { x, y }] = [ARROWS[key], draft(), cursor ?? { x: 0, y: 0 }];
      const inside = (at: number, size: number) => Math.max(0, Math.min(size - 1, at));
      if (key.toLowerCase() === "z" || key === "y") (key === "z" ? undo : redo).click();
      else if (way && shiftKey && view.kind === "maze")
        use({ x: x + 0.5 + way.x / 4, y: y + 0.5 + way.y / 4 }, face.tools[0]);
      else if (way) {
        cursor = cursor ? { x: inside(x + way.x, view.width), y: inside(y + way.y, view.height) } : { x, y };
        announce(`${namePlace(placeOf(cursor))}: ${face.describeCell(view, placeOf(cursor))}`);
        show();
      } else if (key === "Enter" || key === " ") {
        cursor = { x, y };
        // A little right of the middle, so that the wall tool has a side.
        use({ x: x + 0.6, y: y + 0.5 });
      } else return false;
      return true;
    },
  };
  return { element, mode };
}
