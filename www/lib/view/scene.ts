// A position as the view draws it. Nothing here judges a move: it acts out LURD that the rules have passed.

export const WALL = 1;
export const GOAL = 2;
/** Floor that is walled in, and so is drawn. */
export const FLOOR = 4;

/** The rules refuse a longer side, and the rest of such a board is not drawn. */
const MOST_SIDE = 255;

export type Direction = "l" | "u" | "r" | "d";

/** Squares are numbered row by row, from 0. */
export interface Scene {
  readonly width: number;
  readonly height: number;
  /** The flags of each square. */
  readonly terrain: Uint8Array;
  readonly boxes: ReadonlySet<number>;
  /** -1 on a board without one. */
  readonly player: number;
  /** The further players of a faulty board. */
  readonly doubles?: readonly number[];
}

/** The player's move between two squares, and that of the box which goes along. */
export interface Stride {
  from: number;
  to: number;
  facing: Direction;
  box?: { from: number; to: number };
}

export const DIRECTIONS = ["l", "u", "r", "d"] as const;
export const OFFSETS: Record<Direction, readonly [number, number]> = { l: [-1, 0], u: [0, -1], r: [1, 0], d: [0, 1] };

/** The scene of a plain XSB board, as `levels` and `step` give it. */
export function readScene(board: string): Scene {
  const rows = board ? board.split("\n", MOST_SIDE).map((row) => row.slice(0, MOST_SIDE)) : [];
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const terrain = new Uint8Array(width * rows.length);
  const boxes = new Set<number>();
  const players: number[] = [];
  for (const [y, row] of rows.entries()) {
    for (let x = 0; x < row.length; x++) {
      const [symbol, square] = [row.charAt(x), y * width + x];
      terrain[square] = symbol === "#" ? WALL : ".*+".includes(symbol) ? GOAL : 0;
      if ("$*".includes(symbol)) boxes.add(square);
      if ("@+".includes(symbol)) players.push(square);
    }
  }
  const scene = { width, height: rows.length, terrain, boxes, player: players[0] ?? -1, doubles: players.slice(1) };
  layFloor(scene);
  return scene;
}

/** Floors the player's area, or with no player, all that the edge of the board does not reach. */
function layFloor(scene: Scene): void {
  const { terrain, player } = scene;
  const isEdge = (square: number) => DIRECTIONS.some((way) => beside(scene, square, way) < 0);
  const reached = new Set(
    player >= 0 ? [player] : [...terrain.keys()].filter((at) => terrain[at] !== WALL && isEdge(at)),
  );
  for (const square of reached) {
    for (const way of DIRECTIONS) {
      const next = beside(scene, square, way);
      if (next >= 0 && terrain[next] !== WALL) reached.add(next);
    }
  }
  for (const [square, flags] of terrain.entries()) {
    if (flags !== WALL && reached.has(square) === player >= 0) terrain[square] = flags | FLOOR;
  }
}

/** The square next to another, or -1 off the board. */
export function beside({ width, height }: Scene, square: number, direction: Direction): number {
  const x = (square % width) + OFFSETS[direction][0];
  const y = Math.floor(square / width) + OFFSETS[direction][1];
  return x >= 0 && x < width && y >= 0 && y < height ? y * width + x : -1;
}

export function has(scene: Scene, square: number, flag: number): boolean {
  return ((scene.terrain[square] ?? 0) & flag) !== 0;
}

/** The scene as plain XSB. */
export function writeScene(scene: Scene): string {
  const rows: string[] = [];
  for (let y = 0; y < scene.height; y++) {
    let row = "";
    for (let square = y * scene.width; square < (y + 1) * scene.width; square++) {
      const symbols = square === scene.player ? "@+" : scene.boxes.has(square) ? "$*" : " .";
      row += has(scene, square, WALL) ? "#" : symbols[has(scene, square, GOAL) ? 1 : 0];
    }
    // A blank line would end the board.
    rows.push(row.trimEnd() || "-");
  }
  return rows.join("\n");
}

/** The strides of legal moves, pushes in capitals. With `undone` they are taken back, the last first. */
export function* strides(scene: Scene, moves: ArrayLike<string>, undone = false): Generator<Stride> {
  let from = scene.player;
  for (let index = 0; index < moves.length; index++) {
    const letter = moves[undone ? moves.length - 1 - index : index] as string;
    const facing = letter.toLowerCase() as Direction;
    const ahead = OFFSETS[facing][0] + OFFSETS[facing][1] * scene.width;
    const to = undone ? from - ahead : from + ahead;
    yield { from, to, facing, box: letter === facing ? undefined : { from: from + ahead, to: to + ahead } };
    from = to;
  }
}

/** The scene after legal moves, pushes in capitals, or with `undone`, before them. */
export function actOut(scene: Scene, moves: ArrayLike<string>, undone = false): Scene {
  const boxes = new Set(scene.boxes);
  let { player } = scene;
  for (const { to, box } of strides(scene, moves, undone)) {
    player = to;
    if (box && boxes.delete(box.from)) boxes.add(box.to);
  }
  return { ...scene, boxes, player };
}

export function countPushes(moves: Iterable<string>): number {
  let pushes = 0;
  for (const letter of moves) if (letter < "a") pushes++;
  return pushes;
}
