// The Sokoban board on a canvas: artwork, animation, zoom, input and overlays. It knows no rules.

export { PALETTES } from "./art.js";
export { type Board, type BoardConfig, type Change, mountBoard, type Theme } from "./board.js";
export { DIRECTION_NAMES, describeMoves, describePlace, describeScene, describeSquare } from "./describe.js";
export { fit, type Overlay, Painter } from "./paint.js";
export { actOut, countPushes, type Direction, readScene, type Scene, writeScene } from "./scene.js";
