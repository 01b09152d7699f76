// The canvas of the puzzles: fitting, animation, and the pointer.

import type { PuzzleView } from "../../lib/index.js";
import { line, PALETTES } from "../../lib/view/art.js";
import { h } from "../dom.js";
import { currentShade, watchShade } from "../theme.js";
import type { Face, Hand, Piece, Point } from "./face.js";
import { RIM } from "./shapes.js";

const MARGIN = RIM + 0.06;
const LARGEST_CELL = 150;
/** CSS pixels that a tap may slip. */
const TAP_SLIP = 10;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export interface Scene {
  face: Face;
  view: PuzzleView;
  hand: Hand;
  /** The editor's cell for the keyboard. */
  cursor?: Point | undefined;
  hint?: { from: Point; to: Point } | undefined;
}

export interface Gestures {
  tap(at: Point): void;
  drag(from: Point, to: Point, phase: "move" | "end" | "cancel"): void;
}

/** The pieces of `to`, part of the way from where they were. They keep their old looks until they arrive. */
function between(from: Piece[], to: Piece[], share: number): Piece[] {
  const eased = share * (2 - share);
  return to.map((piece) => {
    const old = from.find(({ id }) => id === piece.id) ?? piece;
    return { ...old, x: old.x + (piece.x - old.x) * eased, y: old.y + (piece.y - old.y) * eased };
  });
}

export class Surface {
  readonly canvas = h("canvas", { tabIndex: 0, role: "application", "aria-label": "Board" });
  #scene: Scene | undefined;
  /** The pieces as last painted. */
  #pieces: Piece[] = [];
  #motion: { frames: Piece[][]; start: number; stepMs: number } | undefined;
  #isDue = false;

  constructor(gestures: Gestures) {
    new ResizeObserver(() => this.#repaint()).observe(this.canvas);
    watchShade(() => this.#repaint());
    this.#bindPointer(gestures);
  }

  /** Shows a scene. With `stepMs` the pieces travel there, taking that long for each step of the last move. */
  show(scene: Scene | undefined, stepMs = 0): void {
    if (scene?.view !== this.#scene?.view || scene?.hand.dragged) this.#motion = undefined;
    this.#scene = scene;
    if (scene && stepMs > 0) {
      this.#motion = {
        frames: [this.#pieces, ...scene.face.frames(scene.view, scene.hand)],
        start: performance.now(),
        stepMs,
      };
    }
    this.#repaint();
  }

  /** The size of a cell and the board's corner, in CSS pixels. */
  #fit({ width, height }: PuzzleView) {
    const { clientWidth, clientHeight } = this.canvas;
    const cell = Math.min(LARGEST_CELL, clientWidth / (width + 2 * MARGIN), clientHeight / (height + 2 * MARGIN));
    return { cell, left: (clientWidth - cell * width) / 2, top: (clientHeight - cell * height) / 2 };
  }

  #repaint(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#paint();
    });
  }

  #place({ face, view, hand }: Scene): Piece[] {
    if (this.#motion) {
      const { frames, start, stepMs } = this.#motion;
      const steps = (performance.now() - start) / stepMs;
      const [from, to] = frames.slice(Math.floor(steps));
      if (from && to) {
        this.#repaint();
        // The steps of a reply still come one by one for someone who wants no motion.
        return calm.matches ? to : between(from, to, steps % 1);
      }
    }
    this.#motion = undefined;
    return face.frames(view, hand).at(-1) ?? [];
  }

  #paint(): void {
    const { canvas } = this;
    const [pen, scene, palette] = [canvas.getContext("2d"), this.#scene, PALETTES[currentShade()]];
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen?.resetTransform();
    pen?.clearRect(0, 0, canvas.width, canvas.height);
    if (!pen || !scene) return;
    const { cell, left, top } = this.#fit(scene.view);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.transform(cell, 0, 0, cell, left, top);
    scene.face.paintGround(pen, palette, scene.view);
    this.#pieces = this.#place(scene);
    for (const piece of this.#pieces) {
      pen.save();
      pen.translate(piece.x, piece.y);
      piece.paint(pen, palette);
      pen.restore();
    }
    const mark = (path: string) => {
      line(pen, palette.backdrop, 0.15, path);
      line(pen, palette.mark, 0.08, path);
    };
    if (scene.cursor) mark(`M${scene.cursor.x + 0.1} ${scene.cursor.y + 0.1}h.8v.8h-.8Z`);
    if (!scene.hint) return;
    const { from, to } = scene.hint;
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    pen.translate(from.x + 0.5, from.y + 0.5);
    pen.rotate(Math.atan2(to.y - from.y, to.x - from.x));
    // A wait is a ring.
    mark(length === 0 ? "M.44 0a.44 .44 0 1 0 0 .01" : `M.3 0H${length}m-.2 -.2 .2 .2-.2 .2`);
  }

  #bindPointer(gestures: Gestures): void {
    const { canvas } = this;
    let press: { event: PointerEvent; isDrag: boolean } | undefined;
    const follow = (event: PointerEvent) => {
      const view = this.#scene?.view;
      if (!press || !view || event.pointerId !== press.event.pointerId) return;
      const [{ cell, left, top }, box] = [this.#fit(view), canvas.getBoundingClientRect()];
      const [from, to] = [press.event, event].map(({ clientX, clientY }) => ({
        x: (clientX - box.left - left) / cell,
        y: (clientY - box.top - top) / cell,
      })) as [Point, Point];
      press.isDrag ||= Math.hypot(to.x - from.x, to.y - from.y) * cell > TAP_SLIP;
      const phase = event.type === "pointermove" ? "move" : event.type === "pointerup" ? "end" : "cancel";
      const isOnBoard = from.x >= 0 && from.y >= 0 && from.x < view.width && from.y < view.height;
      if (isOnBoard && press.isDrag) gestures.drag(from, to, phase);
      else if (isOnBoard && phase === "end") gestures.tap(from);
      if (phase !== "move") press = undefined;
    };
    canvas.onpointerdown = (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      press = { event, isDrag: false };
    };
    canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = follow;
  }
}
