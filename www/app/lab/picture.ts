// The position of a search's node. Sokoban's is painted with its overlays; the others' as in their own view.

import { type PuzzleOptions, step } from "../../lib/index.js";
import { describeScene, fit, PALETTES, Painter, readScene } from "../../lib/view/index.js";
import { h } from "../dom.js";
import { isPuzzle, KINDS } from "../puzzles/kinds.js";
import { Surface } from "../puzzles/surface.js";
import { currentShade, watchShade } from "../theme.js";
import type { Frame } from "./catalogue.js";

const LARGEST_SQUARE = 64;

export function mountPicture() {
  const canvas = h("canvas", { role: "img" });
  const surface = new Surface({ tap() {}, drag() {} });
  surface.canvas.role = "img";
  surface.canvas.removeAttribute("tabindex");
  const toggle = () => h("input", { type: "checkbox", checked: true, onchange: paint });
  const [showsDead, showsMatching] = [toggle(), toggle()];
  const overlays = h(
    "div",
    { className: "row" },
    h("label", { className: "chip", title: "A box there can reach no goal" }, showsDead, "Dead squares"),
    h("label", { className: "chip", title: "The cheapest way to give each box a goal" }, showsMatching, "Matching"),
  );
  const painters = { light: new Painter(PALETTES.light), dark: new Painter(PALETTES.dark) };
  let picture: Frame["picture"] = null;

  function paint(): void {
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext("2d");
    if (!pen || !picture || canvas.width === 0) return;
    const [scene, painter] = [readScene(picture.board), painters[currentShade()]];
    const layout = fit(scene, canvas.width, canvas.height, LARGEST_SQUARE * devicePixelRatio);
    const heat = new Float32Array(scene.terrain.length);
    if (showsDead.checked) for (const square of picture.dead) heat[square] = 0.45;
    canvas.ariaLabel = describeScene(scene);
    painter.terrain(pen, scene, layout);
    painter.overlay(pen, scene, layout, { heat });
    painter.pieces(pen, scene, layout, { facing: "d" });

    const { left, top, size } = layout;
    const centre = (at: number) =>
      [left + ((at % scene.width) + 0.5) * size, top + (Math.floor(at / scene.width) + 0.5) * size] as const;
    pen.lineCap = "round";
    pen.strokeStyle = painter.palette.mark;
    pen.lineWidth = size / 14;
    for (const [box, goal] of showsMatching.checked ? picture.matching : []) {
      pen.stroke(new Path2D(`M${centre(box)}L${centre(goal)}`));
    }
  }

  const element = h("div", { className: "board lab-board" }, canvas, surface.canvas);
  new ResizeObserver(paint).observe(element);
  watchShade(paint);
  return {
    element,
    overlays,
    async show(next: Frame["picture"], reading: PuzzleOptions = {}): Promise<void> {
      picture = next;
      const face = isPuzzle(reading.puzzle) && KINDS[reading.puzzle].face;
      canvas.hidden = overlays.hidden = !!face;
      surface.canvas.hidden = !face;
      if (!face) return paint();
      const view = next && (await step(next.board, "", reading)).view;
      if (picture !== next) return;
      surface.canvas.ariaLabel = view ? face.describe(view) : "No position";
      surface.show(view ? { face, view, hand: {} } : undefined);
    },
  };
}
