// Sliding tiles.

import type { TilesView } from "../../lib/index.js";
import { oval } from "../../lib/view/art.js";
import { cellOf, cornerOf, type Face, type Piece, placeOf, rowsOf } from "./face.js";
import { lettering, paintTray, plate } from "./shapes.js";

function spiral(width: number, height: number): number[] {
  const tiles = new Array<number>(width * height).fill(0);
  let [x, y, dx, dy] = [0, 0, 1, 0];
  for (let tile = 1; tile < tiles.length; tile++) {
    tiles[y * width + x] = tile;
    if (x + dx < 0 || x + dx >= width || tiles[(y + dy) * width + x + dx] !== 0) [dx, dy] = [-dy, dx];
    [x, y] = [x + dx, y + dy];
  }
  return tiles;
}

const counting = (count: number, first: number) => Array.from({ length: count }, (_, cell) => (cell + first) % count);

const GOALS = new Map<string, (width: number, height: number) => number[]>([
  ["ordered", (width, height) => counting(width * height, 1)],
  ["blank-first", (width, height) => counting(width * height, 0)],
  ["spiral", spiral],
]);

export const isNamedGoal = (goal: string): boolean => GOALS.has(goal);

function writeTiles(tiles: number[], width: number, rowEnd: string): string {
  return rowsOf(tiles, width)
    .map((row) => row.join(" "))
    .join(rowEnd);
}

/** A goal as a board on one line. `goal` is such a board already, or the name of one that fits any size. */
export function writeGoal(goal: string, width: number, height: number): string {
  const tiles = GOALS.get(goal)?.(width, height);
  return tiles ? writeTiles(tiles, width, " / ") : goal;
}

function tilePiece({ width, goal }: TilesView, tile: number, cell: number, isChosen: boolean): Piece {
  const isHome = goal[cell] === tile;
  return {
    id: `${tile}`,
    ...cornerOf(width, cell),
    paint(pen, palette) {
      if (isChosen) plate(pen, palette.mark, [0, 0, 1, 1], 0.14);
      if (tile === 0) return;
      plate(pen, isHome ? palette.storedEdge : palette.crateEdge, [0.04, 0.06, 0.92, 0.9], 0.11);
      plate(pen, isHome ? palette.stored : palette.crate, [0.04, 0.04, 0.92, 0.86], 0.11);
      lettering(pen, palette.ink, `${tile}`, { x: 0.5, y: 0.47 }, 0.42);
      // Home is not told by colour alone.
      if (isHome) oval(pen, palette.ink, 0.84, 0.16, 0.035);
    },
  };
}

const nameTile = (tile = 0) => (tile === 0 ? "blank" : `${tile}`);

export const tiles: Face<TilesView> = {
  paintGround: paintTray,
  frames: (view, { chosen }) => [view.tiles.map((tile, cell) => tilePiece(view, tile, cell, chosen === `${tile}`))],
  describe: ({ tiles, width }) =>
    rowsOf(tiles.map(nameTile), width)
      .map((row, index) => `Row ${index + 1}: ${row.join(", ")}.`)
      .join(" "),
  describeMove({ tiles, width }, move) {
    const { x, y } = cornerOf(width, tiles.indexOf(Number(move)));
    return `Tile ${move} to row ${y + 1}, column ${x + 1}.`;
  },
  describeCell: ({ tiles, width }, place) => nameTile(tiles[cellOf(width, place)]),

  arrow({ tiles, width }, way) {
    const blank = cornerOf(width, tiles.indexOf(0));
    const column = blank.x - way.x;
    const tile = column >= 0 && column < width && tiles[cellOf(width, { row: blank.y - way.y, column })];
    return tile ? [`${tile}`] : [];
  },
  tap({ tiles, width }, at) {
    const [blank, { row, column }] = [tiles.indexOf(0), placeOf(at)];
    const { x, y } = cornerOf(width, blank);
    if (x !== column && y !== row) return [];
    const stride = Math.sign(column - x) + Math.sign(row - y) * width;
    return Array.from(
      { length: Math.abs(column - x + row - y) },
      (_, index) => `${tiles[blank + (index + 1) * stride]}`,
    );
  },

  tools: [
    {
      name: "Swap",
      use({ tiles, width }, at, hand) {
        const [cell, first] = [cellOf(width, placeOf(at)), tiles.indexOf(Number(hand.chosen))];
        hand.chosen = first < 0 ? `${tiles[cell]}` : undefined;
        if (first >= 0) [tiles[first], tiles[cell]] = [tiles[cell] ?? 0, tiles[first] ?? 0];
      },
    },
  ],
  editingHelp: "Choose two cells to swap them.",
  sizing: {
    least: 2,
    most: 10,
    resize(_, width, height) {
      const goal = counting(width * height, 1);
      return { kind: "tiles", width, height, tiles: [...goal], goal };
    },
  },
  cleared: (draft) => ({ ...draft, tiles: [...draft.goal] }),
  write: ({ tiles, width }) => writeTiles(tiles, width, "\n"),
};
