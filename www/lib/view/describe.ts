// The board in words, for screen readers.

import { type Direction, FLOOR, GOAL, has, type Scene, WALL } from "./scene.js";

export const DIRECTION_NAMES: Record<Direction, string> = { l: "left", u: "up", r: "right", d: "down" };

export function describePlace({ width }: Scene, square: number): string {
  return `row ${Math.floor(square / width) + 1}, column ${(square % width) + 1}`;
}

export function describeSquare(scene: Scene, square: number): string {
  const piece = square === scene.player ? "Player" : scene.boxes.has(square) ? "Box" : "";
  const empty = has(scene, square, WALL) ? "Wall" : has(scene, square, FLOOR) ? "Floor" : "Outside";
  const content = has(scene, square, GOAL) ? (piece ? `${piece} on goal` : "Goal") : piece || empty;
  return `${content}, ${describePlace(scene, square)}`;
}

function describeStored(scene: Scene): string {
  return `${[...scene.boxes].filter((box) => has(scene, box, GOAL)).length} of ${scene.boxes.size} boxes on goals`;
}

export function describeScene(scene: Scene): string {
  const player = scene.player < 0 ? "" : ` ${describeSquare(scene, scene.player)}.`;
  return `${scene.height} rows, ${scene.width} columns. ${describeStored(scene)}.${player}`;
}

/** The moves that led to a scene, or that were taken back. */
export function describeMoves(scene: Scene, moves: string, undone = false): string {
  const pushed = /[A-Z]/.test(moves);
  const way = DIRECTION_NAMES[moves.toLowerCase() as Direction];
  const action = undone ? "Undone" : way ? `${pushed ? "Pushed" : "Walked"} ${way}` : `${moves.length} moves`;
  return `${action}. ${describeSquare(scene, scene.player)}.${pushed ? ` ${describeStored(scene)}.` : ""}`;
}
